// What a hit can take from the pixel that shows the same point. Needs `params.screen`.
#ifndef KERARE_SERVICES_PATHS_SCREEN_GLSL
#define KERARE_SERVICES_PATHS_SCREEN_GLSL

#include "frame/bindless.glsl"
#include "frame/surfaces/gbuffer.glsl"
#include "shaderlib/texels.glsl"

bool findOnScreen(vec3 position, vec3 faceNormal, out vec2 pixel, out float depth) {
  GpuView view = params.screen.view;
  vec3 seen = (position - params.screen.eye) * axesOf(view);
  pixel = pixelOf(view, seen);
  depth = 0.0;
  if (!(seen.z > 0.0) || pixel != clamp(pixel, vec2(0.0), vec2(view.size) - 0.01)) return false;
  ivec2 texel = texelContaining(pixel);
  depth = fetch(params.screen.depth, texel).x;
  vec3 apart = positionAt(view, vec2(texel) + 0.5, min(depth, 1e18)) - (position - params.screen.eye);
  float tolerance = 2.0 * pixelSizeAt(view, seen.z);
  return abs(dot(apart, faceNormal)) <= tolerance && length(apart) <= 16.0 * tolerance;
}

// Decals and rain as the G-buffer has them. Returns whether that shows the point.
bool decorateFromScreen(inout Surface surface) {
  vec2 pixel;
  float depth;
  if (!findOnScreen(surface.position, surface.faceNormal, pixel, depth)) return false;
  uvec4 stored = fetchWords(params.screen.surface, texelContaining(pixel));
  Surface marked = unpackSurface(stored, 0.0, params.screen.view, pixel, depth);
  if (dot(marked.faceNormal, surface.faceNormal) < 0.8) return false;
  if (stored.xy == fetchWords(params.screen.bareSurface, texelContaining(pixel)).xy) return true;
  surface.baseColor = marked.baseColor;
  surface.metallic = marked.metallic;
  surface.roughness = marked.roughness;
  surface.normal = facingEye(marked.normal, surface.toEye);
  return true;
}

// The opaque picture has the light of the side that the camera sees, without noise.
bool isLitOnScreen(Surface surface, out vec3 radiance) {
  vec2 pixel;
  float depth;
  radiance = vec3(0.0);
  if (!findOnScreen(surface.position, surface.faceNormal, pixel, depth) ||
      dot(rayAt(params.screen.view, pixel), surface.faceNormal) > 0.0)
    return false;
  radiance = fetch(params.screen.color, texelContaining(pixel)).rgb * params.screen.colorUnit;
  return true;
}

#endif
