#pragma once

#include <optional>

#include "core/table.hpp"
#include "kerare/light.hpp"
#include "scene/geometry.hpp"

namespace kerare {

/// One primitive at one place.
struct Instance {
  GeometryRef geometry;
  uint material = 0;
  uint node = noIndex;
  dmat4 worldFromObject{1};

  [[nodiscard]] Box bounds() const { return geometry->bounds.transformed(worldFromObject); }
};

struct PlacedLight {
  Light light;
  dmat4 worldFromLight{1};
};

/// All of a scene that drawing needs, with the hierarchy flattened. A copy is a snapshot.
struct Content {
  Table<Instance> instances;
  Table<Material> materials;
  Table<PlacedLight> lights;
  std::optional<Environment> chosenEnvironment;

  [[nodiscard]] Environment environment() const {
    if (chosenEnvironment) return *chosenEnvironment;
    return lights.size() > 0 ? Environment::none() : Environment::studio();
  }
};

}  // namespace kerare
