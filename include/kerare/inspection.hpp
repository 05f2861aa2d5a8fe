#pragma once

// A frame from the inside. The names of stages, passes, resources and parameters are there to be read by people:
// they follow the renderer, and may change with any version.

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "kerare/renderer.hpp"

namespace kerare {

/// What an image or a buffer held at one moment. Copies share their memory, and any thread may use them.
class KERARE_API Contents {
 public:
  /// The values that are shown at the two ends of a picture's scale.
  struct Range {
    double low = 0, high = 1;
    bool operator==(const Range&) const = default;
  };

  /// One way of seeing the texels.
  struct View {
    std::string name;
    std::string legend;      ///< how to read the picture
    bool isChannel = false;  ///< one channel as it is stored, and not what the stage says it means
  };

  /// How `show` makes its picture. `view` is an index into `views()`, and `level` counts up to `levels()`.
  struct Look {
    unsigned view = 0, level = 0;  ///< beyond the last means the last
    std::optional<Range> range{};  ///< the values at the ends of the scale; by default they suit the texels
    unsigned largestSide = 0;      ///< of the picture; 0 for the resource's own size
    bool operator==(const Look&) const = default;
  };

  /// What `show` returns.
  struct Shown {
    Picture picture;               ///< `Srgb8`; the slices of a volume lie side by side
    std::optional<Range> range{};  ///< the one used; none for directions and ids
  };

  /// None for a buffer that holds no picture, and for a resource that was not copied.
  [[nodiscard]] std::vector<View> views() const;
  /// Mip levels, or resources that share a name; the largest comes first.
  [[nodiscard]] unsigned levels() const;
  /// It is an `Error` if there are no views.
  [[nodiscard]] Shown show(const Look& look) const;
  /// Up to sixteen words from the start of a buffer that holds no picture.
  [[nodiscard]] std::vector<std::uint32_t> words() const;

  /// Whether both are of the same resources, with no write between them.
  bool operator==(const Contents& other) const;

 private:
  friend class ContentsData;
  std::shared_ptr<const class ContentsData> data_;
};

/// One frame, pass by pass.
struct Breakdown {
  /// One technique of the renderer, such as shadows or fog.
  struct Stage {
    std::string name;  ///< its folder in the source
    std::string title, description;
    std::string skipped{};  ///< why it has no pass; empty if it has one
  };

  /// All the images or buffers of one name.
  struct Resource {
    std::string name, description;
    std::string format;                          ///< empty for a buffer that holds no picture
    unsigned width = 0, height = 0, slices = 1;  ///< of the largest
    unsigned count = 0;                          ///< how many have this name
    std::size_t bytes = 0;                       ///< of all of them together
    bool isImage = false;
    bool lasting = false;  ///< it outlives the frame
  };

  /// A resource that a pass reads or writes.
  struct Use {
    std::size_t resource = 0;  ///< an index into `resources`
    Contents contents{};       ///< once the pass is done
    /// For an output: what the pass builds on, which is its earlier contents or the picture that it replaces.
    std::optional<Contents> before{};
  };

  /// A value that a pass gave its shaders, as text.
  struct Parameter {
    std::string name, value;
    bool isConstant = false;  ///< compiled into the pipeline
  };

  /// All the commands of one name.
  struct Pass {
    std::string name, description;
    std::size_t stage = 0;    ///< an index into `stages`
    double milliseconds = 0;  ///< 0 without `Shot::timings`
    unsigned commands = 0;
    std::vector<std::string> shaders{};   ///< of the first command that has any,
    std::vector<Parameter> parameters{};  ///< and what they were given
    std::vector<Use> inputs{}, outputs{};
  };

  /// How many instances, clusters or triangles are left after a step of culling.
  struct Count {
    std::string unit, step;
    std::size_t count = 0;
  };

  Picture picture;
  std::vector<Stage> stages{};
  std::vector<Pass> passes{};  ///< in the order they first ran
  std::vector<Resource> resources{};
  std::vector<Count> funnel{};  ///< what is left after each step of culling
};

/// What `inspect` draws and copies.
struct InspectOptions {
  /// Copy only the last contents of the resource of this name, and count no funnel, which is far quicker.
  std::optional<std::string> only{};
  bool redrawShadows = false;  ///< draw shadow maps that still hold again, so that their passes are seen
};

/// As `Renderer::frame`, with all that the frame did on the way.
KERARE_API Breakdown inspect(Renderer& renderer, const Scene& scene, const Shot& shot, const Settings& settings = {},
                             const InspectOptions& options = {});

/// Where the shaders' source is, for a library that runs from its build tree. Empty for an installed one.
KERARE_API std::filesystem::path shaderFolder();

/// Compiles the built-in shaders whose source has changed since the renderer started, and returns how many it replaced.
/// If one has a mistake, that is an `Error` and all stay as they were.
KERARE_API unsigned reloadShaders(Renderer& renderer);

}  // namespace kerare
