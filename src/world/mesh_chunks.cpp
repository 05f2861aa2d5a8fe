#include "world/mesh_chunks.hpp"

#include <algorithm>
#include <bit>

#include "core/parallel.hpp"
#include "core/table.hpp"

namespace kerare {
namespace {

constexpr std::size_t largestWholeMesh = 1U << 17U;
constexpr std::size_t largestChunk = 1U << 15U;

struct PlacedTriangle {
  vec3 corner;
  uint number;
};

std::size_t halveAtMedian(std::span<PlacedTriangle> triangles) {
  Box box;
  for (std::size_t i = 0; i < triangles.size(); i += 61) box.add(triangles[i].corner);
  const dvec3 size = box.halfSize();
  const int axis = size.x >= std::max(size.y, size.z) ? 0 : (size.y >= size.z ? 1 : 2);
  std::ranges::nth_element(triangles, triangles.begin() + std::ssize(triangles) / 2, {},
                           [axis](const PlacedTriangle& triangle) { return triangle.corner[axis]; });
  return triangles.size() / 2;
}

MeshChunk chunkOf(std::span<const vec3> positions, std::span<const uint> indices, std::span<PlacedTriangle> triangles) {
  // In the file's order, neighbours tend to lie together in memory.
  std::ranges::sort(triangles, {}, &PlacedTriangle::number);
  MeshChunk chunk;
  std::vector<uint> slots(std::bit_ceil(4 * triangles.size()), noIndex);
  for (const PlacedTriangle& triangle : triangles) {
    for (const uint source : indices.subspan(std::size_t{3} * triangle.number, 3)) {
      std::size_t slot = (source * 0x9e3779b1U >> 8U) & (slots.size() - 1);
      while (slots[slot] != noIndex && chunk.sources[slots[slot]] != source) slot = (slot + 1) & (slots.size() - 1);
      if (slots[slot] == noIndex) {
        slots[slot] = static_cast<uint>(chunk.sources.size());
        chunk.sources.push_back(source);
        chunk.positions.push_back(positions[source]);
      }
      chunk.indices.push_back(slots[slot]);
    }
  }
  return chunk;
}

}  // namespace

std::vector<MeshChunk> splitIntoChunks(std::span<const vec3> positions, std::span<const uint> indices) {
  if (indices.size() / 3 <= largestWholeMesh) return {};
  std::vector<PlacedTriangle> triangles(indices.size() / 3);
  for (std::size_t i = 0; i < triangles.size(); ++i) triangles[i] = {positions[indices[3 * i]], static_cast<uint>(i)};

  std::vector<std::span<PlacedTriangle>> parts{triangles};
  while (parts.back().size() > largestChunk) {
    std::vector<std::span<PlacedTriangle>> halves(2 * parts.size());
    parallelFor(parts.size(), [&](std::size_t i) {
      const std::size_t middle = halveAtMedian(parts[i]);
      halves[2 * i] = parts[i].first(middle);
      halves[2 * i + 1] = parts[i].subspan(middle);
    });
    parts = std::move(halves);
  }
  std::vector<MeshChunk> chunks(parts.size());
  parallelFor(parts.size(), [&](std::size_t i) { chunks[i] = chunkOf(positions, indices, parts[i]); });
  return chunks;
}

}  // namespace kerare
