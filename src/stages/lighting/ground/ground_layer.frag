#version 460
// What the floor adds to each pixel, whatever stands in front of it: black as opaque as the shadow, under the
// reflection.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "stages/lighting/ground/params.h"

layout(constant_id = 0) const bool SHADOW = false;
layout(constant_id = 1) const bool REFLECTION = false;
PARAMS(GroundLayerParams);
layout(location = 0) out vec4 layer;

float shadowAt(vec3 position) {
  vec2 uv = (position - params.corner).xz * params.uvPerMetre;
  return uv == saturate(uv) ? bilinear(params.shadow, uv).x : 0.0;
}

// It fades with the height of what is reflected.
vec4 reflectionAt(vec3 position) {
  vec2 uv = reflectionUv(params.reflection, position);
  vec4 depths = gather(params.reflection.depth, uv);
  float depth = nearest(params.reflection.depth, uv).x;
  if (depth >= SKY_DEPTH) depth = min(minOf(depths.xyz), depths.w);
  if (depth >= SKY_DEPTH) return vec4(0.0);
  vec3 seen = params.reflection.eye + positionAt(params.reflection.view, uv * vec2(params.reflection.view.size), depth);
  float fade = square(saturate(1.0 - (seen.y - params.corner.y) / params.reflectedHeight));
  return reflectedAt(params.reflection, position) * (params.reflectance * fade);
}

// What is fainter than this is left out. It rises from 0 within the border to no bound at the picture's edge, so the
// shadow draws in along its own contours and shows no frame, and its darkest part lasts longest.
float thresholdAt(vec2 pixel) {
  if (params.border.x == 0.0) return 0.0;
  vec2 inside = clamp(min(pixel - params.pictureLow, params.pictureHigh - pixel) / params.border, 1e-6, 1.0);
  return 0.2 * length((1.0 - inside) * (1.0 - inside) / inside);
}

void main() {
  layer = vec4(0.0);
  vec3 origin = positionAt(params.view, gl_FragCoord.xy, 0.0);
  vec3 ray = rayAt(params.view, gl_FragCoord.xy);
  if (ray.y > -1e-6 || origin.y < params.corner.y) return;
  vec3 position = origin + ray * ((params.corner.y - origin.y) / ray.y);
  float threshold = thresholdAt(gl_FragCoord.xy);
  if (SHADOW) {
    float shadow = shadowAt(position);
    layer.a = params.opacity * shadow * square(shadow) / max(square(shadow) + square(threshold), 1e-20);
  }
  if (REFLECTION) {
    vec4 reflected = reflectionAt(position) / (1.0 + square(3.0 * threshold));
    layer = reflected + layer * (1.0 - reflected.a);
  }
  // The outermost pixels are clear, so that no filter or codec carries anything to the edge.
  layer *= 1.0 - smoothstep(0.0, 2.0, threshold);
}
