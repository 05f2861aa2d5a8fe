#version 460
// The traced picture, in place of a frame's lit surfaces.

#include "frame/bindless.glsl"
#include "frame/surfaces/triangle.glsl"
#include "frame/surfaces/visibility_access.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/path_tracing/params.h"

layout(constant_id = 0) const bool SKY = false;
layout(constant_id = 1) const bool LINES = false;
PARAMS(ShowFilmParams);
layout(location = 0) out vec4 color;
layout(location = 1) out vec2 masks;

void main() {
  vec2 shares = fetch(params.shares, FRAGMENT_PIXEL).xy;
  color = vec4(fetch(params.light, FRAGMENT_PIXEL).rgb + fetch(params.glow, FRAGMENT_PIXEL).rgb, SKY ? 1.0 : shares.x);
  // One alpha cannot tint the backdrop, so the paths have seen one, and only its tint stays.
  color.rgb = color.a > 0.0 ? max(color.rgb - params.backdrop * (1.0 - color.a), 0.0) : vec3(0.0);
  masks = vec2(0.0, saturate(shares.y / max(color.a, 1e-3)));
  color.rgb = min(color.rgb * mix(params.scale, 1.0, masks.y), params.brightest);
  if (!LINES) return;
  uvec2 idAndDepth = idAndDepthAt(params.pixels, FRAGMENT_INDEX(params.size));
  if (idAndDepth.y == 0u) return;
  Triangle triangle = findTriangle(params.triangles, idAndDepth.x);
  uint flags = triangle.flags;
  bool untraced = has(flags, MESH_LINES | MESH_POINTS);
  for (uint i = 0u; i < params.untracedCount; ++i) untraced = untraced || params.untraced.at[i] == triangle.instance;
  if (!untraced) return;
  color = fetch(params.drawn, FRAGMENT_PIXEL);
  masks.y = float(has(flags, MESH_FLAT | MATERIAL_UNLIT));
}
