// Bloom from a pyramid of blurs (Jimenez 2014, "Next Generation Post Processing in Call of Duty: Advanced Warfare"),
// and the streaks of anamorphic lenses and star filters (Kawase 2003, "Frame Buffer Postprocessing Effects in
// DOUBLE-S.T.E.A.L").
// Reads: the picture; the exposure's gain.
// Writes: the glow, at a quarter of the size.

#pragma once

#include "frame/camera/bloom.hpp"
#include "frame/frame.hpp"
#include "frame/image_setting.hpp"

namespace kerare {

struct BloomSettings {
  bool enabled = true;
  float amount = 0.12F;
  float threshold = 1;
  float scatter = 0.65F;
  ImageSetting dirt;
  float dirtAmount = 4;
  uint streaks = 0;
  float streakAmount = 0.5F;
  float streakLength = 50;
  float streakAngle = 0;
  vec3 streakTint{1};
  std::shared_ptr<const std::vector<struct GlowSource>> allRound{};  ///< for a face of a panorama; no key sets it

  void declare(Fields& fields) {
    fields.flag("bloom.enabled", enabled, "Bright light glows.");
    fields.number("bloom.amount", amount, {0, 4}, "The share of bright light that is scattered.");
    fields.number("bloom.threshold", threshold, {0, 1000},
                  "The exposed brightness at which light starts to glow; white is 1.");
    fields.number("bloom.scatter", scatter, {0, 1}, "How far the glow spreads.");
    dirt.declare(fields, "bloom.dirt", "A picture of dirt on the lens, which the glow lights up.");
    fields.number("bloom.dirt_amount", dirtAmount, {0, 100}, "How many times brighter the glow is under white dirt.");
    fields.integer(
        "bloom.streaks", streaks, {0, 4},
        "How many lines of light pass through a highlight: 1 for an anamorphic lens, more for a star filter.");
    fields.number("bloom.streak_amount", streakAmount, {0, 10},
                  "The light in the streaks, as a share of that in the glow.");
    fields.number("bloom.streak_length", streakLength, {1, 200, "%"}, "How far they reach, of the picture's height.");
    fields.number("bloom.streak_angle", streakAngle, {-360, 360, "degrees"}, "Of the first, anticlockwise from level.");
    fields.color("bloom.streak_tint", streakTint, {0, 10}, "Their colour.");
  }
  void makeRaw() { *this = {.enabled = false}; }
};

/// `gain` may be empty.
Bloom addBloom(const Frame& frame, Image color, Buffer gain);

}  // namespace kerare
