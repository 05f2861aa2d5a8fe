#version 460
// Rewrites the G-buffer where rain reaches it.

#include "frame/surfaces/gbuffer.glsl"
#include "shaderlib/sampling.glsl"
#include "shaderlib/texels.glsl"
#include "stages/geometry/wetness/params.h"

layout(constant_id = 0) const uint RAIN = RAIN_FALLS;
PARAMS(WetParams);
layout(location = 0) out uvec4 stored;

#include "frame/surfaces/rain.glsl"

void main() {
  float depth = fetch(params.gbuffer.depth, FRAGMENT_PIXEL).x;
  stored = fetchWords(params.gbuffer.surface, FRAGMENT_PIXEL);
  if (depth >= SKY_DEPTH || has(stored.z, GBUFFER_UNLIT)) return;
  Surface surface = unpackSurface(stored, 0.0, params.view, gl_FragCoord.xy, depth);
  float pixelSize = abs(params.view.planePerPixel.y) * perspectiveScaleAt(params.view, depth);
  float noise = params.noise < 0.0 ? -1.0 : fract(interleavedGradientNoise(gl_FragCoord.xy) + params.noise);
  if (rainOn(surface, pixelSize, noise)) stored.xy = packMaterial(surface);
}
