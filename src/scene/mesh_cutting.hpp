#pragma once

// Planes are in a mesh's own space, with normals of unit length. What lies on one or in front of it is cut away.

#include "scene/cut_face.hpp"
#include "scene/pose.hpp"

namespace kerare {

/// The mesh at full detail as it stands in its pose, which may be null, and with nothing that could deform it.
Geometry frozenGeometry(const GeometryRef& geometry, const Pose* pose);

/// A point that is this near to a plane counts as on it: floats could not have said otherwise.
double toleranceOf(dvec4 plane);

/// Leaves the vertices that are no longer used.
void cutAway(Geometry& geometry, dvec4 plane);

/// Adds the edges along which the plane passes through the mesh, in the plane's own two axes.
void addCutEdges(const Geometry& geometry, dvec4 plane, std::vector<CutEdge>& edges);

/// The face that closes them, which looks along the plane's normal. Edges of open meshes add nothing.
Geometry capOf(const std::vector<CutEdge>& edges, dvec4 plane);

}  // namespace kerare
