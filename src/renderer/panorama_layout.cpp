#include "renderer/panorama_layout.hpp"

#include <algorithm>

#include "core/convert.hpp"

namespace kerare {

const std::array<dmat3, 6>& cubeFaceAxes() {
  static const std::array axes{
      lookAlong({1, 0, 0}), lookAlong({-1, 0, 0}), lookAlong({0, 1, 0}, {0, 0, 1}), lookAlong({0, -1, 0}, {0, 0, -1}),
      lookAlong({0, 0, 1}), lookAlong({0, 0, -1})};
  return axes;
}

dmat3 panoramaAxesOf(const Camera& camera) {
  const dvec3 up = normalizeOr(toGlm(camera.up), dvec3(0, 1, 0));
  const auto levelled = [&](dvec3 way) { return way - up * glm::dot(way, up); };
  dvec3 ahead = levelled(glm::normalize(toGlm(camera.target) - toGlm(camera.eye)));
  if (glm::length(ahead) < 1e-9) ahead = normalizeOr(levelled({0, 0, -1}), perpendicular(up));
  return lookAlong(ahead, up);
}

dvec3 directionInPanorama(Projection projection, dvec2 place) {
  if (projection == Projection::CubeMap) {
    const double face = std::clamp(std::floor(6 * place.y), 0.0, 5.0);
    return cubeFaceAxes()[static_cast<std::size_t>(face)] * dvec3(2 * place.x - 1, 1 - 2 * (6 * place.y - face), -1);
  }
  const dvec2 angles = (place - 0.5) * dvec2(2, -1) * std::numbers::pi;
  return {std::sin(angles.x) * std::cos(angles.y), std::sin(angles.y), -std::cos(angles.x) * std::cos(angles.y)};
}

dvec2 placeInPanorama(Projection projection, dvec3 direction) {
  if (projection == Projection::CubeMap) {
    const auto& faces = cubeFaceAxes();
    const auto face =
        std::ranges::min_element(faces, {}, [&](const dmat3& axes) { return glm::dot(axes[2], direction); });
    const dvec3 local = direction * *face;
    const dvec2 inFace = 0.5 + dvec2(0.5, -0.5) * dvec2(local) / -local.z;
    return {inFace.x, (static_cast<double>(face - faces.begin()) + inFace.y) / 6};
  }
  const dvec2 angles(std::atan2(direction.x, -direction.z),
                     std::atan2(direction.y, std::hypot(direction.x, direction.z)));
  return 0.5 + angles / (dvec2(2, -1) * std::numbers::pi);
}

}  // namespace kerare
