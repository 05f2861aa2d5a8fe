// The shape of the clouds: a map of the weather, a profile by height, and two noises that wear that away (Schneider and
// Vos 2015, "The Real-time Volumetric Cloudscapes of Horizon: Zero Dawn"). Lengths are in kilometres.
#ifndef KERARE_STAGES_SKY_CLOUD_DENSITY_GLSL
#define KERARE_STAGES_SKY_CLOUD_DENSITY_GLSL

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "stages/lighting/sky/params.h"

// It repeats at every whole number.
float noiseIn(ImageId cube, vec3 at) {
  const float columns = float(CLOUD_NOISE_COLUMNS);
  at = min(fract(at), 0.99999) * float(CLOUD_NOISE_SIDE);
  float slice = floor(at.y);
  float row = floor(slice / columns);
  vec2 texel = vec2(slice - row * columns, row) * float(CLOUD_NOISE_SIDE + 1) + at.xz + 0.5;
  vec2 pair = bilinear(cube, texel / float(CLOUD_NOISE_ATLAS)).xy;
  return mix(pair.x, pair.y, at.y - slice);
}

// How far inside a cloud's envelope a point is: up to 1, and negative outside. Its Y is its height over the base.
float cloudEnvelope(GpuClouds clouds, vec3 at) {
  vec2 weather = sampleWith(clouds.weather, SAMPLER_TILED, at.xz / CLOUD_TILE, 0.0).xy;
  // The noises take some of each envelope away, and a full cover has no gaps.
  float edge = 1.0 - clouds.cover - 0.2 * smoothstep(0.0, 0.2, clouds.cover) - 0.3 * smoothstep(0.8, 1.0, clouds.cover);
  float inside = min((weather.x - edge) / 0.45, 1.0);
  float rise = at.y / clouds.thickness;
  float top = mix(0.45, 1.0, weather.y);
  return min(inside - square(rise / top), 14.0 * rise);
}

// From 0 to 1.
float cloudDensity(GpuClouds clouds, vec3 at, float envelope, bool detailed) {
  if (envelope <= 0.0) return 0.0;
  float shape = 1.25 * envelope - (1.0 - noiseIn(clouds.shapes, at * (8.0 / CLOUD_TILE)));
  if (shape <= -0.1) return 0.0;
  float worn = detailed ? 1.0 - noiseIn(clouds.details, at * (48.0 / CLOUD_TILE)) : 0.5;
  // The tops are crisp, and the base frays.
  return saturate(mix(1.6, 4.5, saturate(3.0 * at.y / clouds.thickness)) * (shape + 0.1 - 0.48 * worn));
}

#endif
