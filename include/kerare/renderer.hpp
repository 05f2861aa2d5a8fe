#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "kerare/camera.hpp"
#include "kerare/data_layers.hpp"
#include "kerare/device.hpp"
#include "kerare/export.hpp"
#include "kerare/frame_report.hpp"
#include "kerare/labelling.hpp"
#include "kerare/pending_picture.hpp"
#include "kerare/picture.hpp"
#include "kerare/scene.hpp"
#include "kerare/settings.hpp"

namespace kerare {

/// What to make a picture of, and in what form.
struct Shot {
  Camera camera{};
  unsigned width = 1280, height = 720;
  PixelFormat format = PixelFormat::Srgb8;
  double timeStep = 1.0 / 30;  ///< seconds since the frame before
  bool cut = false;            ///< the frame before has nothing to do with this one
  unsigned view = 0;           ///< each view of a scene keeps a history of its own
  /// Seeds a moving picture's jitter and noise, so that a frame is the same from wherever its history began.
  /// By default, the frames since the last cut.
  std::optional<unsigned> frameNumber{};
  bool timings = false;  ///< time each pass, which keeps the device from overlapping them
  /// Whether a frame waits for new shaders to be compiled, and under `streaming.budget` for the levels of detail that
  /// it needs. A still always does.
  bool waitsForData = true;
  /// Without this, a started picture has no pixels on the host. It stays on the device, where an `Overlay` can show it.
  bool readsBack = true;
  unsigned layers = allLayers;  ///< it shows what is on one of these
  /// None, or the left and the right eye of a headset, which are drawn side by side. The camera is then the origin of
  /// their poses, and of its lens only `near` and `far` count.
  std::vector<Eye> eyes{};
  /// From 0 to 1. With it, a frame draws no world: it is made from the view's last two frames, this far from the older
  /// to the newer, with the scene's widgets drawn anew. Those frames need the setting `interpolation.enabled`.
  std::optional<double> between{};
};

/// Draws scenes on one device. It keeps the last scene there, and uploads only what differs in the next.
/// Use it from one thread at a time.
class KERARE_API Renderer {
 public:
  /// Opens a device. It is an `Error` if there is no usable one.
  explicit Renderer(const RendererOptions& options = {});
  Renderer(Renderer&& other) noexcept;
  Renderer& operator=(Renderer&& other) noexcept;
  ~Renderer();

  /// A finished picture: the mean of `samples` jittered frames, independent of whatever was drawn before.
  Picture still(const Scene& scene, const Shot& shot, const Settings& settings = {});

  /// The same with motion blur, if the settings have it, from a copy of the scene and the camera of one frame earlier.
  Picture still(const Scene& scene, const Shot& shot, const Settings& settings, const Scene& earlierScene,
                const Camera& earlierCamera);

  /// A still that can be called off: before each sample, `goOn` is told the share that is done.
  std::optional<Picture> still(const Scene& scene, const Shot& shot, const Settings& settings,
                               const std::function<bool(double)>& goOn);

  /// Compiles the pipelines for the whole scene, in view or not, so that turning the camera later compiles none.
  void warmUp(const Scene& scene, const Settings& settings = {});

  /// The next frame of a moving picture: drawn once, with help from the view's earlier frames.
  Picture frame(const Scene& scene, const Shot& shot, const Settings& settings = {});

  /// As `frame` and `still`, with the same bytes, but they return once the device has been given the work. They wait
  /// only for what is more than `device.frames_in_flight` frames old, and for the first frame after a cut.
  PendingPicture startFrame(const Scene& scene, const Shot& shot, const Settings& settings = {});
  /// Starts a `still`, and returns as `startFrame` does.
  PendingPicture startStill(const Scene& scene, const Shot& shot, const Settings& settings = {});
  /// The same with motion blur, if the settings have it, from the scene and the camera of one frame earlier.
  PendingPicture startStill(const Scene& scene, const Shot& shot, const Settings& settings, const Scene& earlierScene,
                            const Camera& earlierCamera);

  /// Frees the history, shadow maps and targets of a `Shot::view`. Its next frame is drawn as after a cut.
  void releaseView(unsigned view);

  /// Stills of one scene, each with its labels. Small ones go to the device together, in one submission. `goOn` is
  /// told the share that is done, and if it calls them off there are none.
  std::vector<LabelledPicture> labelledStills(const Scene& scene, const std::vector<Shot>& shots,
                                              const Settings& settings = {}, const Labelling& labelling = {},
                                              const std::function<bool(double)>& goOn = {});

  /// What each pixel shows, as data: depth, normals, albedo, velocity and ids. Velocity is measured from an earlier
  /// copy of the scene and an earlier camera. In a moving picture, ask for a frame's data before the frame itself.
  DataLayers dataLayers(const Scene& scene, const Shot& shot, const Scene& earlierScene, const Camera& earlierCamera);
  /// The same with any layers. New code should prefer this form.
  DataLayers dataLayers(const Scene& scene, const Shot& shot, const Labelling& labelling);

  /// Writes the scene's bounce light to a file, for the setting `probes.file`. The camera matters only if it looks into
  /// a closed room from outside, through walls that have no back.
  void bake(const Scene& scene, const Camera& camera, const Settings& settings, const std::filesystem::path& path);

  /// For a frame that has only been started, its exposure and times are those of a few frames before.
  [[nodiscard]] const FrameReport& report() const;
  /// As the driver gives it.
  [[nodiscard]] std::string deviceName() const;

 private:
  friend struct Internals;
  Renderer(std::unique_ptr<class Engine> engine, std::nullptr_t /*apartFromOptions*/);

  std::unique_ptr<class Engine> engine_;
};

}  // namespace kerare
