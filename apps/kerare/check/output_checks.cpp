#include <cmath>

#include "check/props.hpp"
#include "check/trial.hpp"

namespace kerare::cli::check {
namespace {

/// Along an edge that rises by a pixel in every 8, the light in a column is off by 0.25 pixels in the mean unless it
/// is smoothed.
void expectSmoothEdge(Trial& trial, const Settings& settings) {
  const double half = std::atan(0.125) / 2;
  Scene scene = emptyScene();
  put(scene, {.top = 0}, glow({1, 1, 1}), {.rotation = {0, 0, std::sin(half), std::cos(half)}});
  const Picture picture = trial.still(scene, headOn(PixelFormat::Srgb8), settings);
  double error = 0;
  for (unsigned column = 16; column < 48; ++column) {
    double light = 0;
    for (unsigned row = 0; row < side; ++row) {
      const double value = valueOf(picture, column, row);
      light += value < 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
    }
    error += std::abs(light - (side / 2.0 + (column + 0.5 - side / 2.0) / 8));
  }
  trial.expect("pixels that an edge is off", error / 32, 0, 0.2);
}

void checkFxaa(Trial& trial) { expectSmoothEdge(trial, only({{"fxaa.enabled", "true"}})); }

void checkSmaa(Trial& trial) { expectSmoothEdge(trial, only({{"smaa.enabled", "true"}})); }

void checkUpscale(Trial& trial) {
  const Picture picture =
      trial.still(glowing({-0.5, 0.25, -0.5, 0.5}), headOn(PixelFormat::Srgb8), only({{"resolution.scale", "0.5"}}));
  trial.expect("a rectangle's area", meanOver(picture), 0.1875, 0.015);
  trial.expect("its centre", centroidOf(picture).x, -0.125, 0.01);
}

void checkStereo(Trial& trial) {
  Shot shot = withPerspective();
  shot.width = 2 * side;
  // Halfway to where the eyes converge, each sees it moved inwards by half their distance.
  const Picture picture =
      trial.still(glowing({-0.125, 0.125, -0.125, 0.125, 1}), shot, only({{"stereo.separation", "0.25"}}));
  trial.expect("the left eye's shift", 2 * centroidOf(picture, {.right = 0}).x + 1, 0.125, 0.02);
  trial.expect("the right eye's", 2 * centroidOf(picture, {.left = 0}).x - 1, -0.125, 0.02);
}

void checkInterpolation(Trial& trial) {
  Scene scene = emptyScene();
  const NodeId patch = put(scene, {-0.125, 0.125, -0.125, 0.125}, glow({1, 1, 1}));
  const Settings settings = only({{"interpolation.enabled", "true"}});
  Shot shot = headOn();
  trial.film(scene, shot, settings, 3, [&](unsigned frame) { scene.setTransform(patch, {{0.5 * frame - 0.5, 0, 0}}); });
  shot.between = 0.25;
  const Picture picture = trial.frame(scene, shot, settings);
  trial.expect("a patch's place, a quarter of the way", centroidOf(picture).x, 0.125, 0.01);
  trial.expect("its brightness", at(picture, 0.125, 0), 1, 0.01);
}

void checkBending(Trial& trial) {
  Shot shot = withPerspective();
  constexpr double middle = (side - 1) / 2.0;
  shot.camera.intrinsics = Intrinsics{side, side, middle, middle, side, side, {-0.5}};
  const Picture picture = trial.still(glowing({0.625, 0.875, -0.125, 0.125}), shot, only({{"samples", "8"}}));
  // 0.75 (1 - 0.5 0.375²), and a little less for the patch's own width.
  trial.expect("a bent patch's place", centroidOf(picture).x, 0.693, 0.01);
}

void checkUi(Trial& trial) {
  Scene scene = glowing({}, 0);
  scene.addUi({.widgets = {{.size = {32, 16}, .sprite = Widget::Sprite{.color = {0.5F, 0.5F, 0.5F}}}}, .height = 0});
  const Picture picture = trial.still(scene, headOn(PixelFormat::Srgb8), only());
  trial.expect("a widget's colour", at(picture, -0.5, 0.75), 0.7354, 0.003);
  trial.expect("its area", meanOver(picture) / 0.7354, 0.125, 0.003);
}

void checkDisplay(Trial& trial) {
  const Scene scene = glowing({}, 0.5F);
  const Picture dimmed =
      trial.still(scene, headOn(PixelFormat::Srgb8), only({{"display.white", "0.5"}, {"display.sharpen", "0.5"}}));
  trial.expect("half the signal", at(dimmed, 0, 0), 0.7354 / 2, 0.004);
  const Picture hdr = trial.still(scene, headOn(PixelFormat::Hdr10), only({{"display.paper_white", "200"}}));
  trial.expect("100 cd/m2 in PQ", at(hdr, 0, 0), 0.5081, 0.003);
}

void checkDebug(Trial& trial) {
  Scene scene = emptyScene();
  put(scene, {}, matte(0.25F));
  trial.expect("a base colour", at(trial.still(scene, headOn(), only({{"debug.view", "base_color"}})), 0, 0), 0.25,
               0.01);
}

void checkDebugLines(Trial& trial) {
  Scene scene = glowing({}, 0);
  scene.addDebugLine({.from = {-2, 0.5, 1}, .to = {2, 0.5, 1}, .width = 4});
  const Picture picture = trial.still(scene, headOn(PixelFormat::Srgb8), only());
  trial.expect("a line's width", meanOver(picture) * side, 4, 0.05);
  trial.expect("its place", centroidOf(picture).y, 0.5, 0.005);
}

void checkOutlines(Trial& trial) {
  Scene scene = glowing({}, 0);
  put(scene, {.top = 0.5, .z = 1}, glow({}));
  const Picture picture = trial.still(
      scene, headOn(), only({{"outlines.enabled", "true"}, {"outlines.width", "3"}, {"outlines.color", "1"}}));
  trial.expect("a line's width", meanOver(picture) * side, 3, 0.05);
  trial.expect("its place", centroidOf(picture).y, 0.5, 0.01);
}

void checkDataLayers(Trial& trial) {
  Scene scene = emptyScene();
  put(scene, {.z = 0.75}, matte(0.25F));
  const DataLayers layers = trial.data(scene, withPerspective(), scene);
  const std::size_t index = indexAt(0.5, 0.5);
  trial.expect("depth", static_cast<double>(layers.depth[index]), 1.25, 1e-4);
  trial.expect("normal", static_cast<double>(layers.normal[3 * index + 2]), 1, 1e-4);
  trial.expect("albedo", static_cast<double>(layers.albedo[3 * index]), 0.25, 1e-3);
}

}  // namespace

std::vector<Check> outputChecks() {
  return {{"fxaa", checkFxaa},
          {"smaa", checkSmaa},
          {"upscale", checkUpscale},
          {"stereo", checkStereo},
          {"interpolation", checkInterpolation},
          {"bending", checkBending},
          {"ui", checkUi},
          {"display", checkDisplay},
          {"debug", checkDebug},
          {"debug_lines", checkDebugLines},
          {"outlines", checkOutlines},
          {"data_layers", checkDataLayers}};
}

}  // namespace kerare::cli::check
