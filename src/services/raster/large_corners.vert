#version 460
// The corners of the triangles that compute left to the device's rasterizer.

#include "services/raster/masks.glsl"

invariant gl_Position;
layout(location = 0) flat out uvec3 idFlagsMaterial;
layout(location = 1) flat out vec2 fade;
layout(location = 2) out vec4 uvs;
layout(location = 3) out vec4 tint;
TRIANGLE_POINT_OUT

void main() {
  uint id = params.large[LIST].at[gl_VertexIndex / 3];
  Triangle triangle = findTriangle(params.triangles, id);
  uint vertex = params.triangles.draws.at[triangle.instance].indices.at[3u * triangle.index + gl_VertexIndex % 3];
  gl_Position = largeCorner(params.view, triangle, vertex);
  idFlagsMaterial = uvec3(id, triangle.flags, triangle.material);
  fade = fadeRange(triangle);
  if (LIST == LIST_MASKED) {
    uvs = uvsOfCorner(triangle, vertex);
    tint = tintOfCorner(triangle, vertex);
    handOnTrianglePoint(id);
  }
}
