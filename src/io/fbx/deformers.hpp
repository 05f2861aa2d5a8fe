#pragma once

#include "io/fbx/objects.hpp"
#include "io/meshes/omissions.hpp"
#include "scene/geometry.hpp"

namespace kerare::fbx {

/// The skin and the blend shapes of a Geometry.
struct Deformers {
  /// A morph target. A channel of several shapes passes through them in turn.
  struct Shape {
    const Object* offsets;
    const Object* channel;
    double before, full, after;  ///< the channel's percentages at which it begins, is whole, and is gone again

    [[nodiscard]] double weightAt(double percent) const;
  };

  Deformers(const Object& geometry, Omissions& omissions);

  /// Gives each vertex the joints and offsets of its point among the Geometry's `pointCount`. A cluster's joint is its
  /// index, and the joint after the last holds the points that no cluster does.
  void apply(Geometry& geometry, const std::vector<uint>& points, std::size_t pointCount) const;

  std::vector<const Object*> clusters;  ///< each has a bone
  std::vector<Shape> shapes;
};

/// From the mesh's node to the cluster's bone, as they were when they were bound.
dmat4 bindMatrixOf(const Object& cluster);

}  // namespace kerare::fbx
