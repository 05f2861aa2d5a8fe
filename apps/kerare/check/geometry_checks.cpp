#include <cmath>

#include "check/props.hpp"
#include "check/trial.hpp"

namespace kerare::cli::check {
namespace {

/// Black and white squares, with white at the top left.
std::shared_ptr<const Bitmap> checkerboard(unsigned texels, unsigned squares) {
  Bitmap board{texels, texels};
  for (unsigned i = 0; i < texels * texels; ++i) {
    const std::uint8_t grey = (i % texels * squares / texels + i / texels * squares / texels) % 2 == 0 ? 255 : 0;
    board.rgba.insert(board.rgba.end(), {grey, grey, grey, grey});
  }
  return std::make_shared<const Bitmap>(std::move(board));
}

void checkRaster(Trial& trial) {
  Scene scene = glowing({-1, 0, -1, 1});
  scene.addObject(meshOf({0, 1, -0.5, 0.5}, 40), scene.addMaterial(glow({1, 1, 1})));
  put(scene, {-0.5, 0.5, 0, 1, 0.5}, glow({}));
  const Picture picture = trial.still(scene, headOn(), only({{"lod.error", "0"}}));
  trial.expect("large triangles' area", meanOver(picture, {.right = 0}), 0.75, 1e-3);
  trial.expect("small triangles' area", meanOver(picture, {.left = 0}), 0.375, 1e-3);

  Material net = glow({1, 1, 1});
  net.alphaMode = Material::AlphaMode::Mask;
  net.baseColorTexture = {checkerboard(64, 2)};
  scene = emptyScene();
  put(scene, {-1, 1, -1, 1}, net);
  trial.expect("a cut-out's area", meanOver(trial.still(scene, headOn(), only())), 0.5, 0.01);
}

Scene texturedSheet(unsigned texels, unsigned squares) {
  Material material = glow({1, 1, 1});
  material.emissiveTexture = {checkerboard(texels, squares)};
  Scene scene = emptyScene();
  put(scene, {-1, 1, -1, 1}, material);
  return scene;
}

void checkGbuffer(Trial& trial) {
  const Picture coarse = trial.still(texturedSheet(128, 2), headOn(), only());
  trial.expect("a white texel", at(coarse, -0.5, 0.5), 1, 0.02);
  trial.expect("a black texel", at(coarse, 0.5, 0.5), 0, 0.02);
  trial.expect("a mip's grey", at(trial.still(texturedSheet(256, 256), headOn(), only()), 0.3, 0.3), 0.5, 0.02);
}

void checkCoarse(Trial& trial) {
  Scene scene = emptyScene();
  put(scene, {.right = onePixel}, glow({0.25F, 0.25F, 0.25F}));
  const Settings settings = only({{"taa.enabled", "true"}, {"coarse.enabled", "true"}, {"coarse.tolerance", "255"}});
  const Picture picture = trial.film(scene, headOn(), settings, 8);
  trial.expect("a flat sheet", meanOver(picture, {.right = -0.1}), 0.25, 0.002);
  trial.expect("its width in pixels", meanOver(picture) * 4 * side, 33, 0.2);
}

void checkStreaming(Trial& trial) {
  // Its coarsest level, which is all that it starts with, is even grey.
  const Picture picture = trial.still(texturedSheet(256, 64), headOn(),
                                      only({{"streaming.budget", "4"}, {"textures.compression", "always"}}));
  trial.expect("the finest detail", valueOf(picture, 20, 20) - valueOf(picture, 21, 20), 1, 0.05);
}

void checkSimulate(Trial& trial) {
  Scene scene = emptyScene();
  Material cloth = glow({1, 1, 1});
  cloth.doubleSided = true;
  const NodeId sheet = scene.addObject(meshOf({-0.25, 0.25, 0.25, 0.75}, 6), scene.addMaterial(cloth));
  scene.setCloth(sheet, {.weight = 10, .collidesWithScene = false});
  scene.setTime(0.4);
  trial.expect("cloth's free fall", 0.5 - centroidOf(trial.still(scene, headOn(), only())).y, 9.81 * 0.4 * 0.4 / 2,
               0.08);

  // It falls away from the eye onto a black body, and would be hidden if it passed through.
  const MeshData wall{.positions = {-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0},
                      .indices = {0, 1, 2, 0, 2, 3},
                      .joints = std::vector<std::uint16_t>(16),
                      .weights = std::vector<float>(16, 1)};
  scene.setSkin(scene.addObject(Mesh(wall), scene.addMaterial(glow({})), {{0, 0, -0.1}}),
                {.joints = {scene.addGroup()}});
  scene.setCloth(sheet, {.weight = 10,
                         .collidesWithScene = false,
                         .air = {.gravity = {0, 0, -9.81}},
                         .collidesWithBodies = true,
                         .collidesWithItself = true});
  trial.expect("cloth's area on a body", meanOver(trial.still(scene, headOn(), only())), 0.0625, 0.005);
}

void checkTerrain(Trial& trial) {
  Scene scene = emptyScene();
  const auto ramp = std::make_shared<const HeightMap>(HeightMap{2, 2, {0, 1, 0, 1}});
  scene.setOutdoors({.terrain = Terrain{.heightMap = ramp, .size = {4, 1, 4}, .material = glow({1, 1, 1})}});
  trial.expect("its area", meanOver(trial.still(scene, fromAbove(), only())), 1, 1e-3);
  const DataLayers layers = trial.data(scene, fromAbove(), scene);
  for (const double x : {-0.5 + onePixel / 2, 0.5 + onePixel / 2})
    trial.expect("a ramp's height", 2 - static_cast<double>(layers.depth[indexAt(x, 0)]), (x + 2) / 4, 0.01);
}

void checkVegetation(Trial& trial) {
  Scene tile = emptyScene();
  put(tile, {-0.04, 0.04, -0.04, 0.04}, glow({1, 1, 1}), lying(0.1));
  Scene scene = emptyScene();
  scene.setOutdoors({.terrain = Terrain{.size = {4, 1, 4}, .material = glow({})},
                     .vegetation = {{.plant = makePlant(tile), .density = 25, .scales = {1, 1}, .variation = 0}}});
  trial.expect("the ground covered", meanOver(trial.still(scene, fromAbove(), only())), 25 * 0.08 * 0.08, 0.03);
}

void checkDecals(Trial& trial) {
  Scene scene = emptyScene(1);
  put(scene, {}, matte());
  scene.addEffect(Decal{.color = {0.25F, 0.25F, 0.25F}, .roughness = 1});
  const Picture picture = trial.still(scene, headOn(), only({{"debug.view", "base_color"}}));
  trial.expect("the colour under one", at(picture, 0.3, 0.3), 0.25, 0.02);
  trial.expect("the colour beside it", at(picture, 0.7, 0.3), 1, 0.02);
}

void checkWetness(Trial& trial) {
  Scene scene = emptyScene(1);
  put(scene, {}, matte(), lying());
  put(scene, {0, 2, -2, 2}, matte(), lying(3));
  scene.addEffect(Wetness{.puddles = 0, .ripples = 0});
  const Picture picture = trial.still(scene, fromAbove(), only({{"debug.view", "base_color"}}));
  trial.expect("soaked white", at(picture, -0.6, 0), 0.45, 0.03);
  trial.expect("white under a roof", at(picture, 0.6, 0), 1, 0.03);
}

}  // namespace

std::vector<Check> geometryChecks() {
  return {{"raster", checkRaster},         {"gbuffer", checkGbuffer},   {"coarse", checkCoarse},
          {"streaming", checkStreaming},   {"simulate", checkSimulate}, {"terrain", checkTerrain},
          {"vegetation", checkVegetation}, {"decals", checkDecals},     {"wetness", checkWetness}};
}

}  // namespace kerare::cli::check
