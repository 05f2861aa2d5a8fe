#include "stages/output/smaa/area_tables.hpp"

#include <cmath>
#include <functional>

#include "stages/output/smaa/params.h"
#include "stages/output/smaa/smaa.hpp"

namespace kerare {
namespace {

/// From the two ends, the distances to them, and the frame's jitter.
using AreaFunction = std::function<dvec2(ivec2, ivec2, double)>;

AreaTable tabulate(int ends, int distances, const AreaFunction& areas) {
  const int side = ends * distances;
  AreaTable table{uvec2(side, 3 * side), {}};
  for (const SmaaSample sample : {SmaaSample::Center, SmaaSample::Early, SmaaSample::Late}) {
    for (int i = 0; i < side * side; ++i) {
      const ivec2 texel(i % side, i / side);
      const dvec2 fractions = areas(texel / distances, texel % distances, smaaJitter(sample).x);
      for (const double fraction : {fractions.x, fractions.y})
        table.texels.push_back(static_cast<std::uint8_t>(std::lround(fraction * 255)));
    }
  }
  return table;
}

/// -1 if the outline ends on the pixel's own side, 1 on the other, and 0 if that is not known. An end that turns both
/// ways is taken to continue the slope that the other one gives.
int sideOfEnd(int end, int otherEnd) {
  const auto side = [](int crossingEdges) {
    return (crossingEdges & CROSSING_OUT) / CROSSING_OUT - (crossingEdges & CROSSING_IN);
  };
  return end == CROSSING_IN + CROSSING_OUT ? -side(otherEnd) : side(end);
}

/// The outline crosses the row of samples at each end of the run, and the edge itself halfway between them.
dvec2 straightAreas(ivec2 ends, ivec2 distances, double jitter) {
  constexpr int slices = 8;
  const ivec2 sides(sideOfEnd(ends.x, ends.y), sideOfEnd(ends.y, ends.x));
  const dvec2 heights = 0.5 * dvec2(sides) - jitter * dvec2(glm::abs(sides));
  const double length = distances.x + distances.y + 1;
  dvec2 areas(0);
  for (int i = 0; i < slices; ++i) {
    const double along = (distances.x + (i + 0.5) / slices) / length;
    double height = along < 0.5 ? heights.x * (1 - 2 * along) : heights.y * (2 * along - 1);
    // A step is one straight line, which under jitter misses the middle.
    if (sides.x * sides.y < 0) height = std::lerp(heights.x, heights.y, along);
    areas += glm::max(dvec2(-height, height), 0.0) / static_cast<double>(slices);
  }
  // A short bump is the top of a curve, and is rounded.
  if (sides.x * sides.y > 0) areas = glm::mix(glm::sqrt(areas / 2.0), areas, std::min(length / 32, 1.0));
  return areas;
}

/// Of a unit square, under a line at 45 degrees that lies `rise` above one corner.
double cornerArea(double rise) {
  return rise < 1 ? std::pow(std::max(rise, 0.0), 2) / 2 : 1 - std::pow(2 - rise, 2) / 2;
}

/// A staircase hides a line that passes between the samples of its inner pixels, at 0, and those of its outer ones,
/// at 1. It reaches one or the other where the stairs break off.
dvec2 diagonalAreas(ivec2 ends, ivec2 distances, double jitter) {
  const auto placeAt = [](int end) { return end == 0 ? 0.5 : static_cast<double>(end == CROSSING_OUT); };
  const double along = (distances.x + 0.5) / (distances.x + distances.y + 1);
  const double place = std::lerp(placeAt(ends.x), placeAt(ends.y), along) - 2 * jitter;
  return {cornerArea(1 - place), cornerArea(place)};
}

}  // namespace

AreaTable straightAreaTable() { return tabulate(STRAIGHT_ENDS, STRAIGHT_DISTANCES, straightAreas); }
AreaTable diagonalAreaTable() { return tabulate(DIAGONAL_ENDS, DIAGONAL_DISTANCES, diagonalAreas); }

}  // namespace kerare
