#version 460
// For each lamp, the widest penumbra in a tile and whether any of it is lit. Run again, it does the same over the
// tiles around each.

#include "frame/bindless.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/traced_shadows/params.h"

layout(constant_id = 0) const bool SPREAD = false;
PARAMS(SoftenShadowsParams);
layout(location = 0) out vec4 widest;
layout(location = 1) out vec4 lit;

void main() {
  widest = lit = vec4(0.0);
  const int side = SPREAD ? 3 : SHADOW_TILE;
  ivec2 first = SPREAD ? FRAGMENT_PIXEL - 1 : FRAGMENT_PIXEL * SHADOW_TILE;
  ivec2 last = sizeOf(SPREAD ? params.widest : params.penumbrae) - 1;
  for (int i = 0; i < side * side; ++i) {
    ivec2 at = clamp(first + ivec2(i % side, i / side), ivec2(0), last);
    vec4 found = fetch(SPREAD ? params.widest : params.penumbrae, at);
    widest = max(widest, found);
    lit = max(lit, SPREAD ? fetch(params.lit, at) : vec4(equal(found, vec4(0.0))));
  }
}
