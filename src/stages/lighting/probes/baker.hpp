#pragma once

#include <functional>

#include "frame/light/environment.hpp"
#include "frame/light/light_set.hpp"
#include "services/rays/ray_scene.hpp"
#include "stages/lighting/probes/probe_settings.hpp"

namespace kerare {

/// What a bake works with. It runs graphs of its own, so no frame's may be half built.
struct BakeContext {
  gpu::Commands& commands;
  Uploader& uploader;
  const World& world;
  std::function<EnvironmentLight(Graph&)> addEnvironment;
  std::shared_ptr<const Panorama> coarseSky;  ///< may be null
  float skyLuminance;
  std::function<LightSet()> gatherLights;
  RaySettings rays;
  dvec3 viewer;
  std::function<void(double)> onProgress;  ///< may be empty
};

/// Around all instances that are drawn and do not move.
Box stillBounds(const World& world);

/// Places the probes and cubemaps, and traces their light. There must be still instances.
BakedLight bakeLight(const BakeContext& context, const BakeRecipe& recipe);

}  // namespace kerare
