#version 460
// Puts all that the gather needs of a pixel into one texel.

#include "frame/bindless.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/texels.glsl"
#include "stages/camera/motion_blur/params.h"

layout(constant_id = 0) const bool HAS_MOTION = false;
layout(constant_id = 1) const bool SMOOTHED = false;
PARAMS(PackVelocityParams);
layout(location = 0) out uvec4 stored;

void main() {
  vec2 pixel = gl_FragCoord.xy;
  DepthSample surface =
      SMOOTHED ? closestDepthAround(params.motionVectors, pixel) : depthSampleAt(params.motionVectors, pixel);
  vec2 velocity = motionOf(params.motionVectors, HAS_MOTION, surface).xy * params.velocityScale;
  velocity *= min(params.maxVelocity * inversesqrt(dot(velocity, velocity) + 1e-9), 1.0);
  stored = uvec4(packColor(withoutOverflow(fetch(params.color, FRAGMENT_PIXEL))), packHalf2x16(velocity),
                 floatBitsToUint(surface.depth));
}
