#include "stages/lighting/sky/stars.hpp"

#include <random>
#include <string_view>

#include "stages/lighting/sky/bright_stars.hpp"

namespace kerare {
namespace {

constexpr std::string_view spectralClasses = "OBAFGKM";

dvec3 directionInCatalogue(double ascension, double declination) {
  const dvec2 angles = glm::radians(dvec2(ascension, declination));
  return {dvec2(std::cos(angles.x), std::sin(angles.x)) * std::cos(angles.y), std::sin(angles.y)};
}

GpuStar starOf(dvec3 direction, double magnitude, std::size_t spectralClass) {
  constexpr std::array<vec3, 7> tints{{{0.6, 0.75, 1.3},
                                       {0.7, 0.8, 1.25},
                                       {0.85, 0.9, 1.15},
                                       {1, 1, 1.05},
                                       {1.05, 1, 0.9},
                                       {1.2, 0.95, 0.7},
                                       {1.35, 0.9, 0.55}}};
  // At night an eye sees little of those colours.
  const vec3 tint = glm::mix(vec3(0.85F, 1, 1.3F), tints.at(spectralClass), 0.5F);
  return {direction, tint / luminance(tint) * static_cast<float>(std::pow(10, -0.4 * (magnitude + 14.18)))};
}

}  // namespace

dmat3 catalogueFromGalaxy() {
  const dvec3 pole = directionInCatalogue(192.859, 27.128);
  const dvec3 center = directionInCatalogue(266.405, -28.936);
  return {center, glm::cross(pole, center), pole};
}

std::vector<GpuStar> makeStars() {
  constexpr uint count = 9000;
  constexpr double faintest = 6.5;
  std::vector<GpuStar> stars;
  stars.reserve(count);
  for (const CatalogueStar& star : brightStars) {
    stars.push_back(starOf(directionInCatalogue(double{star.ascension}, double{star.declination}),
                           double{star.magnitude}, spectralClasses.find(star.spectralClass)));
  }
  std::mt19937 random(1);  // NOLINT(cert-msc51-cpp,cert-msc32-c): every sky has the same stars
  const auto next = [&] { return static_cast<double>(random()) / 0x1p32; };
  const dmat3 galaxy = catalogueFromGalaxy();
  // Each magnitude has about three times as many as the one before.
  for (auto rank = static_cast<uint>(stars.size()); rank < count; ++rank) {
    const double even = 2 * next() - 1;
    const double height = even * (0.55 + 0.45 * even * even);
    const dvec3 direction = galaxy * directionInCatalogue(360 * next(), glm::degrees(std::asin(height)));
    stars.push_back(starOf(direction, faintest + 2.04 * std::log10(1.0 * rank / count), 1 + random() % 6));
  }
  return stars;
}

}  // namespace kerare
