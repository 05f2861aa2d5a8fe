#include <cmath>

#include "check/props.hpp"
#include "check/trial.hpp"

namespace kerare::cli::check {
namespace {

/// A rough white wall is Lambert's but for the few percent that its coating reflects.
constexpr double coating = 0.04;

void checkShade(Trial& trial) {
  Scene scene = emptyScene();
  put(scene, {}, matte());
  scene.addSun({std::sqrt(3.0), 0, 1}, whiteLux);
  trial.expect("a sun at 60 degrees", at(trial.still(scene, headOn(), only()), 0, 0), 0.5, coating);
}

void checkLights(Trial& trial) {
  constexpr int lamps = 40;
  Scene scene = emptyScene();
  put(scene, {}, matte());
  for (int i = 0; i < lamps; ++i) scene.addLight({.intensity = whiteLux / lamps, .castsShadows = false}, {{0, 0, 1}});
  const Picture picture = trial.still(scene, headOn(), only());
  trial.expect("under 40 lamps", at(picture, 0, 0), 1, 1.5 * coating);
  trial.expect("to the side", at(picture, 0.75, 0), std::pow(1 + std::pow(0.75 + onePixel / 2, 2), -1.5), coating);
}

void checkEnvironment(Trial& trial) {
  Panorama dome{32, 16, std::vector<float>(std::size_t{3} * 32 * 8, 1)};
  dome.rgb.resize(2 * dome.rgb.size());
  Scene scene;
  scene.setEnvironment({.panorama = std::make_shared<const Panorama>(dome)});
  put(scene, {.right = 0}, matte());
  // Tilted up by 30 degrees.
  put(scene, {.left = 0}, {.metallic = 1, .roughness = 0}, {.rotation = {-0.2588190451, 0, 0, 0.9659258263}});
  const Picture picture = trial.still(scene, headOn(), only());
  trial.expect("a wall under half a sky", at(picture, -0.5, 0), 0.5, coating);
  trial.expect("a mirror of the sky", at(picture, 0.5, 0), 1, 0.03);
}

void checkSky(Trial& trial) {
  Scene scene;
  scene.setEnvironment({.sky = Sky{.latitude = 0}});
  put(scene, {-1, 0, -1, 1}, matte(), lying());
  Settings settings = only({{"exposure.scale", "1e-5"}});
  // At the equator's noon, the ground gets 100,000 to 130,000 lux.
  trial.expect("lux at noon, in 100,000", at(trial.still(scene, fromAbove(), settings), -0.5, 0) * std::numbers::pi,
               1.15, 0.2);
  Shot north = withPerspective();
  north.camera = {.eye = {0, 2, 0}, .target = {0, 2002, -4000}, .fov = 80};
  put(scene, {-9000, 0, 0, 5000, -8000}, glow({}));
  const Picture picture = trial.still(scene, north, settings);
  // By Rayleigh's law, air scatters 0.18 times as much at 680 nm as at 440 nm, and haze adds some white.
  trial.expect("the sky's red over blue", at(picture, 0.5, 0.3, 0) / at(picture, 0.5, 0.3, 2), 0.23, 0.08);
  trial.expect("the same before a far wall", at(picture, -0.5, -0.3, 0) / at(picture, -0.5, -0.3, 2), 0.23, 0.08);

  // A full moon in the zenith gives 0.27 lux, of which the air takes an eighth. Its sky adds some.
  scene.setEnvironment({.sky = Sky{.hour = 0, .latitude = 0, .moon = 1, .stars = 1}});
  trial.expect("lux under a full moon", at(trial.still(scene, fromAbove(), only()), -0.5, 0) * std::numbers::pi, 0.25,
               0.04);
  trial.still(scene, north, only());
  // An overcast day has 10,000 to 30,000 lux, and is grey.
  scene.setEnvironment({.sky = Sky{.latitude = 0, .cumulus = 1}});
  trial.expect("lux under clouds, in 100,000",
               at(trial.still(scene, fromAbove(), settings), -0.5, 0) * std::numbers::pi, 0.2, 0.15);
  const Picture overcast = trial.still(scene, north, settings);
  trial.expect("their red over blue", at(overcast, 0.5, 0.3, 0) / at(overcast, 0.5, 0.3, 2), 0.9, 0.3);
}

/// A wall on which a strip casts its shadow from X = -0.5 to 0, lit to 0.71 elsewhere.
Scene wallWithShadow(const Material& wall = matte()) {
  Scene scene = emptyScene();
  put(scene, {}, wall);
  put(scene, {0.5, 1, -2, 2, 1}, matte());
  scene.addSun({1, 0, 1}, whiteLux);
  return scene;
}

void expectShadow(Trial& trial, const Settings& settings) {
  const Picture picture = trial.still(wallWithShadow(), headOn(), settings);
  trial.expect("in a sun's shadow", at(picture, -0.25, 0), 0, 0.01);
  trial.expect("the shadow's width", 1.5 * (1 - meanOver(picture, {.right = 0.5}) / at(picture, 0.3, 0)), 0.5, 0.04);
}

void checkShadows(Trial& trial) {
  expectShadow(trial, only({{"shadows.enabled", "true"}}));
  Scene scene = emptyScene();
  put(scene, {}, matte());
  put(scene, {0.1, 0.3, -2, 2, 0.5}, matte());
  scene.addLight({.intensity = whiteLux}, {{0, 0, 1}});
  const Picture picture = trial.still(scene, headOn(), only({{"shadows.enabled", "true"}}));
  trial.expect("in a lamp's shadow", at(picture, 0.45, 0), 0, 0.01);
  trial.expect("beside it", at(picture, -0.45, 0), std::pow(1 + 0.45 * 0.45, -1.5), 1.5 * coating);
}

void checkTracedShadows(Trial& trial) {
  expectShadow(trial, only({{"shadows.enabled", "true"}, {"rays.shadows", "1"}}));
}

void checkRays(Trial& trial) {
  expectShadow(trial, only({{"shadows.enabled", "true"}, {"rays.shadows", "1"}, {"rays.tracer", "host"}}));
}

void checkSkin(Trial& trial) {
  Material skin = matte();
  skin.scattering = {0.1F, 0.001F, 0.001F};
  const Picture picture = trial.still(wallWithShadow(skin), headOn(), only({{"shadows.enabled", "true"}}));
  // Whatever the profile, half of what spreads crosses a straight edge, and no light is lost.
  const Sheet edge{-0.25, 0.25};
  trial.expect("red kept over an edge", meanOver(picture, edge, 0) / meanOver(picture, edge, 2), 1, 0.1);
  trial.expect("red just within a shadow", at(picture, -0.05, 0, 0) / at(picture, 0.3, 0, 2), 0.3, 0.2);
  trial.expect("blue there", at(picture, -0.08, 0, 2), 0, 0.02);
}

/// A floor and a wall under an even sky, of which each hides half from the other where they meet.
void expectCorner(Trial& trial, const Settings& settings) {
  // They are dark, so that neither lights the other.
  Scene scene = emptyScene(1);
  put(scene, {-3, 3, 0, 4}, matte(0.1F));
  put(scene, {-3, 3, -4, 0}, matte(0.1F), lying());
  Shot shot = withPerspective();
  shot.camera.eye = {0, 1.5, 1.5};
  const Picture picture = trial.still(scene, shot, settings);
  const Picture open = trial.still(scene, shot, only());
  const auto left = [&](const Sheet& region) { return meanOver(picture, region) / meanOver(open, region); };
  trial.expect("in a corner", left({-0.5, 0.5, -0.06, 0.06}), 0.7, 0.2);
  trial.expect("far from it", left({-0.5, 0.5, 0.8, 0.95}), 1, 0.03);
}

void checkOcclusion(Trial& trial) {
  for (const char* method : {"horizon", "scalable", "adaptive"})
    expectCorner(trial, only({{"ao.enabled", "true"}, {"ao.radius", "0.5"}, {"ao.method", method}}));
}

void checkDistanceField(Trial& trial) {
  expectCorner(
      trial,
      only({{"distance_field.enabled", "true"}, {"distance_field.radius", "0.5"}, {"distance_field.occlusion", "1"}}));
}

void checkNoise(Trial& trial) {
  Scene scene = emptyScene(1);
  put(scene, {}, matte());
  const Picture noise = trial.resource(scene, headOn(), only({{"ao.enabled", "true"}}), "blue noise");
  trial.expect("its mean", meanOver(noise), 0.5, 0.01);
}

void checkReflections(Trial& trial) {
  Scene scene = glowing({-2, 0, 0, 2, -1});
  put(scene, {}, {.metallic = 1, .roughness = 0}, lying());
  Shot shot = withPerspective();
  shot.camera = {.eye = {0, 0.5, 2}, .target = {0, 0, -1}};
  const Picture picture = trial.still(scene, shot, only({{"reflections.enabled", "true"}}));
  trial.expect("a lamp in a mirror", at(picture, -0.3, -0.3), 1, 0.05);
  trial.expect("nothing in a mirror", at(picture, 0.3, -0.3), 0, 0.02);
}

/// A closed room whose walls give off 0.25 and reflect half, so that all of it shows 0.25 / (1 - 0.5).
Scene furnace() {
  Scene scene = emptyScene();
  Material wall = matte(0.5F);
  wall.emissive = {0.25F, 0.25F, 0.25F};
  const MaterialId material = scene.addMaterial(wall);
  const Mesh sheet = meshOf({-3, 3, -3, 3, -3});
  const double h = std::sqrt(0.5);
  for (const Quat& turn :
       {Quat{}, Quat{0, 1, 0, 0}, Quat{0, h, 0, h}, Quat{0, -h, 0, h}, Quat{h, 0, 0, h}, Quat{-h, 0, 0, h}})
    scene.addObject(sheet, material, {.rotation = turn});
  return scene;
}

void checkProbes(Trial& trial) {
  const Settings settings = only({{"probes.enabled", "true"},
                                  {"probes.count", "64"},
                                  {"probes.rays", "256"},
                                  {"probes.cubemaps", "1"},
                                  {"probes.cache", "false"}});
  trial.expect("a glowing room", meanOver(trial.still(furnace(), withPerspective(), settings)), 0.5, 0.03);
}

void checkTracedLight(Trial& trial) {
  trial.expect("a glowing room", meanOver(trial.still(furnace(), withPerspective(), only({{"rays.light", "true"}}))),
               0.5, 0.03);
}

void checkDenoise(Trial& trial) {
  Scene scene = furnace();
  const Picture picture = trial.film(scene, withPerspective(), only({{"rays.light", "true"}}), 3);
  for (const double x : {-0.5, 0.5}) trial.expect("one pixel of a glowing room", at(picture, x, 0.1), 0.5, 0.05);
}

/// A texture camera films a sheet for a monitor, which lies behind the eye and faces a mirror.
void checkMirrors(Trial& trial) {
  Scene scene = glowing({.left = 98, .right = 102}, 0.5F);
  const NodeId camera = scene.addTextureCamera(
      {.width = 16, .height = 16, .changes = {{"raw", "true"}, {"exposure.auto", "false"}}}, {{100, 0, 1}});
  Material monitor = glow({1, 1, 1});
  monitor.emissiveTexture = {scene.textureOf(camera)};
  put(scene, {-2, 0, -1, 1}, monitor, {{0, 0, 6}, {0, 1, 0, 0}});
  scene.addMirror({.size = {4, 4}});
  const Picture picture = trial.still(scene, withPerspective(), only());
  trial.expect("a monitor's reflection", at(picture, 0.25, 0), 0.95 * 0.5, 0.01);
  trial.expect("its place", centroidOf(picture).x, 0.25, 0.01);
}

/// Under an even sky, a square of side 1 at a height of 0.5 blocks 0.554 of the light below its middle, by its form
/// factor. Seen from low down, that point is clear of the square.
void checkGround(Trial& trial) {
  Scene scene = emptyScene(1);
  put(scene, {-0.5, 0.5, -0.5, 0.5}, matte(), lying(0.5));
  Shot shot = headOn();
  shot.camera = {.eye = {0, 1, 3}, .height = 1};
  const Picture picture = trial.still(scene, shot,
                                      only({{"background.mode", "transparent"},
                                            {"ground.mode", "shadow"},
                                            {"ground.auto", "false"},
                                            {"ground.opacity", "1"},
                                            {"ground.resolution", "96"},
                                            {"ground.rays", "48"}}));
  trial.expect("the shadow under a square", at(picture, 0, 0, 3), 0.554, 0.02);
  trial.expect("the picture's corner", valueOf(picture, 0, side - 1, 3), 0, 0);
}

}  // namespace

std::vector<Check> lightingChecks() {
  return {{"shade", checkShade},
          {"lights", checkLights},
          {"environment", checkEnvironment},
          {"sky", checkSky},
          {"shadows", checkShadows},
          {"traced_shadows", checkTracedShadows},
          {"rays", checkRays},
          {"skin", checkSkin},
          {"noise", checkNoise},
          {"occlusion", checkOcclusion},
          {"distance_field", checkDistanceField},
          {"reflections", checkReflections},
          {"mirrors", checkMirrors},
          {"ground", checkGround},
          {"probes", checkProbes},
          {"traced_light", checkTracedLight},
          {"denoise", checkDenoise}};
}

}  // namespace kerare::cli::check
