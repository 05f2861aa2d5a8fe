#version 460
// A ray for each sample: from a point of the lens, through a point of the pixel's filter.

#include "services/paths/camera_paths.glsl"
#include "shaderlib/list_dispatch.h"
#include "shaderlib/sampling.glsl"
#include "shaderlib/sobol.glsl"
#include "stages/lighting/path_tracing/params.h"

layout(local_size_x = LIST_GROUP) in;
PARAMS(StartCameraPathsParams);

// In pixels. It is that of the jitter of a rasterized still.
const float FILTER_DEVIATION = 0.41;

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

  // Box and Muller's Gaussian, cut off where a hundredth is left.
  vec2 random = sobolPair(sequence.y, sequence.x);
  vec2 within = vec2(cos(2.0 * PI * random.y), sin(2.0 * PI * random.y)) *
                (FILTER_DEVIATION * sqrt(-2.0 * log(1.0 - 0.99 * random.x)));
  vec2 place = toFloat(pixel) + 0.5 + within;
  GpuView view = params.view;
  vec3 from = positionAt(view, place, 0.0);
  if (params.aperture.radius > 0.0) {
    vec2 onLens = pointOfIris(params.aperture, sobolPair(sequence.y, pcgHash(sequence.x ^ 0x68bc21ebu)));
    from += mat2x3(view.right, view.up) * onLens * params.aperture.radius;
  }
  startAtCamera(params.starts, index, index, sequence, view, params.eye, params.range, from,
                positionAt(view, place, params.aperture.focus), PATH_SEEKS_GUIDE);
}
