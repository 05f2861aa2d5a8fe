// An unsigned distance field in cascades around the camera (after Danielsson 1980, "Euclidean Distance Mapping"), for
// occlusion, far shadows and collisions (Wright 2015, "Dynamic Occlusion with Signed Distance Fields").
// Reads: the world's opaque triangles; what has moved.
// Writes: each voxel's distance, or its nearest point.

#pragma once

#include "frame/frame_context.hpp"
#include "services/distance_field/field.hpp"

namespace kerare {

/// A cube of FIELD_SIDE voxels a side.
struct FieldGrid {
  dvec3 low;  ///< the centre of the first
  double voxel;
  bool withMoving = true;
};

inline constexpr std::size_t nearestPointsBytes = sizeof(uint) * FIELD_SIDE * FIELD_SIDE * FIELD_SIDE;

/// Fills `target` with the way from each voxel to the nearest surface; see params.h.
void addNearestPoints(Graph& graph, const World& world, const FieldGrid& grid, Buffer target);

/// One view's distance field. A cascade is built again when the camera leaves its middle or something in it moves.
class DistanceFieldStage {
 public:
  /// The finest voxels are about `voxel` wide, and the last cascade reaches `reach` from the eye.
  /// Unless `atOnce`, one cascade a frame follows what has moved.
  DistanceField add(Graph& graph, const FrameContext& frame, double voxel, double reach, bool atOnce);

  /// The same about any point, to which its positions are then relative, and of only what stands still.
  DistanceField addStill(Graph& graph, const World& world, dvec3 center, double voxel, double reach);

 private:
  enum class Follow { RoundRobin, AtOnce, StillOnly };

  DistanceField update(Graph& graph, const World& world, dvec3 center, double voxel, double reach, Follow follow);

  struct Cascade {
    dvec3 low{0};
    double voxel = 0;
    uint revision = 0;
    bool stale = false;
  };

  std::vector<Cascade> cascades_;
  gpu::ImageRef image_;
  uint updates_ = 0;
  Table<Instance> seen_;  // by `addStill`
};

}  // namespace kerare
