#include "world/triangle_soup.hpp"

namespace kerare {

gpu::BufferRef uploadTriangleSoup(Uploader& uploader, const Geometry& geometry) {
  std::vector<GpuSoupVertex> corners;
  corners.reserve(geometry.indices.size());
  for (std::size_t i = 0; i < geometry.indices.size(); ++i) {
    const uint vertex = geometry.indices[i];
    const auto corner = [&](std::size_t k) { return geometry.positions[geometry.indices[i / 3 * 3 + k]]; };
    const vec3 face = normalizeOr(glm::cross(corner(1) - corner(0), corner(2) - corner(0)), vec3(0, 1, 0));
    corners.push_back({geometry.positions[vertex], geometry.normals.empty() ? face : geometry.normals[vertex],
                       geometry.uv0.empty() ? vec2(0) : geometry.uv0[vertex],
                       geometry.colors.empty() ? vec4(1) : geometry.colors[vertex]});
  }
  return uploader.buffer(gpu::bytesOf(corners));
}

}  // namespace kerare
