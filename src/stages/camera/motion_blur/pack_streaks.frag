#version 460
// Puts all that the gather needs of a pixel into one texel.

#include "frame/bindless.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/texels.glsl"
#include "stages/camera/motion_blur/params.h"

layout(constant_id = 0) const bool HAS_MOTION = false;
layout(constant_id = 1) const bool SMOOTHED = false;
PARAMS(PackStreaksParams);
layout(location = 0) out uvec4 streak;

void main() {
  vec2 pixel = gl_FragCoord.xy;
  Tracked surface = SMOOTHED ? nearestAround(params.tracking, pixel) : trackedAt(params.tracking, pixel);
  vec2 reach = motionOf(params.tracking, HAS_MOTION, surface).xy * params.reachPerMotion;
  reach *= min(params.longestReach * inversesqrt(dot(reach, reach) + 1e-9), 1.0);
  streak = uvec4(packColor(withoutOverflow(fetch(params.color, FRAGMENT_PIXEL))), packHalf2x16(reach),
                 floatBitsToUint(surface.depth));
}
