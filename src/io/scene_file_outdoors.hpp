#pragma once

#include "io/scene_file_layers.hpp"
#include "kerare/light.hpp"
#include "kerare/outdoors.hpp"

namespace kerare {

/// A scene file's `wind`, `[wind_field]`, `[terrain]`, `[[vegetation]]` and `[[water]]`, with none of the files that
/// they name opened.
struct OutdoorsDescription {
  struct Land {
    Terrain terrain;
    NamedFile file, baseColor, holes;
    std::vector<LayerDescription> layers;
    float hills = 0;  ///< of noise in place of a file; 0 for none
    unsigned resolution = 513, seed = 0;
    unsigned line = 0;
  };
  struct Planting {
    Vegetation vegetation;
    NamedFile file, mask;
    unsigned line = 0;
  };
  struct Pool {
    Water water;
    unsigned line = 0;
  };

  std::optional<Vec3> wind;
  std::optional<WindField> windField;
  unsigned windFieldLine = 0;
  std::optional<Land> land;
  std::vector<Planting> plantings;
  std::vector<Pool> waters;
};

OutdoorsDescription readOutdoors(const TomlTable& root);

/// The environment that `[sky]` describes, if there is one.
std::optional<Environment> readSky(const TomlTable& root);

}  // namespace kerare
