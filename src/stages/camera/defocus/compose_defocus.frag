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
vec4 withoutSharpBackground(vec4 sharp, vec4 far, DepthSample surface) {
  GpuMotionVectors motionVectors = params.motionVectors;
  vec2 corner = cornerAround(motionVectors, gl_FragCoord.xy, motionVectors.texelJitter) * motionVectors.pixelsPerTexel;
  vec2 inside = surface.pixel + 2.0 * (surface.pixel - corner);
  if (depthSampleAt(motionVectors, inside).depth > surface.depth + 0.5 * surface.depthRange) return sharp;
  vec4 inner = withoutOverflow(nearest(params.color, inside * motionVectors.view.uvPerPixel));
  return clamp(sharp, min(inner, far), max(inner, far));
}

void main() {
  vec2 pixel = gl_FragCoord.xy;
  vec2 uv = pixel * params.halfUvPerPixel;
  vec2 covers = bilinear(params.covers, uv).xy;
  color = withoutOverflow(fetch(params.color, FRAGMENT_PIXEL));
  if (covers == vec2(0.0)) return;

  DepthSample surface =
      SMOOTHED ? closestDepthAround(params.motionVectors, pixel) : depthSampleAt(params.motionVectors, pixel);
  float coc = cocAt(params.lens, surface.depth);
  if (covers.y > 0.01) {
    vec4 far = bilinear(params.far, uv) / covers.y;
    if (SMOOTHED && coc < 1.0 && cocAt(params.lens, surface.depth + surface.depthRange) > max(coc, 0.0) + 1.0)
      color = withoutSharpBackground(color, far, surface);
    color = mix(color, far, blurredFraction(max(coc, 0.0)));
  }
  if (covers.x == 0.0) return;
  color = bilinear(params.near, uv) + color * (1.0 - covers.x);
  // Just inside the outline of a near object, filtering thins the cover, through which the sharp outline would show.
  if (coc < -1.0 && covers.x < 0.99) color = nearest(params.near, uv) + color * (1.0 - nearest(params.covers, uv).x);
}
