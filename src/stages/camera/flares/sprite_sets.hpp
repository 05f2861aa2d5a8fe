#pragma once

#include <vector>

#include "stages/camera/flares/flares.hpp"

namespace kerare {

/// The elements that make up the flare of a style.
inline std::vector<FlareElement> spriteSetOf(FlareSettings::Style style) {
  using enum FlareElement::Shape;
  const auto sprite = [](FlareElement::Shape shape, float along, vec2 size, Color color) {
    return FlareElement{
        .shape = shape, .color = color, .along = along, .width = size.x, .height = size.y, .shrinks = along == 1};
  };
  if (style == FlareSettings::Style::Anamorphic) {
    return {sprite(Glow, 1, {0.5F, 0.5F}, {1.4F, 1.6F, 2}),
            sprite(Line, 1, {2.4F, 0.07F}, {0.3F, 0.7F, 2}),
            sprite(Line, -0.5F, {0.9F, 0.04F}, {0.02F, 0.06F, 0.2F}),
            sprite(Disc, 0.45F, {0.07F, 0.13F}, {0.012F, 0.032F, 0.06F}),
            sprite(Disc, -0.25F, {0.04F, 0.075F}, {0.02F, 0.07F, 0.07F}),
            sprite(Disc, -0.9F, {0.15F, 0.28F}, {0.008F, 0.016F, 0.05F})};
  }
  std::vector<FlareElement> sprites{sprite(Glow, 1, vec2(0.6F), {2, 1.8F, 1.56F}),
                                    sprite(Star, 1, vec2(0.55F), {1.8F, 1.7F, 1.56F})};
  if (style == FlareSettings::Style::Star) return sprites;
  sprites.insert(sprites.end(), {sprite(Iris, 1.35F, vec2(0.1F), {0.06F, 0.036F, 0.016F}),
                                 sprite(Iris, 0.55F, vec2(0.06F), {0.09F, 0.06F, 0.02F}),
                                 sprite(Iris, 0.3F, vec2(0.13F), {0.016F, 0.04F, 0.024F}),
                                 sprite(Disc, -0.15F, vec2(0.025F), {0.06F, 0.16F, 0.12F}),
                                 sprite(Iris, -0.4F, vec2(0.09F), {0.024F, 0.044F, 0.09F}),
                                 sprite(Iris, -0.62F, vec2(0.2F), {0.032F, 0.014F, 0.04F}),
                                 sprite(Ring, -1.05F, vec2(0.45F), {0.032F, 0.032F, 0.032F})});
  return sprites;
}

}  // namespace kerare
