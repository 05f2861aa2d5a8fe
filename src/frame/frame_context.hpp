#pragma once

#include <numbers>

#include "frame/camera/reprojection.h"
#include "frame/camera/tile.hpp"
#include "frame/camera/viewpoint.hpp"
#include "frame/surfaces/lod_errors.h"
#include "frame/surfaces/resolve.h"
#include "frame/surfaces/visibility.hpp"
#include "kerare/outdoors.hpp"
#include "kerare/picture.hpp"
#include "world/world.hpp"

namespace kerare {

/// What any stage may need to know about the frame being drawn. On a first frame, what is previous is what is now.
struct FrameContext {
  const World& world;
  Viewpoint view;
  Viewpoint previousView;
  uint previousRevision = 0;
  uint previousMaterialRevision = 0;
  uvec2 outputSize{1};  ///< of the finished picture
  Box surroundings;     ///< the part of the world that sets the scale of things
  double focus = 1;     ///< the distance to the camera's target
  uint index = 0;       ///< seeds all that is random
  uint samples = 1;     ///< how many jittered frames will be averaged into what is seen
  float timeStep = 0;   ///< seconds
  PixelFormat outputFormat = PixelFormat::Srgb8;
  float preExposure = 1;  ///< radiance is multiplied by this before it is stored
  float previousPreExposure = 1;
  Format colorFormat = Format::Rgba16f;
  float renderScale = 1;    ///< the fraction of the finished picture's height that the view has
  bool interlaced = false;  ///< the view holds every other column of a picture, and so its pixels are twice as wide

  bool seesThroughPortals = false;             ///< what is in a room that no portal shows is culled
  Viewpoint wholeView{}, previousWholeView{};  ///< of that picture, interlaced or not
  bool temporal = false;                       ///< TAA will blend this frame with those before it
  bool upscalesOverTime = false;               ///< and enlarge it to the finished picture's size
  bool metered = false;                        ///< exposure is automatic
  float environmentLuminance = 0;              ///< its mean, in cd/m²
  GpuLodErrors lodErrors{};
  std::optional<Tile> tile{};  ///< if the finished picture is only that

  /// A picture that is no tile is its own only one.
  [[nodiscard]] Tile place() const { return tile.value_or(Tile{outputSize}); }

  /// Whether anything but the camera differs from the frame before.
  [[nodiscard]] bool sceneChanged() const {
    return previousRevision != world.revision() || previousMaterialRevision != world.materials().revision();
  }

  [[nodiscard]] bool hasWater() const { return world.content().outdoors && !world.content().outdoors->waters.empty(); }
  /// Whether some pixels may bypass exposure and the tone curve.
  [[nodiscard]] bool showsUnlit() const {
    return (world.materials().flags() & MATERIAL_UNLIT) != 0 || world.hasLinesOrPoints();
  }

  /// The fraction of a pixel's height that one sample stands for. With more of them, or in a picture that will be
  /// enlarged, textures can be read sharper.
  [[nodiscard]] float footprint() const {
    // FSR 2 advises one mip level below the finished picture's.
    return std::max((upscalesOverTime ? 0.5F : std::pow(static_cast<float>(samples), -0.5F)) * renderScale, 0.2F);
  }

  /// From 0 to 1, and spread evenly over any run of frames.
  [[nodiscard]] float noiseOffset(double phase = 0) const {
    return static_cast<float>(glm::fract(phase + index * std::numbers::phi));
  }
  /// The same where samples are averaged, and otherwise `steady`.
  [[nodiscard]] float noiseOffsetOr(float steady, double phase = 0) const {
    return samples > 1 ? noiseOffset(phase) : steady;
  }

  /// A whole view as it is after TAA.
  [[nodiscard]] Viewpoint resolved(Viewpoint whole) const {
    if (!upscalesOverTime) return whole;
    whole.jitter *= dvec2(outputSize) / dvec2(wholeView.size);
    whole.size = outputSize;
    return whole;
  }

  [[nodiscard]] GpuResolve resolve(Pass& pass, const Visibility& visibility, const gpu::Capabilities& device) const;
  [[nodiscard]] GpuReprojection reprojection() const { return view.reprojection(previousView); }
};

}  // namespace kerare
