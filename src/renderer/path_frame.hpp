// How the path tracer's picture and the rasterized frame fit together.
#pragma once

#include "frame/frame.hpp"
#include "stages/lighting/path_tracing/path_tracing.hpp"

namespace kerare {

/// Whether the scene has what paths do not meet, and the frame draws over their picture by its own depth: hair,
/// particles, water, air, lines. The lens and the shutter are then the frame's too, so that they blur all alike.
bool hasUntracedContent(const Content& content, const World& world);

/// For the frame that shows a traced picture. What the paths have done already is off.
FrameSettings settingsOverPaths(FrameSettings settings, const FrameContext& frame, bool still);

struct PathCamera {
  Viewpoint view;
  GpuAperture aperture;
  float white = 1;
  vec3 backdrop{0};
};

/// Adds every pass of one batch of samples.
void addPathBatch(const Frame& frame, const PathFilm& film, const PathFilm::Batch& batch, const PathCamera& camera);

}  // namespace kerare
