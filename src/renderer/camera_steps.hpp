#pragma once

#include "frame/light/light_set.hpp"
#include "renderer/camera_settings.hpp"
#include "renderer/effect_steps.hpp"
#include "renderer/frame_role.hpp"
#include "stages/effects/hair/draw_hair.hpp"

namespace kerare {

/// The lit picture, and what the camera's stages need to know of how it came about.
struct LitPicture {
  Image color;
  Image masks;
  bool hasLayers = false;  ///< some pixels are seen through transparent surfaces
  History<Image> depth;
  const Visibility& visibility;
  const LightSet& lights;
  const BackgroundSettings& background;
  DrawnHair hair;
  const DrawnEffects& effects;
  Image opaqueDepth;
  SharedUi& ui;
};

/// The second half of the frame, from the lit picture to the finished one, and what it keeps for one view.
class CameraSteps {
 public:
  /// Decides which pixels the frame shades. `frame.samples` is a still's count of samples.
  void plan(FrameContext& frame, const CameraSettings& settings, const FrameRole& role);

  /// Returns the meter's gain, which is empty unless exposure is automatic.
  Buffer add(Graph& graph, const FrameContext& frame, const CameraSettings& settings, const FrameRole& role,
             Uploader& uploader, const LitPicture& lit);

  /// Whether widgets hide all of a picture of this size. If so, `addUiAlone` draws it.
  bool isCovered(SharedUi& shared, const CameraSettings& settings, const Content& content, uvec2 size) {
    return ui_.plan(shared, settings.ui, content, size, nullptr) && ui_.covers();
  }
  void addUiAlone(Graph& graph, Uploader& uploader, UiAssets& assets, const Display& display, Image target);

  /// After `plan`: the view of the whole picture, interlaced or not.
  [[nodiscard]] const Viewpoint& wholeView() const { return view_; }

  /// Says how long the frame took.
  void took(double milliseconds) { resolution_.took(milliseconds); }

 private:
  /// What each of the steps is given.
  struct Step {
    Graph& graph;
    const FrameContext& frame;
    const CameraSettings& settings;
    const FrameRole& role;
    Uploader& uploader;
    const LitPicture& lit;
  };
  /// The picture on its way through them. What blurs its colour blurs the mask of its unlit pixels too.
  struct Negative {
    TrackedPicture picture;
    Image unlit;
  };

  [[nodiscard]] TrackedPicture track(const Step& step) const;
  static void smooth(const Step& step, Negative& negative);
  static void blur(const Step& step, Negative& negative);
  FinishInputs scatter(const Step& step, const Negative& negative, Buffer gain);
  void develop(const Step& step, const Tracking& tracking, const FinishInputs& inputs);

  Viewpoint view_, previousView_;  // of the whole picture, of which an interlaced frame shades half
  SmaaSample smaaSample_ = SmaaSample::Center;
  DynamicResolution resolution_;
  HeldImage meteringMask_, dirt_;
  HeldLuts luts_;
  SmaaStage smaa_;
  UiStage ui_;
};

}  // namespace kerare
