// The moon's place from the largest terms of Meeus 1998, "Astronomical Algorithms", chapter 47, and its light after
// Krisciunas and Schaefer 1991, "A Model of the Brightness of Moonlight".

#include <array>

#include "core/convert.hpp"
#include "scene/sun.hpp"

namespace kerare {
namespace {

constexpr double meanMoonDistance = 385000.56;  // km

/// Multiples of the mean elongation, the sun's and the moon's anomaly, and the moon's distance from its node.
struct LunarTerm {
  std::array<int, 4> multiples;
  double degrees, kilometres;
};

constexpr std::array<LunarTerm, 21> longitudeTerms{
    {{{0, 0, 1, 0}, 6.288774, -20905.355}, {{2, 0, -1, 0}, 1.274027, -3699.111}, {{2, 0, 0, 0}, 0.658314, -2955.968},
     {{0, 0, 2, 0}, 0.213618, -569.925},   {{0, 1, 0, 0}, -0.185116, 48.888},    {{0, 0, 0, 2}, -0.114332, -3.149},
     {{2, 0, -2, 0}, 0.058793, 246.158},   {{2, -1, -1, 0}, 0.057066, -152.138}, {{2, 0, 1, 0}, 0.053322, -170.733},
     {{2, -1, 0, 0}, 0.045758, -204.586},  {{0, 1, -1, 0}, -0.040923, -129.620}, {{1, 0, 0, 0}, -0.034720, 108.743},
     {{0, 1, 1, 0}, -0.030383, 104.755},   {{2, 0, 0, -2}, 0.015327, 10.321},    {{0, 0, 1, 2}, -0.012528, 0},
     {{0, 0, 1, -2}, 0.010980, 79.661},    {{4, 0, -1, 0}, 0.010675, -34.782},   {{0, 0, 3, 0}, 0.010034, -23.210},
     {{4, 0, -2, 0}, 0.008548, -21.636},   {{2, 1, -1, 0}, -0.007888, 24.208},   {{2, 1, 0, 0}, -0.006766, 30.824}}};

constexpr std::array<LunarTerm, 11> latitudeTerms{{{{0, 0, 0, 1}, 5.128122, 0},
                                                   {{0, 0, 1, 1}, 0.280602, 0},
                                                   {{0, 0, 1, -1}, 0.277693, 0},
                                                   {{2, 0, 0, -1}, 0.173237, 0},
                                                   {{2, 0, -1, 1}, 0.055413, 0},
                                                   {{2, 0, -1, -1}, 0.046271, 0},
                                                   {{2, 0, 0, 1}, 0.032573, 0},
                                                   {{0, 0, 2, 1}, 0.017198, 0},
                                                   {{2, 0, 1, -1}, 0.009266, 0},
                                                   {{0, 0, 2, -1}, 0.008822, 0},
                                                   {{2, -1, 0, -1}, 0.008216, 0}}};

/// From the Earth's centre, in kilometres along the axes of the ecliptic.
dvec3 moonAtDate(double days) {
  const double t = days / 36525;
  const dvec4 arguments = glm::radians(dvec4(297.8501921, 357.5291092, 134.9633964, 93.2720950) +
                                       dvec4(445267.1114034, 35999.0502909, 477198.8675055, 483202.0175233) * t);
  const auto angleOf = [&](const LunarTerm& term) {
    const auto [d, sun, moon, node] = term.multiples;
    return glm::dot(dvec4(d, sun, moon, node), arguments);
  };
  dvec2 degrees(218.3164477 + 481267.88123421 * t, 0);
  double distance = meanMoonDistance;
  for (const LunarTerm& term : longitudeTerms) {
    degrees.x += term.degrees * std::sin(angleOf(term));
    distance += term.kilometres * std::cos(angleOf(term));
  }
  for (const LunarTerm& term : latitudeTerms) degrees.y += term.degrees * std::sin(angleOf(term));
  const dvec2 angles = glm::radians(degrees);
  return dvec3(dvec2(std::cos(angles.x), std::sin(angles.x)) * std::cos(angles.y), std::sin(angles.y)) * distance;
}

dvec3 moonOfAge(double days, double sunLongitude) {
  constexpr double month = 29.530589;
  const double longitude = sunLongitude + 2 * std::numbers::pi * days / month;
  return dvec3(std::cos(longitude), std::sin(longitude), 0) * meanMoonDistance;
}

}  // namespace

MoonPosition moonPosition(const Sky& sky, double time) {
  constexpr double earthRadius = 6371;
  constexpr double moonRadius = 1737.4;
  const CelestialSphere sphere = celestialSphere(sky, time);
  const double age = double{sky.moonAge} + double{sky.speed} * time / 24;
  const dvec3 place =
      sphere.sceneFromEcliptic * (sphere.days ? moonAtDate(*sphere.days) : moonOfAge(age, sphere.sunLongitude)) -
      dvec3(0, earthRadius, 0);
  const double distance = glm::length(place);
  const dvec3 towards = place / distance;
  const double cosPhase = glm::clamp(-glm::dot(towards, toGlm(sunPosition(sky, time).towards)), -1.0, 1.0);
  const double phase = glm::degrees(std::acos(cosPhase));
  const double magnitude = -12.73 + 0.026 * phase + 4e-9 * std::pow(phase, 4);
  return {.azimuth = azimuthOf(towards),
          .elevation = elevationOf(towards),
          .towards = toVec3(towards),
          .lit = (1 + cosPhase) / 2,
          .angularSize = 2 * glm::degrees(std::asin(moonRadius / distance)),
          .illuminance = std::pow(10, -0.4 * (magnitude + 14.18)) * std::pow(meanMoonDistance / distance, 2)};
}

}  // namespace kerare
