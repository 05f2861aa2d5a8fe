#pragma once

#include <span>
#include <vector>

#include "core/math.hpp"

namespace kerare {

/// Neighbouring triangles of a large mesh, as a mesh of their own: work for one core, which fits its cache.
struct MeshChunk {
  std::vector<uint> indices;
  std::vector<vec3> positions;
  std::vector<uint> sources;  ///< each vertex's number in the whole mesh
};

/// Halves the triangles at their median until the parts are small. Gives none for a mesh that is better left whole.
std::vector<MeshChunk> splitIntoChunks(std::span<const vec3> positions, std::span<const uint> indices);

}  // namespace kerare
