#version 460
// Adds each particle's sphere to the fog's coarse grid. Sums of integers come out the same in any order.

#include "shaderlib/lavapipe.glsl"
#include "stages/effects/particles/params.h"

layout(local_size_x = PARTICLE_GROUP) in;
PARAMS(SplatParticlesParams);

#include "stages/effects/particles/particle_system.glsl"

// A sphere that is smaller than a cell is spread over one, and thinned to match.
void splatSlice(Look look, vec3 viewPosition, int slice, float reach) {
  GpuView view = params.view;
  float depth = depthOfSlice(params.grid, float(slice) + 0.5);
  vec2 pixelsPerCell = vec2(view.size) / vec2(params.size.xy);
  vec2 cellSize = abs(view.planePerPixel) * pixelsPerCell * perspectiveScaleAt(view, depth);
  vec3 radii = vec3(max(cellSize, look.radius), reach);
  vec3 fractions = look.radius / radii;
  vec4 amounts = vec4(look.albedo, 1.0) * (params.density * look.opacity * fractions.x * fractions.y * fractions.z);
  vec2 middle = pixelOf(view, vec3(viewPosition.xy, depth)) / pixelsPerCell - 0.5;
  vec2 extent = radii.xy / cellSize;
  ivec2 low = roundToInt(clamp(ceil(middle - extent), vec2(0.0), vec2(params.size.xy)));
  ivec2 high = roundToInt(clamp(floor(middle + extent), vec2(-1.0), vec2(params.size.xy - 1)));
  for (int y = low.y; y <= high.y; ++y) {
    for (int x = low.x; x <= high.x; ++x) {
      vec3 offset = vec3((vec2(x, y) - middle) / extent, (depth - viewPosition.z) / reach);
      float weight = 1.0 - dot(offset, offset);
      if (weight <= 0.0) continue;
      int first = 4 * ((slice * params.size.y + y) * params.size.x + x);
      [[unroll]] for (int i = 0; i < 4; ++i)
        atomicAdd(params.cells.at[first + i], uint(roundToInt(amounts[i] * weight)));
    }
  }
}

void main() {
  uint slot = gl_GlobalInvocationID.x;
  if (slot >= params.system.count || ageIn(slot) < 0.0) return;
  Look look = lookOf(slot);
  vec3 viewPosition = look.position * axesOf(params.view);
  if (look.radius * look.opacity == 0.0 || !mayBeSeen(params.view, viewPosition, look.radius)) return;
  float slice = floor(sliceOfDepth(params.grid, viewPosition.z));
  float reach = max(look.radius, depthOfSlice(params.grid, slice + 1.0) - depthOfSlice(params.grid, slice));
  int first = max(floorToInt(sliceOfDepth(params.grid, viewPosition.z - reach)), 1);
  int last = min(floorToInt(sliceOfDepth(params.grid, viewPosition.z + reach)), params.size.z - FOG_TAIL - 1);
  for (int at = first + int(gl_GlobalInvocationID.y); at <= last; at += int(PARTICLE_FOG_THREADS))
    splatSlice(look, viewPosition, at, reach);
}
