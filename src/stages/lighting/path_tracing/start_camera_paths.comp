#version 460
// A ray for each sample: from a point of the lens, through a point of the pixel's filter.

#include "services/paths/camera_paths.glsl"
#include "shaderlib/list_dispatch.h"
#include "shaderlib/sampling.glsl"
#include "shaderlib/sobol.glsl"
#include "stages/lighting/path_tracing/params.h"

layout(local_size_x = LIST_GROUP) in;
PARAMS(StartCameraPathsParams);

// A Blackman-Harris window three pixels wide (Harris 1978), as wide as the Gaussian of a rasterized still. Newton's
// method inverts its integral, from the logistic curve that is near it.
vec2 pointOfFilter(vec2 random) {
  const vec4 terms = vec4(0.35875, 0.48829, 0.14128, 0.01168) / 0.35875;
  random = clamp(random, 1e-5, 1.0 - 1e-5);
  vec2 logit = log(random / (1.0 - random));
  vec2 angle = 0.55 * logit * inversesqrt(1.0 + 0.022 * logit * logit + 0.06 * abs(logit));
  [[unroll]] for (int i = 0; i < 2; ++i) {
    vec2 s = sin(angle);
    vec2 c = cos(angle);
    vec2 sum = angle + s * (terms.y + terms.z * c + terms.w * (4.0 * c * c - 1.0) / 3.0);
    vec2 density = 1.0 + terms.y * c + terms.z * (2.0 * c * c - 1.0) + terms.w * c * (4.0 * c * c - 3.0);
    angle = clamp(angle - clamp((sum - PI * (2.0 * random - 1.0)) / density, -0.3, 0.3), -PI, PI);
  }
  return angle * (1.5 / PI);
}

// A point of a disc or of a regular polygon, whose area is pi.
vec2 pointOfIris(GpuAperture aperture, vec2 random) {
  if (aperture.blades < 3u) return sampleDisc(random);
  float halfAngle = PI / toFloat(aperture.blades);
  float around = random.y * toFloat(aperture.blades);
  float angle = aperture.angle + 2.0 * halfAngle * floor(around);
  vec2 normal = vec2(cos(angle), sin(angle));
  vec2 onBlade = normal + vec2(-normal.y, normal.x) * (tan(halfAngle) * (2.0 * fract(around) - 1.0));
  return onBlade * sqrt(random.x * halfAngle / tan(halfAngle));
}

void main() {
  uint index = LIST_INDEX;
  uint slot = index >> 2u * FILM_TILE_BITS;
  if (slot >= params.batch.tileCount * params.batch.samples) return;
  uint listed = divide(slot, params.batch.samples);
  uvec2 pixel =
      loadUvec2(params.batch.tiles, listed) * FILM_TILE + (uvec2(index, index >> FILM_TILE_BITS) & FILM_TILE - 1u);
  uvec2 inWhole = pixel + params.origin;
  uvec2 sequence = uvec2(pcgHash(inWhole.x + pcgHash(inWhole.y + params.seed)),
                         params.batch.firstSample + slot - listed * params.batch.samples);

  vec2 place = toFloat(pixel) + 0.5 + pointOfFilter(sobolPair(sequence.y, sequence.x));
  GpuView view = params.view;
  vec3 from = positionAt(view, place, 0.0);
  if (params.aperture.radius > 0.0) {
    vec2 onLens = pointOfIris(params.aperture, sobolPair(sequence.y, pcgHash(sequence.x ^ 0x68bc21ebu)));
    from += mat2x3(view.right, view.up) * onLens * params.aperture.radius;
  }
  startAtCamera(params.starts, index, index, sequence, view, params.eye, params.range, from,
                positionAt(view, place, params.aperture.focus), PATH_SEEKS_GUIDE);
}
