#pragma once

#include "core/table.hpp"
#include "scene/geometry.hpp"

namespace kerare {

/// The vertices of an editable mesh that one object has overwritten. They are kept in runs that snapshots share, so an
/// edit costs only as much as it changes, here and on the device.
struct VertexEdits {
  static constexpr uint runLength = 64;

  struct Run {
    GeometryRef vertices;  ///< null if they are the mesh's own
    Box bounds;
    Box reach{dvec3(0), dvec3(0)};  ///< around how far they lie from those
  };

  Table<Run> runs;
  Box bounds, reach;  ///< over all runs
};

/// `before` may be null. `given` must fit the mesh, and have no attribute that it lacks.
std::shared_ptr<const VertexEdits> editVertices(const Geometry& mesh, const VertexEdits* before, std::size_t first,
                                                const MeshData& given);

/// The mesh's own vertices of one run.
Geometry runOf(const Geometry& mesh, uint run);

}  // namespace kerare
