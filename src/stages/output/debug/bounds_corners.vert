#version 460
// The twelve edges of each instance's box, each as a thin rectangle on the screen.

#include "shaderlib/math.glsl"
#include "stages/output/debug/palette.glsl"
#include "stages/output/debug/params.h"

PARAMS(DebugBoundsParams);
layout(location = 0) flat out vec3 tint;
layout(location = 1) out float depth;

// `side` is from -1 to 1 along each of the box's axes.
vec3 pointOfBox(uint instance, vec3 side) {
  FarPoint origin = params.instances.at[instance].origin;
  precise vec3 offset = (origin.high - params.eye.high) + (origin.low - params.eye.low);
  vec3 local = params.instances.at[instance].center + side * params.instances.at[instance].extent;
  return params.instances.at[instance].axes * local + offset;
}

vec4 clipOf(vec3 point) { return params.clipFromRelative * vec4(point, 1.0); }

void main() {
  const float widthInPixels = 1.25;
  uint instance = uint(gl_VertexIndex) / BOX_VERTICES;
  uint edge = uint(gl_VertexIndex) % BOX_VERTICES / 6u;
  uint corner = uint[](0u, 1u, 2u, 2u, 1u, 3u)[gl_VertexIndex % 6];
  tint = colorOfId(instance);
  depth = 0.0;
  gl_Position = vec4(0.0, 0.0, -1.0, 1.0);
  if (params.instances.at[instance].extent.x < 0.0) return;

  uint axis = edge / 4u;
  vec3 side = vec3(-1.0);
  side[(axis + 1u) % 3u] = float(edge & 1u) * 2.0 - 1.0;
  side[(axis + 2u) % 3u] = float(edge & 2u) - 1.0;
  vec3 a = pointOfBox(instance, side);
  side[axis] = 1.0;
  vec3 b = pointOfBox(instance, side);

  // An end behind the camera has no place on the screen, so the edge is cut a little before it gets there.
  vec2 w = vec2(clipOf(a).w, clipOf(b).w);
  float minimum = 1e-3 * max(w.x, w.y);
  if (minimum <= 0.0) return;
  if (w.x < minimum) a = mix(a, b, (minimum - w.x) / (w.y - w.x));
  if (w.y < minimum) b = mix(b, a, (minimum - w.y) / (w.x - w.y));

  vec4 from = clipOf(a);
  vec4 to = clipOf(b);
  vec2 along = safeNormalize(vec3((to.xy / to.w - from.xy / from.w) * params.size, 0.0)).xy;
  gl_Position = corner < 2u ? from : to;
  gl_Position.xy +=
      vec2(-along.y, along.x) * ((float(corner & 1u) * 2.0 - 1.0) * widthInPixels * gl_Position.w) / params.size;
  depth = dot(corner < 2u ? a : b, params.forward);
}
