#include "world/surface_points.hpp"

namespace kerare {

std::vector<SurfacePoint> spreadPoints(const Geometry& geometry, std::size_t count) {
  const auto areaOf = [&](uint triangle) {
    const auto corner = [&](uint k) { return geometry.positions[geometry.indices[std::size_t{3} * triangle + k]]; };
    return static_cast<double>(glm::length(glm::cross(corner(1) - corner(0), corner(2) - corner(0))));
  };
  double total = 0;
  for (uint triangle = 0; triangle < geometry.triangleCount(); ++triangle) total += areaOf(triangle);
  std::vector<SurfacePoint> points;
  double passed = 0;
  for (uint triangle = 0; triangle < geometry.triangleCount() && total > 0; ++triangle) {
    passed += areaOf(triangle) / total * static_cast<double>(count);
    while (static_cast<double>(points.size()) + 0.5 < passed) {
      vec2 at = glm::fract(vec2(0.7548777F, 0.5698403F) * static_cast<float>(points.size() + 1));
      if (at.x + at.y > 1) at = 1.0F - at;
      points.push_back({triangle, {at, 1 - at.x - at.y}});
    }
  }
  return points;
}

}  // namespace kerare
