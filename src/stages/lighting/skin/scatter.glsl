// Spreads diffuse light under the surface along one axis (Jimenez et al. 2015, "Separable Subsurface Scattering").
#ifndef KERARE_STAGES_SKIN_SCATTER_GLSL
#define KERARE_STAGES_SKIN_SCATTER_GLSL

#include "frame/bindless.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/sampling.glsl"
#include "stages/lighting/skin/params.h"

PARAMS(ScatterParams);

#include "shaderlib/constant_ids.glsl"
// Then every pixel reads the same taps, which is far cheaper.
layout(constant_id = FIRST_CONSTANT_ID) const bool ONE_PROFILE = false;

vec3 scatter(ivec2 pixel, uvec2 own, const bool down) {
  uint profile = ONE_PROFILE ? 1u : own.y & 15u;
  float depth = uintBitsToFloat(own.y);
  float pixelSize = abs(params.view.planePerPixel[int(down)]) * perspectiveScaleAt(params.view, depth);
  // Taps that move a little from frame to frame leave no bands.
  float stretch =
      params.stagger < 0.0 ? 1.0 : 0.75 + 0.5 * fract(interleavedGradientNoise(gl_FragCoord.xy) + params.stagger);
  vec3 middle = unpackSharedExponent(own.x);
  vec3 light = middle;
  float widest = params.taps[profile * SCATTER_TAPS - 1].w;
  if (widest > 0.5 * pixelSize) {
    [[unroll]] for (int i = 0; i < SCATTER_TAPS; ++i) {
      vec4 tap = params.taps[(profile - 1u) * SCATTER_TAPS + i];
      int reach = roundToInt(min(tap.w * stretch / pixelSize, 4096.0));
      [[unroll]] for (int side = -1; side <= 1; side += 2) {
        ivec2 at =
            clamp(pixel + (down ? ivec2(0, side) : ivec2(side, 0)) * reach, ivec2(0), ivec2(params.view.size) - 1);
        uvec2 other = fetchWords(params.source, at).xy;
        // Light that would cross the mask's edge or a gap stays where it is, so none is lost.
        float gap = abs(uintBitsToFloat(other.y) - depth) / (0.5 * widest + 2.0 * tap.w);
        if ((other.y & 15u) == profile)
          light += (unpackSharedExponent(other.x) - middle) * tap.rgb * saturate(1.5 - gap);
      }
    }
  }
  return max(light, 0.0);
}

#endif
