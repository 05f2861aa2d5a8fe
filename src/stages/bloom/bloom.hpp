#pragma once

#include "graph/graph.hpp"
#include "stages/common/image_setting.hpp"

namespace kerare {

struct BloomSettings {
  bool enabled = true;
  float amount = 0.12F;
  float threshold = 1;
  float scatter = 0.65F;
  ImageSetting dirt;
  float dirtAmount = 4;

  void declare(Fields& fields) {
    fields.flag("bloom.enabled", enabled, "Bright light glows.");
    fields.number("bloom.amount", amount, {0, 4}, "The share of bright light that is scattered.");
    fields.number("bloom.threshold", threshold, {0, 1000},
                  "The exposed brightness at which light starts to glow; white is 1.");
    fields.number("bloom.scatter", scatter, {0, 1}, "How far the glow spreads.");
    dirt.declare(fields, "bloom.dirt", "A picture of dirt on the lens, which the glow lights up.");
    fields.number("bloom.dirt_amount", dirtAmount, {0, 100}, "How many times brighter the glow is under white dirt.");
  }
};

/// The exposed light that the lens scatters, at a quarter of the size. `gain` may be empty.
Image addBloom(Graph& graph, const BloomSettings& settings, Image color, Buffer gain);

}  // namespace kerare
