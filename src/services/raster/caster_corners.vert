#version 460
// The corners of the large triangles of shadow maps. Where several maps share a draw, it covers their atlas, and each
// triangle is moved to its map's tile and clipped to that. It is not clipped to the part that is redrawn, which would
// make its depths depend on that part.

#include "services/raster/masks.glsl"

layout(constant_id = 0) const bool SHARED_DRAW = false;

out gl_PerVertex {
  invariant vec4 gl_Position;
  float gl_ClipDistance[4];
};
layout(location = 0) flat out uvec4 seedFlagsMaterialDraw;
layout(location = 1) flat out vec4 scissor;
layout(location = 2) out vec4 uvs;
layout(location = 3) out vec4 tint;
TRIANGLE_POINT_OUT

void main() {
  uint id = params.large[LIST].at[gl_VertexIndex / 3];
  Triangle triangle = findTriangle(params.triangles, id);
  uint vertex = params.triangles.draws.at[triangle.instance].indices.at[3u * triangle.index + gl_VertexIndex % 3];
  GpuRasterView view = viewOf(triangle);
  vec4 clip = largeCorner(view, triangle, vertex);
  vec4 inside = SHARED_DRAW ? clip.w + vec4(clip.xy, -clip.xy) : vec4(1.0);
  [[unroll]] for (int i = 0; i < 4; ++i)
    gl_ClipDistance[i] = inside[i];
  if (SHARED_DRAW) {
    uint map = params.casters.at[triangle.instance].view;
    ivec2 origin = params.views.at[map].origin;
    vec2 size = params.views.at[map].cull.size;
    clip.xy = (clip.xy * size + clip.w * (2.0 * vec2(origin) + size - params.atlasSize)) / params.atlasSize;
    scissor = vec4(origin + view.scissorLow, origin + view.scissorHigh + 1);
  }
  gl_Position = clip;

  if (LIST != LIST_SOLID) {
    seedFlagsMaterialDraw = uvec4(stableId(triangle, id), triangle.flags, triangle.material, triangle.instance);
    uvs = uvsOfCorner(triangle, vertex);
    tint = tintOfCorner(triangle, vertex);
    handOnTrianglePoint(id);
  }
}
