#include "check/props.hpp"
#include "check/trial.hpp"

namespace kerare::cli::check {
namespace {

/// Between two wide walls that glow and send half of all light back, the radiance is twice their own.
void checkPathTracing(Trial& trial) {
  Material wall = matte(0.5F);
  wall.specular = 0;
  wall.emissive = {0.25F, 0.25F, 0.25F};
  Scene scene = emptyScene();
  put(scene, {-400, 400, -400, 400}, wall);
  put(scene, {-400, 400, -400, 400, 8}, wall);
  const Settings settings = only({{"paths.enabled", "true"}, {"paths.denoiser", "wavelet"}, {"samples", "32"}});
  trial.expect("two glowing walls", meanOver(trial.still(scene, withPerspective(), settings)), 0.5, 0.01);
}

/// The first face of a slab reflects 4%, and the second sends a little of its own 4% back through.
void checkTracedGlass(Trial& trial) {
  const Material glass{.roughness = 0,
                       .transmission = 1,
                       .thickness = 0.01F,
                       .attenuationDistance = 1,
                       .attenuationColor = {1, 0.25F, 1}};
  Scene scene = glowing({.z = -1});
  put(scene, {.z = 0.5}, glass);
  put(scene, {}, glass, {.rotation = {0, 1, 0, 0}});
  const Picture picture = trial.still(scene, headOn(), only({{"rays.glass", "true"}}));
  trial.expect("red through a slab", meanOver(picture, {}, 0), 0.96 / 1.04, 0.015);
  trial.expect("green through half a metre", meanOver(picture, {}, 1), 0.5 * 0.96 / 1.04, 0.015);
}

}  // namespace

std::vector<Check> pathChecks() { return {{"path_tracing", checkPathTracing}, {"traced_glass", checkTracedGlass}}; }

}  // namespace kerare::cli::check
