#include "io/scene_file_outdoors.hpp"

#include "core/limits.hpp"
#include "io/field_reader.hpp"
#include "scene/sun.hpp"

namespace kerare {
namespace {

OutdoorsDescription::Land readLand(const TomlTable& table) {
  OutdoorsDescription::Land land{.terrain = readFields<Terrain>(table),
                                 .file = readNamedFile(table, "file"),
                                 .baseColor = readNamedFile(table, "base_color_texture"),
                                 .holes = readNamedFile(table, "hole_texture"),
                                 .layers = readLayers(table),
                                 .line = table.line()};
  for (const char* key : {"hills", "resolution", "seed"}) {
    table.exclude({"file", key});
    if (table.find(key) != nullptr) table.require("hills");
  }
  table.read("hills", land.hills, 0.01, 1e4);
  table.readWhole("resolution", land.resolution, 2, limits::heightMapSide);
  table.readWhole("seed", land.seed, 0, 4e9);
  if (!land.baseColor.name.empty()) land.terrain.material.baseColor = {1, 1, 1};
  readField(table, fieldOf(&Material::baseColor), land.terrain.material);
  readField(table, fieldOf(&Material::roughness), land.terrain.material);
  return land;
}

OutdoorsDescription::Planting readPlanting(const TomlTable& table) {
  table.require("file");
  return {readFields<Vegetation>(table), readNamedFile(table, "file"), readNamedFile(table, "mask_texture"),
          table.line()};
}

/// A size brings a pool's defaults, and a wave length a height that suits it.
Water readWaterTable(const TomlTable& table) {
  Water water = readFields(table, table.find("size") != nullptr ? Water::pool({}, {}) : Water());
  if (table.find("wave_length") != nullptr && table.find("wave_height") == nullptr)
    water.waveHeight = water.waveLength / 40;
  if (const std::string problem = problemWithWaveHeight(water); !problem.empty()) table.refuse("wave_height", problem);
  return water;
}

}  // namespace

OutdoorsDescription readOutdoors(const TomlTable& root) {
  OutdoorsDescription outdoors;
  if (root.find("wind") != nullptr) outdoors.wind = readFields<Outdoors>(root).wind;
  if (const toml::table* given = root.table("wind_field")) {
    const TomlTable table(*given, keysOf<WindField>({"source"}));
    WindField& field = outdoors.windField.emplace(readFields<WindField>(table));
    for (const TomlTable& source : table.tables("source", keysOf<WindSource>()))
      field.sources.push_back(readFields<WindSource>(source));
    outdoors.windFieldLine = table.line();
  }
  if (const toml::table* table = root.table("terrain")) {
    outdoors.land = readLand({*table, keysOf<Terrain>({"hills", "resolution", "seed", "base_color",
                                                       "base_color_texture", "roughness", "layer"})});
  }
  for (const TomlTable& table : root.tables("vegetation", keysOf<Vegetation>())) {
    outdoors.plantings.push_back(readPlanting(table));
  }
  for (const TomlTable& table : root.tables("water", keysOf<Water>())) {
    outdoors.waters.push_back({readWaterTable(table), table.line()});
  }
  return outdoors;
}

std::optional<Environment> readSky(const TomlTable& root) {
  if (root.table("sky") == nullptr) return std::nullopt;
  root.exclude({"environment", "sky"});
  const TomlTable table(*root.table("sky"), keysOf<Sky>({"color", "rotation", "flare_element"}));
  const Sky sky = readFields<Sky>(table);
  if (!sky.date.empty() && !daysOfDate(sky.date))
    table.refuse("date", std::string("must be a date and a time with its offset from UTC, such as ") + dateExample);
  return readFields(table, Environment{.sky = sky});
}

}  // namespace kerare
