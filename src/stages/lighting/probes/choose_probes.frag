#version 460
// Finds and weighs the four probes of one pixel in four. Each pixel still looks their light up with its own normal.

#include "frame/bindless.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/probes/params.h"

PARAMS(ChooseProbesParams);

#define PROBES_PARAMS params.probes
#include "frame/light/probes.glsl"
#include "frame/surfaces/gbuffer.glsl"

layout(location = 0) out float depth;
layout(location = 1) out uvec4 chosen;

void main() {
  ivec2 texel = FRAGMENT_PIXEL;
  depth = fetch(params.gbuffer.depth, 2 * texel).x;
  chosen = uvec4(0u);
  if (depth >= SKY_DEPTH) return;
  Surface surface =
      unpackSurface(fetchWords(params.gbuffer.surface, 2 * texel), 0.0, params.view, vec2(2 * texel) + 0.5, depth);
  ProbeBlend blend = blendProbes(params.probes, surface.position + params.probes.eye, surface.faceNormal, surface.toEye,
                                 (2.0 * blueNoise(params.noise, texel) - 1.0) * params.probes.jitter);
  chosen =
      blend.probes << 16 | uvec4(ivec4(roundToInt(blend.weights.xyz * 65535.0), roundToInt(blend.weights.w * 65535.0)));
}
