// How dense each hair is, in a grid around it. Light that crosses it meets this many strands for each metre.
#ifndef KERARE_FRAME_LIGHT_HAIR_VOLUMES_H
#define KERARE_FRAME_LIGHT_HAIR_VOLUMES_H

#include "gpu/shared.h"

SHARED_BEGIN

// The grids lie side by side in one image, as a distance field's cascades do.
const int HAIR_GRID = 64;
// Only the largest on screen shade other surfaces.
const int MAX_SHADING_HAIRS = 4;

// Within the box that the host knows, the device fits each grid to its strands, in this many steps.
const float HAIR_BOX_STEPS = 1048576.0f;

struct GpuHairVolume {
  vec3 low, size;  // relative to the eye
  vec3 stopped;    // the fraction of the light that each strand takes
  float column;
};

struct GpuHairVolumes {
  GpuHairVolume largest[MAX_SHADING_HAIRS];
  WordPairs boxes;  // for each column and axis: how far the strands reach down from the top, and up from the bottom
  ImageId densities;
  int count;
  float columns;
  float noise;  // from 0 to 1, and new each frame
};

SHARED_END

#ifndef __cplusplus

#include "frame/bindless.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"

// The volume with the box that its grid fills, which is what all below take.
GpuHairVolume fitted(WordPairs boxes, GpuHairVolume volume) {
  vec3 low, high;
  [[unroll]] for (int axis = 0; axis < 3; ++axis) {
    vec2 reach = toFloat(loadUvec2(boxes, uint(3 * roundToInt(volume.column) + axis))) / HAIR_BOX_STEPS;
    low[axis] = 1.0 - reach.x;
    high[axis] = reach.y;
  }
  vec3 size = (high - low) * volume.size;
  float margin = length(size) / float(HAIR_GRID);
  return GpuHairVolume(volume.low + low * volume.size - margin, size + 2.0 * margin, volume.stopped, volume.column);
}

// How many strands a ray hits. Its steps grow, since what is near matters most; `noise` staggers them.
float strandsAlong(GpuHairVolumes all, GpuHairVolume volume, vec3 origin, vec3 direction, float reach, const int steps,
                   float noise) {
  vec3 from = (origin - volume.low) / volume.size;
  vec3 way = direction / volume.size;
  vec3 perWay = 1.0 / mix(way, vec3(1e-20), equal(way, vec3(0.0)));
  float enters = max(maxOf(min(-from * perWay, (1.0 - from) * perWay)), 0.0);
  float span = min(minOf(max(-from * perWay, (1.0 - from) * perWay)), reach) - enters;
  if (span <= 0.0) return 0.0;
  float sum = 0.0;
  [[unroll]] for (int i = 0; i < steps; ++i) {
    float fraction = (float(i) + noise) / float(steps);
    float grown = enters > 0.0 ? 1.0 : fraction;
    vec3 at = clamp((from + way * (enters + span * fraction * grown)) * float(HAIR_GRID) - 0.5, 0.0,
                    float(HAIR_GRID) - 1.001);
    vec2 texel = at.xy + 0.5 + vec2(volume.column, floor(at.z)) * float(HAIR_GRID);
    vec2 slices = bilinear(all.densities, texel / (vec2(all.columns, HAIR_GRID) * float(HAIR_GRID))).xy;
    sum += mix(slices.x, slices.y, fract(at.z)) * (enters > 0.0 ? 1.0 : 2.0 * fraction);
  }
  // The grid holds strands for each of its own diagonals.
  return sum * span / (float(steps) * length(volume.size));
}

#endif
#endif
