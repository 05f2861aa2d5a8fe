#version 460
// Every strand, from its root and its guide.

#include "shaderlib/lavapipe.glsl"
#include "shaderlib/list_dispatch.h"
#include "shaderlib/math.glsl"
#include "stages/effects/hair/params.h"
#include "stages/effects/hair/point_access.glsl"
#include "world/strand_access.glsl"

layout(local_size_x = LIST_GROUP) in;
PARAMS(PoseStrandsParams);

// Few strands widen the box, and a plain read turns the rest away.
void widenBox(vec3 low, vec3 high) {
  vec3 down = 1.0 - (low - params.volume.low) / params.volume.size;
  vec3 up = (high - params.volume.low) / params.volume.size;
  [[unroll]] for (int i = 0; i < 6; ++i) {
    uint reach = uint(roundToInt(saturate(i % 2 == 0 ? down[i / 2] : up[i / 2]) * HAIR_BOX_STEPS)) + 1u;
    if (reach > params.box.at[i]) atomicMax(params.box.at[i], reach);
  }
}

void main() {
  uint strand = LIST_INDEX;
  if (strand >= params.strands.count) return;
  uint count = params.strands.pointsInAStrand;
  uint first = strand * count;
  StrandWalk walk = startStrand(params.groom, strand, count);
  vec3 low = vec3(3e38);
  vec3 high = vec3(-3e38);
  for (uint i = 0u; i < count; ++i) {
    if (i > 0u) walkStrand(params.groom, walk, i);
    vec3 position = params.relativeFromGroom * vec4(walk.point, 1.0);
    float width = mix(params.widths.x, params.widths.y, square(float(i) / float(count - 1u)));
    // A blunt root shows as a dash on the skin.
    if (i == 0u && count > 4u) width *= 0.4;
    storeHairPoint(params.strands.points, first + i, position, width);
    low = min(low, position);
    high = max(high, position);
  }
  float widest = max(params.widths.x, params.widths.y);
  if (params.fitsBox != 0u) widenBox(low - widest, high + widest);
}
