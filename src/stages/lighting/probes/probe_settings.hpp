#pragma once

#include "core/fields.hpp"
#include "scene/baked_light.hpp"

namespace kerare {

/// What changes the outcome of a bake.
struct BakeRecipe {
  /// The default of the first releases, whose files must still serve.
  static constexpr uint formerCount = 4000;

  uint count = 12000;
  uint rays = 1024;
  uint cubemaps = 8;
  uint bounces = 0;      ///< a copy of `rays.bounces`
  bool findsSun = true;  ///< a copy of `environment.find_sun`

  bool operator==(const BakeRecipe&) const = default;
};

struct ProbeSettings {
  bool enabled = false;
  BakeRecipe recipe;
  std::string file;
  bool cache = true;

  void declare(Fields& fields) {
    fields.flag("probes.enabled", enabled,
                "Light surfaces with baked probes and cubemaps, for bounce light without rays.");
    fields.integer("probes.count", recipe.count, {64, 16000}, "The most light probes that are placed automatically.");
    fields.integer("probes.rays", recipe.rays, {256, 4096}, "Paths traced from each, rounded down to a square.");
    fields.integer("probes.cubemaps", recipe.cubemaps, {0, BakedLight::mostCubemaps},
                   "The most reflection cubemaps that are placed automatically.");
    fields.path(
        "probes.file", file, [this](std::string name) { file = std::move(name); },
        "What `kerare bake` wrote for this scene.");
    fields.flag("probes.cache", cache, "Keep bakes in the user's cache folder, and look for them there.");
  }
};

}  // namespace kerare
