#version 460
// What tells one surface from another.

#include "frame/surfaces/hit.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/texels.glsl"
#include "stages/output/outlines/params.h"

PARAMS(OutlineSurfaceParams);
layout(location = 0) out uvec2 result;

void main() {
  result = uvec2(0u);
  uvec2 shown = idAndDepthAt(params.pixels, FRAGMENT_INDEX(params.resolve.view.size));
  if (shown.y == 0u) return;
  Surface surface;
  Hit hit = findHit(params.resolve, gl_FragCoord.xy, shown, MESH_LINES, surface);
  // The pieces of a terrain, its plants and the caps of sections have no node.
  uint node = params.instances.at[hit.triangle.instance].node;
  uint object = node == ~0u ? 0u : (node * 251u + hit.triangle.material) % (OUTLINE_PLANT - 1u) + 1u;
  if (node == ~0u && has(hit.triangle.flags, MATERIAL_DOUBLE_SIDED | MATERIAL_CUT_OUT)) object = OUTLINE_PLANT;
  result = uvec2(shown.y, packSnorm4x8(vec4(toOctahedron(hit.smoothNormal * hit.side), 0.0, 0.0)) | object << 16);
}
