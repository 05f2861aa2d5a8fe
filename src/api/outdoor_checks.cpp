#include "api/outdoor_checks.hpp"

#include <algorithm>

#include "api/checks.hpp"
#include "api/field_checks.hpp"
#include "core/convert.hpp"
#include "core/error.hpp"
#include "core/limits.hpp"

namespace kerare {
namespace {

void checkBetween(const char* what, double value, double low, double high) {
  if (!(value >= low && value <= high)) failUsage("{} is {:g}, and must be from {:g} to {:g}", what, value, low, high);
}

void checkTerrain(const Terrain& terrain) {
  checkFields("terrain", terrain);
  check(terrain.material);
  if (terrain.material.displacement != 0)
    failUsage("terrain: its material cannot have a 'displacement'; its height map is that");
  const Texture& color = terrain.material.baseColorTexture;
  if (terrain.holeTexture && color.bitmap &&
      (color.offset != Texture().offset || color.scale != Texture().scale || color.rotation != 0))
    failUsage(
        "terrain: with a 'hole_texture', its base colour texture must span it once; use a layer for one that repeats");
  const HeightMap* map = terrain.heightMap.get();
  if (map == nullptr) return;
  for (const unsigned side : {map->width, map->height})
    checkBetween("a height map's side", side, 2, limits::heightMapSide);
  if (map->values.size() != std::size_t{map->width} * map->height)
    failUsage("a height map of {}x{} has {} values", map->width, map->height, map->values.size());
  if (!std::ranges::all_of(map->values, [](float value) { return std::abs(value) <= 1e6F; }))
    failUsage("a height map's values must be from -1e6 to 1e6");
}

void checkVegetation(const Vegetation& vegetation, const Terrain& terrain) {
  if (!vegetation.plant) failUsage("a vegetation needs a plant");
  checkFields("vegetation", vegetation);
  double area = terrain.size.x * terrain.size.z;
  if (vegetation.distance > 0) area = std::min(area, std::numbers::pi * std::pow(double{vegetation.distance}, 2));
  if (const double count = area * double{vegetation.density}; count > limits::plants) {
    failUsage(
        "a vegetation would have up to {:.0f} plants at once, over the limit of {}; lower its density or its distance",
        count, limits::plants);
  }
}

void checkWater(const Water& water) {
  checkFields("water", water);
  if (water.size != Vec3() && std::min({water.size.x, water.size.y, water.size.z}) < 1e-6)
    failUsage("water: a pool's 'size' must be at least 1e-06 along each axis");
  if (const std::string problem = problemWithWaveHeight(water); !problem.empty())
    failUsage("water: 'wave_height' {}", problem);
}

void checkWindField(const WindField& field) {
  checkFields("wind_field", field);
  checkBetween("the number of wind sources", static_cast<double>(field.sources.size()), 0, limits::windSources);
  for (const WindSource& source : field.sources) {
    checkFields("wind source", source);
    if (!(glm::length(toGlm(source.direction)) > 0)) failUsage("wind source: 'direction' must not be zero");
    if (source.stop < source.start) failUsage("wind source: 'stop' is before 'start'");
  }
}

}  // namespace

void check(const Outdoors& outdoors) {
  checkFields("outdoors", outdoors);
  checkBetween("the number of waters", static_cast<double>(outdoors.waters.size()), 0, limits::waters);
  checkBetween("the number of vegetations", static_cast<double>(outdoors.vegetation.size()), 0, limits::vegetations);
  for (const Water& water : outdoors.waters) checkWater(water);
  if (outdoors.windField) checkWindField(*outdoors.windField);
  if (!outdoors.terrain) {
    if (!outdoors.vegetation.empty()) failUsage("vegetation needs a terrain to grow on");
    return;
  }
  checkTerrain(*outdoors.terrain);
  for (const Vegetation& vegetation : outdoors.vegetation) checkVegetation(vegetation, *outdoors.terrain);
}

}  // namespace kerare
