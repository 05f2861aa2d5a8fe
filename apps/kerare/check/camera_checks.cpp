#include <cmath>

#include "check/props.hpp"
#include "check/trial.hpp"

namespace kerare::cli::check {
namespace {

/// So dim that weighing samples by their brightness changes little.
constexpr float dim = 0.0625F;

/// The share of light in a column that an edge cuts in half.
double halfCovered(const Picture& picture) {
  return meanOver(picture, {0, onePixel, -0.5, 0.5}) / static_cast<double>(dim);
}

void checkAccumulate(Trial& trial) {
  const Picture picture = trial.still(glowing({.right = onePixel / 2}, dim), headOn(), only({{"samples", "16"}}));
  trial.expect("a half-covered pixel", halfCovered(picture), 0.5, 0.07);
}

void checkTaa(Trial& trial) {
  Scene scene = glowing({.right = onePixel / 2}, dim);
  trial.expect("a half-covered pixel", halfCovered(trial.film(scene, headOn(), only({{"taa.enabled", "true"}}), 24)),
               0.5, 0.1);
  const Settings enlarging = only({{"taa.enabled", "true"}, {"resolution.scale", "0.5"}});
  trial.expect("the same from half the size", halfCovered(trial.film(scene, headOn(), enlarging, 32)), 0.5, 0.15);
}

void checkInterlace(Trial& trial) {
  Scene scene = glowing({-0.5, 0.25 + onePixel, -1, 1}, dim);
  const Picture picture = trial.film(scene, headOn(), only({{"resolution.interlace", "true"}}), 4);
  trial.expect("a width in pixels", meanOver(picture) / static_cast<double>(dim) * side, 25, 0.3);
}

void checkMotion(Trial& trial) {
  Scene scene = emptyScene();
  const NodeId square = put(scene, {-0.5, 0.5, -0.5, 0.5}, glow({1, 1, 1}));
  const Scene earlier = scene;
  scene.setTransform(square, {{4 * onePixel, 2 * onePixel, 0}});
  const DataLayers layers = trial.data(scene, headOn(), earlier);
  trial.expect("pixels moved right", static_cast<double>(layers.velocity[2 * indexAt(0, 0)]), 4, 0.02);
  trial.expect("pixels moved down", static_cast<double>(layers.velocity[2 * indexAt(0, 0) + 1]), -2, 0.02);
}

void checkMotionBlur(Trial& trial) {
  Scene scene = emptyScene();
  put(scene, {.z = -0.5}, glow({}));
  const NodeId square = put(scene, {-0.5, 0.5, -0.5, 0.5}, glow({dim, dim, dim}));
  const Settings settings = only({{"motion_blur.enabled", "true"}, {"motion_blur.shutter_angle", "360"}});
  const Picture picture = trial.film(scene, headOn(), settings, 2, [&](unsigned frame) {
    scene.setTransform(square, {{frame == 0 ? -8 * onePixel : 0, 0, 0}});
  });
  // The edge becomes a ramp of 8 pixels.
  trial.expect("1.5 pixels beyond an edge", at(picture, 0.5 + 1.5 * onePixel, 0) / static_cast<double>(dim), 2.5 / 8,
               0.12);
  trial.expect("the light kept", meanOver(picture) / static_cast<double>(dim), 0.25, 0.02);
}

void checkDefocus(Trial& trial) {
  Scene scene = glowing({.right = 0}, dim);
  put(scene, {.left = 0}, glow({}));
  // An aperture of 0.25 m that is focused halfway spreads a point over 0.25 m, or 8 pixels.
  const Settings settings = only({{"dof.enabled", "true"},
                                  {"dof.focal_length", "25"},
                                  {"dof.f_stop", "0.1"},
                                  {"dof.focus_distance", "1"},
                                  {"dof.max_blur", "30"}});
  const Picture picture = trial.still(scene, withPerspective(), settings);
  const double off = 1.5 / 4;
  const double segment = (std::acos(off) - off * std::sqrt(1 - off * off)) / std::numbers::pi;
  trial.expect("1.5 pixels beyond an edge", at(picture, 1.5 * onePixel, 0) / static_cast<double>(dim), segment, 0.08);
  trial.expect("the light kept", meanOver(picture) / static_cast<double>(dim), 0.5, 0.02);
}

void checkExposure(Trial& trial) {
  const Settings settings = only({{"exposure.auto", "true"}});
  const auto lit = [&](float lux) {
    Scene scene = emptyScene();
    put(scene, {}, matte(0.18F));
    scene.addSun({0, 0, 1}, lux);
    return at(trial.still(scene, headOn(), settings), 0, 0);
  };
  trial.expect("a grey card in daylight", lit(10000), 0.18, 0.03);
  trial.expect("the same in a room", lit(300), 0.18, 0.03);
}

void checkLocalExposure(Trial& trial) {
  const Picture picture = trial.still(glowing({}, 2), headOn(), only({{"exposure.local_highlights", "0.5"}}));
  trial.expect("halfway to middle grey", at(picture, 0, 0), std::sqrt(2 * 0.18), 0.05);
}

void checkBloom(Trial& trial) {
  const Settings settings = only({{"bloom.enabled", "true"}, {"bloom.amount", "0.5"}, {"bloom.threshold", "0"}});
  const Picture picture = trial.still(glowing({-0.0625, 0.0625, -0.0625, 0.0625}, 16), headOn(), settings);
  trial.expect("the light in all", meanOver(picture) * 16, 1.5, 0.15);
  trial.expect("the glow's centre", centroidOf(picture, {.bottom = 0.1}).x, 0, 0.02);
}

void checkFlares(Trial& trial) {
  Scene scene = emptyScene();
  put(scene, {.z = -1}, {.baseColor = {}, .unlit = true});
  scene.addLight({.intensity = 100, .castsShadows = false}, {{0.25, 0, 0}});
  const Settings settings = only({{"flare.enabled", "true"}, {"flare.style", "star"}});
  trial.expect("a star's centre", centroidOf(trial.still(scene, withPerspective(), settings)).x, 0.25, 0.04);
  put(scene, {.z = 0.5}, {.baseColor = {}, .unlit = true});
  trial.expect("that of a hidden lamp", meanOver(trial.still(scene, withPerspective(), settings)), 0, 1e-5);
}

void checkFinish(Trial& trial) {
  const Scene scene = glowing({}, 0.5F);
  trial.expect("0.5 in sRGB", at(trial.still(scene, headOn(PixelFormat::Srgb8), only()), 0, 0), 0.7354, 0.003);
  // Below its shoulder, PBR Neutral takes off 0.04.
  const Picture toned = trial.still(scene, headOn(PixelFormat::Srgb8), only({{"tone.curve", "neutral"}}));
  trial.expect("the same, tone mapped", at(toned, 0, 0), 0.7084, 0.003);
}

}  // namespace

std::vector<Check> cameraChecks() {
  return {{"accumulate", checkAccumulate},
          {"taa", checkTaa},
          {"interlace", checkInterlace},
          {"motion", checkMotion},
          {"motion_blur", checkMotionBlur},
          {"defocus", checkDefocus},
          {"exposure", checkExposure},
          {"local_exposure", checkLocalExposure},
          {"bloom", checkBloom},
          {"flares", checkFlares},
          {"finish", checkFinish}};
}

}  // namespace kerare::cli::check
