// Arbitrary output variables (AOVs): what each pixel's centre shows, as exact numbers. It is plain plumbing over the
// visibility buffer.
// Reads: the visibility buffer and its transparent layers.
// Writes: normals, depth, albedo and ids; the visibility buffer, changed to the same surface.

#pragma once

#include "frame/frame_context.hpp"
#include "frame/surfaces/data_targets.hpp"
#include "scene/calibration.hpp"

namespace kerare {

/// `ids` has one for each instance. Changes `visibility` to the surface that it describes, so that velocity can be
/// found for the same one.
void addSurfaceData(Graph& graph, const FrameContext& frame, const Visibility& visibility, const Layers& layers,
                    Buffer ids, const DataTargets& targets);

struct BentData {
  DataTargets targets;
  Buffer places;      ///< where each pixel lies in the unbent view
  Buffer velocities;  ///< empty without motion
};

/// `motion` may be empty, and is measured from a camera with `otherLens`.
BentData addBentData(Graph& graph, const Calibration& lens, const Calibration& otherLens, const DataTargets& unbent,
                     Image motion);

}  // namespace kerare
