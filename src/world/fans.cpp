#include "world/fans.hpp"

#include <meshoptimizer.h>

#include <array>

namespace kerare {

std::vector<WordPair> buildFans(const Geometry& geometry) {
  // lavapipe ends a shader's loops after 65,535 rounds in all.
  constexpr uint maxFaces = 1024;
  const std::size_t count = geometry.positions.size();
  const std::array<meshopt_Stream, 2> streams{
      {{geometry.positions.data(), sizeof(vec3), sizeof(vec3)}, {geometry.normals.data(), sizeof(vec3), sizeof(vec3)}}};
  std::vector<uint> groupOf(count);
  std::vector<WordPair> ranges(meshopt_generateVertexRemapMulti(
      groupOf.data(), geometry.indices.data(), geometry.indices.size(), count, streams.data(), streams.size()));
  for (const uint vertex : geometry.indices) ++ranges[groupOf[vertex]].y;
  auto next = static_cast<uint>(count);
  for (WordPair& range : ranges) {
    const uint faces = range.y;
    range = {next, next};
    next += faces;
  }

  std::vector<WordPair> fans(next);
  for (std::size_t i = 0; i < geometry.indices.size(); ++i) {
    const uint* face = &geometry.indices[i - i % 3];
    WordPair& range = ranges[groupOf[geometry.indices[i]]];
    if (range.y - range.x < maxFaces) fans[range.y++] = {face[(i + 1) % 3], face[(i + 2) % 3]};
  }
  for (std::size_t vertex = 0; vertex < count; ++vertex) fans[vertex] = ranges[groupOf[vertex]];
  return fans;
}

}  // namespace kerare
