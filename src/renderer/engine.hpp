#pragma once

#include <map>

#include "kerare/renderer.hpp"
#include "renderer/frame.hpp"

namespace kerare {

/// A device, the world on it and the history of each view: what stands behind `Renderer`.
class Engine {
 public:
  explicit Engine(const RendererOptions& options);

  Picture still(const Content& content, const Shot& shot, const FrameSettings& settings);
  Picture frame(const Content& content, const Shot& shot, const FrameSettings& settings);

  [[nodiscard]] const FrameReport& report() const { return report_; }
  [[nodiscard]] const gpu::Device& device() const { return device_; }

  /// Called with each frame's graph before it runs, to read back what lies within it.
  std::function<void(Graph&)> inspect;

 private:
  struct View {
    explicit View(const gpu::Device& device) : resources(device) {}

    GraphResources resources;
    ViewStages stages;
    std::optional<Viewpoint> previous;
    uint revision = 0;
    uint materialRevision = 0;
    uint frames = 0;
    float exposure = 1;
    float preExposure = 1;
    bool sawNothing = false;
  };

  /// All that a failed frame may leave in an unknown state.
  struct State {
    SharedStages stages;
    std::map<unsigned, View> views;
  };

  Picture guarded(const std::function<Picture()>& work);
  FrameContext prepare(const Content& content, const Shot& shot, const FrameSettings& settings);
  View& viewOf(const Shot& shot) { return state_->views.try_emplace(shot.view, device_).first->second; }
  Picture drawFirst(View& view, const FrameContext& frame, const std::function<Picture()>& drawPicture);
  Picture draw(View& view, FrameContext frame, const FrameSettings& settings, const FrameRole& role);

  gpu::Device device_;
  gpu::Commands commands_;
  Uploader uploader_;
  bool timed_;
  std::unique_ptr<State> state_;
  FrameReport report_;
};

}  // namespace kerare
