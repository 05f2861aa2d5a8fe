#version 460
// Lays a pixel's layers of hair over the picture, from front to back, and leaves its depth in place of its core.

#include "frame/bindless.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/hair/hair_layers.glsl"

layout(constant_id = 0) const bool FOGGED = false;
layout(constant_id = 1) const bool HAS_SHAFTS = false;
layout(location = 0) out vec4 color;

// What shows between the strands has had all of its own air, so hair brings that before it only as far as it covers.
void applyAir(float depth) {
  if (FOGGED) {
    vec4 fog = fogUpTo(params.fog, gl_FragCoord.xy * params.view.uvPerPixel, depth);
    color.rgb = color.rgb * fog.a + fog.rgb * color.a;
  }
  if (HAS_SHAFTS) {
    vec2 corner = floor(0.5 * gl_FragCoord.xy) + 1.0;
    color.rgb += bilinear(params.shafts, corner / vec2(sizeOf(params.shafts))).rgb * color.a;
  }
}

void main() {
  uint place = placeOf(AREA_PIXEL);
  color = vec4(0.0);
  [[unroll]] for (uint layer = 0u; layer < FRINGE_LAYERS; ++layer) {
    uint index = 2u * (place * FRINGE_LAYERS + layer);
    uvec2 blueThickness = loadUvec2(params.layers, index + 1u);
    if (blueThickness.y == 0u) continue;
    vec4 amounts = toFloat(uvec4(loadUvec2(params.layers, index), blueThickness) >> 1);
    float alpha = 1.0 - exp(amounts.w * (-2.0 / LAYER_STEPS));
    color += vec4(amounts.rgb / max(amounts.w, 1.0), 1.0) * (alpha * (1.0 - color.a));
  }
  uint core = params.cores.at[place];
  if (core == 0u && color.a == 0.0) discard;

  float surface = fetch(params.depth, FRAGMENT_PIXEL).x;
  float depth = core != 0u ? unpackReversedDepth(core, CORE_DEPTH_BITS) : surface;
  if (depth < surface) color += vec4(unpackCoreColor(core), 1.0) * (1.0 - color.a);
  color.rgb *= params.unit;
  uint front = params.fronts.at[2u * cellOf(AREA_PIXEL)];
  if (front != 0u) depth = min(depth, unpackReversedDepth(front, 16u));
  applyAir(clamp(depth, params.depths.x, params.depths.y));
  params.cores.at[place] =
      depth < surface && color.a > params.leastCover ? (floatBitsToUint(depth) & ~1u) | uint(color.a > 0.9) : 0u;
}
