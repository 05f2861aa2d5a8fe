#include "io/primaries.hpp"

#include <algorithm>

#include "core/error.hpp"

namespace kerare {
namespace {

dvec3 withZ(dvec2 xy) { return {xy, 1 - xy.x - xy.y}; }

/// Files keep three or four digits.
bool areSamePrimaries(const Primaries& a, const Primaries& b) {
  return std::ranges::equal(a, b, [](dvec2 p, dvec2 q) { return glm::distance(p, q) < 6e-4; });
}

dmat3 scaling(dvec3 by) { return {by.x, 0, 0, 0, by.y, 0, 0, 0, by.z}; }

dmat3 adaptationToD65(dvec2 white) {
  const dmat3 conesFromXyz(0.8951, -0.7502, 0.0389, 0.2664, 1.7135, -0.0685, -0.1614, 0.0367, 1.0296);
  const auto conesOf = [&](dvec2 xy) { return conesFromXyz * withZ(xy) / xy.y; };
  return glm::inverse(conesFromXyz) * scaling(conesOf(rec709Primaries[3]) / conesOf(white)) * conesFromXyz;
}

}  // namespace

// SMPTE RP 177.
dmat3 xyzFromRgb(const Primaries& primaries) {
  const auto& [red, green, blue, white] = primaries;
  const dmat3 corners(withZ(red), withZ(green), withZ(blue));
  const dmat3 matrix = corners * scaling(glm::inverse(corners) * withZ(white) / white.y);
  if (!(std::abs(glm::determinant(corners)) > 1e-6 && white.y > 0 && std::isnormal(glm::determinant(matrix))))
    failInput("header: the primaries span no colours");
  return matrix;
}

dmat3 rec709From(const Primaries& primaries) {
  const dmat3 toXyz =
      areSamePrimaries(primaries, xyzPrimaries) ? dmat3(1) : adaptationToD65(primaries[3]) * xyzFromRgb(primaries);
  return glm::inverse(xyzFromRgb(rec709Primaries)) * toXyz;
}

void convertToRec709(std::span<float> rgb, const Primaries& primaries) {
  if (areSamePrimaries(primaries, rec709Primaries)) return;
  const dmat3 matrix = rec709From(primaries);
  for (std::size_t i = 0; i + 2 < rgb.size(); i += 3) {
    const dvec3 color = glm::clamp(matrix * dvec3(rgb[i], rgb[i + 1], rgb[i + 2]), -3e38, 3e38);
    std::ranges::copy(std::array{static_cast<float>(color.r), static_cast<float>(color.g), static_cast<float>(color.b)},
                      &rgb[i]);
  }
}

}  // namespace kerare
