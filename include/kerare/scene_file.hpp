#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "kerare/camera_path.hpp"
#include "kerare/framing.hpp"
#include "kerare/scene.hpp"
#include "kerare/settings.hpp"

namespace kerare {

/// What a TOML scene file says about how its scene is seen. docs/scene-file.md describes the format.
struct KERARE_API SceneFile {
  /// From this time on, the film is seen through the camera of this name: one of `cameras`, or else of the scene.
  struct Cut {
    double time = 0;
    std::string camera{};
  };

  /// The value that one setting has at one time.
  struct Keyframe {
    double time = 0;
    std::string key{}, value{};
    CameraPath::Interpolation interpolation = CameraPath::Interpolation::Smooth;  ///< on the way to the next
  };

  std::vector<NodeId> models{};                                ///< in the file's order
  std::vector<CameraPath> cameras{};                           ///< the first is the default
  std::vector<Cut> cuts{};                                     ///< in order of time
  std::string preset{};                                        ///< empty for the default
  std::vector<std::pair<std::string, std::string>> changes{};  ///< keys and values for `Settings::set`
  std::string look{};                                          ///< empty for none
  std::vector<Keyframe> keyframes{};                           ///< in order of time
  std::optional<Framing> framing{};                            ///< for `frameScene`, in place of cameras

  /// The preset with the look and the changes.
  [[nodiscard]] Settings settings() const;
  /// Gives each setting that has keyframes its value at this time. A file is read again only if its name changes.
  void animate(Settings& settings, double time) const;
};

/// Adds the file's models and lights to `scene`, and sets its environment if it has one. If it fails, the scene is as
/// it was. With `confine`, nothing outside the file's folder is read. `demo:NAME` gives a demo with its own camera work
/// and settings, if it has any.
KERARE_API SceneFile loadSceneFile(Scene& scene, const std::filesystem::path& path, bool confine = false);

}  // namespace kerare
