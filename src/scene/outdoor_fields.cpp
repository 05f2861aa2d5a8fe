// The fields of the sky, the terrain, vegetation, water and the wind.

#include <fmt/format.h>

#include "scene/fields.hpp"

namespace kerare {
namespace {

constexpr FieldRange anywhere{-1e15, 1e15};

}  // namespace

template <>
const FieldTable<Sky>& fieldsOf() {
  static const FieldTable<Sky> table{
      {&Sky::hour, "hour", {0, 24}, "h", "Solar time, at the scene's time 0."},
      {&Sky::speed, "speed", {-1e6, 1e6}, "h/s", "The hours that pass in a second."},
      {&Sky::latitude, "latitude", {-90, 90}, "degrees", "North."},
      {&Sky::day, "day", {1, 366}, "", "Of the year. On day 80 the sun sets at 18."},
      {&Sky::haze, "haze", {0, 100}, "", "A factor on the dust and droplets of very clear air."},
      {&Sky::clouds, "clouds", ranges::share, "",
       "How much of the sky a thin, still layer covers. It casts no shadow."},
      {&Sky::longitude, "longitude", {-180, 180}, "degrees", "East. It counts only with a `date`."},
      {&Sky::date,
       "date",
       {0, 64},
       "",
       "In place of `hour` and `day`: the clock's time, as in 2026-06-21T15:30+02:00."},
      {&Sky::moon, "moon", {0, 1000}, "", "A factor on the moon's light: 0 for no moon, and 1 for the real one."},
      {&Sky::moonAge, "moon_age", {0, 30}, "days", "Since the new moon. It counts only without a `date`."},
      {&Sky::moonSize, "moon_size", {0.1, 30}, "", "A factor on the width of its disc."},
      {&Sky::stars, "stars", {0, 1000}, "", "A factor on the stars: 0 for none, and 1 for the real ones."},
      {&Sky::cumulus, "cumulus", ranges::share, "", "How much of the ground has volumetric clouds over it."},
      {&Sky::cloudBase, "cloud_base", {0, 12000}, "m", "The height at which those begin."},
      {&Sky::cloudThickness, "cloud_thickness", {100, 6000}, "m", "From there to the highest tops."},
      {&Sky::cloudDensity, "cloud_density", {0, 1}, "1/m", "The extinction in their cores."},
      {&Sky::cloudWind, "cloud_wind", {-1e4, 1e4}, "m/s", "How they drift. Its Y is ignored."},
  };
  return table;
}

template <>
const FieldTable<Terrain>& fieldsOf() {
  static const FieldTable<Terrain> table{
      {&Terrain::heightMap, "file",
       "A PNG of up to 16 bits, from 0 to 1, or an EXR. Columns run along +X and rows along +Z; up to 8193 a side."},
      {&Terrain::position, "position", anywhere, "m", "Of its middle, at a height of 0."},
      {&Terrain::size, "size", {1e-6, 1e6}, "m", "Along X, of a height of 1, and along Z."},
      {&Terrain::depth, "depth", {0, 1e6}, "m", "Above 0, it has sides, and a bottom this far under its lowest point."},
      {&Terrain::holeTexture, "hole_texture", "Spans the terrain. Where its red is under a half, there is no ground."},
  };
  return table;
}

template <>
const FieldTable<Vegetation>& fieldsOf() {
  static const FieldTable<Vegetation> table{
      {&Vegetation::plant, "file",
       "Required: a model of up to 500,000 triangles that stands on its origin, or `demo:oak`, `demo:pine`, "
       "`demo:bush`, `demo:grass` or `demo:rock`."},
      {&Vegetation::density, "density", {0, 1e4}, "1/m²", "Area times density may be 2 million, within `distance`."},
      {&Vegetation::maskTexture, "mask_texture", "Spans the terrain. Its red multiplies the density."},
      {&Vegetation::heights,
       "heights",
       ranges::anySign,
       "m",
       "Above the terrain's position, between which they grow.",
       {.interval = true}},
      {&Vegetation::slopes,
       "slopes",
       ranges::halfTurn,
       "degrees",
       "From level, between which they grow.",
       {.interval = true}},
      {&Vegetation::scales, "scales", {9e-7, 1e6}, "", "Each plant draws its own.", {.interval = true}},
      {&Vegetation::variation, "variation", ranges::share, "", "How much they differ in tint."},
      {&Vegetation::distance, "distance", ranges::amount, "m", "At which they have thinned out; 0 for never."},
      {&Vegetation::bending,
       "bending",
       {0, 10},
       "",
       "How far a wind of 10 m/s moves the top, as a share of the height. Grass wants about 0.6."},
      {&Vegetation::castsShadows, "casts_shadows", "Whether they block light."},
  };
  return table;
}

template <>
const FieldTable<Water>& fieldsOf() {
  static const FieldTable<Water> table{
      {&Water::position, "position", anywhere, "m", "Of the middle of its surface."},
      {&Water::size, "size", {0, 1e6}, "m", "Of a pool: along X, down, and along Z. All 0 for an ocean."},
      {&Water::waveLength, "wave_length", {0.0099, 1000}, "m", "Of the strongest waves."},
      {&Water::waveHeight,
       "wave_height",
       {0, 126},
       "m",
       "The mean of the highest third; at most an eighth of `wave_length`."},
      {&Water::choppiness, "choppiness", {0, 2}, "", "How sharp crests are."},
      {&Water::foam, "foam", ranges::share, "", "On steep crests and at the shore."},
      {&Water::absorption, "absorption", {0, 1e4}, "1/m", "What it takes of each colour."},
      {&Water::color, "color", ranges::share, "", "The albedo of water too deep to see through."},
      {&Water::mirrorResolution, "mirror_resolution", ranges::share, "",
       "If above 0, it reflects what is off screen too, from a second view with this share of the frame's resolution."},
      {&Water::wakes, "wakes", {0, 10}, "", "A factor on the waves that moving things make in it."},
  };
  return table;
}

template <>
const FieldTable<Outdoors>& fieldsOf() {
  static const FieldTable<Outdoors> table{
      {&Outdoors::wind, "wind", {-1000, 1000}, "m/s", "It bends plants, and waves run along it."},
  };
  return table;
}

template <>
const FieldTable<WindField>& fieldsOf() {
  static const FieldTable<WindField> table{
      {&WindField::gusts, "gusts", ranges::share, "",
       "The standard deviation of the wind's speed, as a share of that."},
      {&WindField::gustSize, "gust_size", {1e-3, 1e6}, "m", "Across a gust."},
      {&WindField::turbulence, "turbulence", {0, 1000}, "m/s", "The root of the mean square of the eddies' speed."},
      {&WindField::turbulenceSize, "turbulence_size", {1e-3, 1e6}, "m", "Across the largest eddies."},
  };
  return table;
}

template <>
const FieldTable<WindSource>& fieldsOf() {
  static const FieldTable<WindSource> table{
      {&WindSource::shape,
       "shape",
       {"jet", "blast", "whirl"},
       "It blows along its direction, away from its middle, or anticlockwise about its direction."},
      {&WindSource::position, "position", anywhere, "m", "Of its middle."},
      {&WindSource::direction, "direction", ranges::anySign, "", "Of a jet, or of a whirl's axis."},
      {&WindSource::radius, "radius", {1e-3, 1e6}, "m", "At which it has faded to nothing."},
      {&WindSource::speed, "speed", {-1000, 1000}, "m/s", "Near its middle."},
      {&WindSource::start, "start", ranges::endless, "s", "When it starts to rise, which takes a quarter of a second."},
      {&WindSource::stop, "stop", ranges::endless, "s", "When it starts to die down, which takes as long."},
  };
  return table;
}

std::string problemWithWaveHeight(const Water& water) {
  if (double{water.waveHeight} <= double{water.waveLength} / 7.999) return "";
  return fmt::format("must be at most {:g}, an eighth of 'wave_length'", water.waveLength / 8);
}

}  // namespace kerare
