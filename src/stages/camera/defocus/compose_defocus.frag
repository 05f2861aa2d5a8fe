#version 460
// The far field where a pixel's own depth asks for it, and the near field over everything.

#include "frame/bindless.glsl"
#include "shaderlib/texels.glsl"
#include "stages/camera/defocus/params.h"

layout(constant_id = 0) const bool SMOOTHED = false;
PARAMS(DefocusParams);
layout(location = 0) out vec4 color;

// A pixel on a smoothed outline holds some of the background, which is sharp there and would sparkle. So it is held
// between the blurred background and the colour a little way inside the outline.
vec4 withoutSharpBackground(vec4 sharp, vec4 far, Tracked surface) {
  GpuTracking tracking = params.tracking;
  vec2 corner = cornerAround(tracking, gl_FragCoord.xy, tracking.texelJitter) * tracking.pixelsPerTexel;
  vec2 inside = surface.pixel + 2.0 * (surface.pixel - corner);
  if (trackedAt(tracking, inside).depth > surface.depth + 0.5 * surface.depthSpread) return sharp;
  vec4 inner = withoutOverflow(nearest(params.color, inside * tracking.view.uvPerPixel));
  return clamp(sharp, min(inner, far), max(inner, far));
}

void main() {
  vec2 pixel = gl_FragCoord.xy;
  vec2 uv = pixel * params.halfUvPerPixel;
  vec2 covers = bilinear(params.covers, uv).xy;
  color = withoutOverflow(fetch(params.color, FRAGMENT_PIXEL));
  if (covers == vec2(0.0)) return;

  Tracked surface = SMOOTHED ? nearestAround(params.tracking, pixel) : trackedAt(params.tracking, pixel);
  float blur = blurAt(params.lens, surface.depth);
  if (covers.y > 0.01) {
    vec4 far = bilinear(params.far, uv) / covers.y;
    if (SMOOTHED && blur < 1.0 && blurAt(params.lens, surface.depth + surface.depthSpread) > max(blur, 0.0) + 1.0)
      color = withoutSharpBackground(color, far, surface);
    color = mix(color, far, blurredShare(max(blur, 0.0)));
  }
  if (covers.x == 0.0) return;
  color = bilinear(params.near, uv) + color * (1.0 - covers.x);
  // Just inside the outline of a near object, filtering thins the cover, through which the sharp outline would show.
  if (blur < -1.0 && covers.x < 0.99) color = nearest(params.near, uv) + color * (1.0 - nearest(params.covers, uv).x);
}
