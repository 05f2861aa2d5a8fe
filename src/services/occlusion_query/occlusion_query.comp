#version 460
// The fraction of each disc that nothing hides, from a spiral of depth samples. What is off the screen counts as
// hidden.

#include "frame/bindless.glsl"
#include "services/occlusion_query/occlusion_query.h"
#include "shaderlib/math.glsl"

layout(local_size_x = QUERY_THREADS) in;
PARAMS(OcclusionQueryParams);

const int TAPS = 64;

void main() {
  uint index = gl_GlobalInvocationID.x;
  if (index >= params.count) return;
  GpuQueryDisc disc = params.discs.at[index];
  float seen = 0.0;
  for (int i = 0; i < TAPS; ++i) {
    float angle = 2.39996323 * float(i);
    float radius = disc.radius * sqrt((float(i) + 0.5) / float(TAPS));
    vec2 uv = (disc.center + vec2(cos(angle), sin(angle)) * radius) * params.uvPerPixel;
    if (uv == saturate(uv) && nearest(params.depth, uv).x >= disc.depth) seen += 1.0;
  }
  params.fractions.at[index] = seen / float(TAPS);
}
