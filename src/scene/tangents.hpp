#pragma once

#include "scene/geometry.hpp"

namespace kerare {

/// Adds the tangents that normal maps are baked against (Mikkelsen 2008, "Simulation of Wrinkled Surfaces Revisited"):
/// each face's tangent, projected onto the vertex's plane and weighted by the corner's angle. A vertex between
/// mirrored faces is split. Needs unit normals, and equal vertices joined.
void addTangents(Geometry& geometry, const Texture& normalMap);

}  // namespace kerare
