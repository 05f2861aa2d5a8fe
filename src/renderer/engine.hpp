#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>

#include "frame/frame.hpp"
#include "kerare/renderer.hpp"
#include "scene/baked_light.hpp"
#include "scene/scene_data.hpp"

namespace kerare {

struct BakeContext;

/// A device, the world on it and the history of each view: what stands behind `Renderer`.
class Engine {
 public:
  explicit Engine(const RendererOptions& options);
  /// On a device that is open already.
  Engine(gpu::Device device, const RendererOptions& options);

  /// The scene and the camera a time step ago.
  struct Earlier {
    const Content& content;
    const Camera& camera;
  };

  Picture still(const Content& content, const Shot& shot, const FrameSettings& settings,
                const Earlier* earlier = nullptr);
  Picture frame(const Content& content, const Shot& shot, const FrameSettings& settings);

  /// As `still`, but nothing if `goOn` calls it off.
  std::optional<Picture> stillUnlessCalledOff(const Content& content, const Shot& shot, const FrameSettings& settings,
                                              const Earlier* earlier, const std::function<bool(double)>& goOn);
  /// The next frame, told pass by pass. With `uncached`, shadow maps that still hold are drawn again.
  Picture capture(const Content& content, const Shot& shot, const FrameSettings& settings, bool uncached,
                  Capture& capture);
  /// Draws small frames through a view that is then forgotten.
  void rehearse(const Content& content, const Camera& camera, const FrameSettings& settings);

  /// Returns how many were replaced.
  uint reloadShaders();

  /// The image is the view's own, ready to be sampled.
  gpu::ImageRef frameOnDevice(const Content& content, const Shot& shot, const FrameSettings& settings);
  DataLayers dataLayers(const Content& content, const Shot& shot, const Content& earlier, const Camera& earlierCamera);

  /// The scene's content, with its hair and cloth where they are at its time. Unless the picture `follows` another,
  /// that depends on the scene alone.
  Content simulate(const SceneData& scene, const FrameSettings& settings, bool follows);

  BakedLight bake(const Content& content, const Shot& shot, const FrameSettings& settings);

  [[nodiscard]] const FrameReport& report() const { return report_; }
  [[nodiscard]] const gpu::Device& device() const { return device_; }

  /// Called with each frame's graph before it runs, to read back what lies within it.
  std::function<void(Graph&)> inspect;

 private:
  struct View {
    explicit View(const gpu::Device& device) : resources(device) {}

    GraphResources resources;
    StageStates stages;
    Picture picture;
    gpu::ImageRef image;
    std::optional<Viewpoint> previous;
    Viewpoint previousWhole;
    uint revision = 0;
    uint materialRevision = 0;
    uint frames = 0;
    float exposure = 1;
    float preExposure = 1;
    bool sawNothing = false;
    bool incomplete = false;         ///< a list was too short for the frame, and has grown
    std::unique_ptr<View> rightEye;  ///< in stereo, where this is the left
    StereoCulling stereo;
    uvec2 sizeThatFits{0};  ///< the latest for which there was memory
  };

  /// All that a failed frame may leave in an unknown state.
  struct State {
    World world;
    StageStates stages;
    std::optional<GraphResources> dataResources, surveyResources;
    std::map<unsigned, View> views;
  };

  /// Where a frame's picture goes.
  enum class Delivery { None, Host, Device };

  /// If `work` fails, all state is dropped, so that the next frame starts clean.
  void recovering(const std::function<void()>& work);
  void guarded(const Shot& shot, const std::function<void()>& work);
  [[nodiscard]] FrameContext contextOf(const Shot& shot) const;
  /// Makes the world show the content, as the shot sees it.
  void updateWorld(const Content& content, const Shot& shot, const FrameSettings& settings);
  FrameContext prepare(const Content& content, const Shot& shot, const FrameSettings& settings);
  Past rewind(Shot shot, const Earlier& earlier, const FrameSettings& settings);
  BakeContext bakeContextFor(const FrameContext& frame, const FrameSettings& settings);
  void updateProbes(const FrameContext& frame, const FrameSettings& settings, bool follows);
  View& viewOf(const Shot& shot) { return state_->views.try_emplace(shot.view, device_).first->second; }
  void drawNext(const Content& content, const Shot& shot, const FrameSettings& settings, Delivery delivery);
  void drawFirst(View& view, const FrameContext& frame, const std::function<void()>& drawPicture);
  void draw(const Shot& shot, const FrameContext& frame, const FrameSettings& settings, const FrameRole& role,
            Delivery delivery);
  void drawBothEyes(const Shot& shot, const FrameContext& frame, const FrameSettings& settings, const FrameRole& role,
                    Delivery delivery);
  /// The frame as this view draws it, after its last one.
  FrameContext planFrame(View& view, const FrameContext& context, const FrameSettings& settings, const FrameRole& role);
  void drawView(View& view, const Shot& shot, const FrameContext& context, const FrameSettings& settings,
                FrameRole role, Delivery delivery);
  /// Draws the widgets alone if they hide all of the world, and says whether they do.
  bool drawIfCovered(const Content& content, const Shot& shot, const FrameSettings& settings, Delivery delivery);
  /// Starts anew if the settings keep textures or meshes in another way.
  void adoptStorage(const FrameSettings& settings);
  void stream(const Shot& shot, FrameContext frame, const FrameSettings& settings, bool still);

  gpu::Device device_;
  gpu::Commands commands_;
  Uploader uploader_;
  std::unique_ptr<State> state_;
  FrameReport report_;
  std::function<void(double)> onBakeProgress_;
  Capture* capture_ = nullptr;
  std::filesystem::file_time_type shadersAsOf_ = std::filesystem::file_time_type::clock::now();
};

}  // namespace kerare
