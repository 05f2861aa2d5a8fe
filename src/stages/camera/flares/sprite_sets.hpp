#pragma once

#include <vector>

#include "stages/camera/flares/flares.hpp"
#include "stages/camera/flares/params.h"

namespace kerare {

/// The sprites that make up one flare of a style.
inline std::vector<GpuSprite> spriteSetOf(FlareSettings::Style style) {
  if (style == FlareSettings::Style::Anamorphic) {
    return {{SPRITE_GLOW, 1, {0.5F, 0.5F}, {0.7F, 0.8F, 1}},
            {SPRITE_LINE, 1, {2.4F, 0.07F}, {0.15F, 0.35F, 1}},
            {SPRITE_LINE, -0.5F, {0.9F, 0.04F}, {0.01F, 0.03F, 0.1F}},
            {SPRITE_DISC, 0.45F, {0.07F, 0.13F}, {0.006F, 0.016F, 0.03F}},
            {SPRITE_DISC, -0.25F, {0.04F, 0.075F}, {0.01F, 0.035F, 0.035F}},
            {SPRITE_DISC, -0.9F, {0.15F, 0.28F}, {0.004F, 0.008F, 0.025F}}};
  }
  std::vector<GpuSprite> sprites{{SPRITE_GLOW, 1, {0.6F, 0.6F}, {1, 0.9F, 0.78F}},
                                 {SPRITE_STAR, 1, {0.55F, 0.55F}, {0.9F, 0.85F, 0.78F}}};
  if (style == FlareSettings::Style::Star) return sprites;
  sprites.insert(sprites.end(), {{SPRITE_IRIS, 1.35F, {0.1F, 0.1F}, {0.03F, 0.018F, 0.008F}},
                                 {SPRITE_IRIS, 0.55F, {0.06F, 0.06F}, {0.045F, 0.03F, 0.01F}},
                                 {SPRITE_IRIS, 0.3F, {0.13F, 0.13F}, {0.008F, 0.02F, 0.012F}},
                                 {SPRITE_DISC, -0.15F, {0.025F, 0.025F}, {0.03F, 0.08F, 0.06F}},
                                 {SPRITE_IRIS, -0.4F, {0.09F, 0.09F}, {0.012F, 0.022F, 0.045F}},
                                 {SPRITE_IRIS, -0.62F, {0.2F, 0.2F}, {0.016F, 0.007F, 0.02F}},
                                 {SPRITE_RING, -1.05F, {0.45F, 0.45F}, {0.016F, 0.016F, 0.016F}}});
  return sprites;
}

}  // namespace kerare
