#version 460
// Sends each pixel of the newer frame back to where it was at the moment between. The nearest one wins a place.

#include "shaderlib/texels.glsl"
#include "stages/output/interpolation/params.h"

layout(local_size_x = SCATTER_SIDE, local_size_y = SCATTER_SIDE) in;
PARAMS(InterpolateParams);

void main() {
  ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
  ivec2 size = ivec2(params.olderView.size);
  if (any(greaterThanEqual(pixel, size))) return;
  vec4 flow = fetch(params.newerFlow, pixel);
  ivec2 away = roundToInt(flow.xy * (1.0 - params.fraction));
  ivec2 place = pixel - away;
  if (place != clamp(place, ivec2(0), size - 1) || max(abs(away.x), abs(away.y)) > FARTHEST_ARRIVAL) return;
  // 32 steps to the octave, from 4 mm to 16,000 km.
  int nearness = roundToInt(clamp(768.0 - 32.0 * log2(max(mix(flow.w, flow.z, params.fraction), 1e-9)), 1.0, 1023.0));
  uvec2 bits = uvec2(away + FARTHEST_ARRIVAL);
  atomicMax(params.arrivals.at[place.y * size.x + place.x], uint(nearness) << 22 | bits.y << 11 | bits.x);
}
