#version 460
// A pixel is its own surface, averaged along its own velocity, under whatever nearer things sweep over it. Those are
// looked for along the tile's dominant velocity (McGuire et al. 2012, "A Reconstruction Filter for Plausible Motion
// Blur"; with the two directions of Guertin et al. 2014, "A Fast and Stable Feature-Aware Motion Blur Filter").

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/sampling.glsl"
#include "shaderlib/texels.glsl"
#include "stages/camera/motion_blur/params.h"

PARAMS(GatherMotionBlurParams);
layout(location = 0) out vec4 blurred;

struct VelocitySample {
  vec4 color;
  vec2 velocity;
  float depth;
};

VelocitySample velocitySampleAt(vec2 pixel) {
  uvec4 stored = nearestWords(params.velocities, pixel * params.uvPerPixel);
  return VelocitySample(unpackColor(stored.xy), unpackHalf2x16(stored.z), uintBitsToFloat(stored.w));
}

// 1 for two velocities that are clearly not those of one surface.
float unlike(vec2 velocity, vec2 other) {
  return saturate(distance(velocity, other) / (0.5 + 0.2 * length(velocity)) - 0.5);
}

struct Walk {
  vec4 own;    // the mean of what is not in front
  vec4 front;  // premultiplied by its cover
  float cover;
};

// Where all moves alike, nothing is `layered`.
Walk walk(const bool layered, VelocitySample center, vec2 velocity) {
  // Steps go from one row or column to the next. Longer ones are jittered, which turns their ghosts into noise.
  float pixels = max(max(abs(velocity.x), abs(velocity.y)), 1e-3);
  float stride = max(pixels / params.maxSteps, 1.0);
  float jitter =
      (fract(interleavedGradientNoise(gl_FragCoord.xy) + params.noiseOffset) - 0.5) * saturate(2.0 * (stride - 1.0));
  vec2 step = velocity * (stride / pixels);
  vec2 stepsPerPixel = step / max(dot(step, step), 1e-9);
  float steps = pixels / stride;

  // What lies behind a moving edge is hidden, so what lies beside it stands in for that.
  Walk sum = Walk(center.color * 1e-4, vec4(0.0), 0.0);
  float weight = 1e-4;
  for (float i = ceil(-steps - 0.5 - jitter) + jitter; i < steps + 0.5; ++i) {
    VelocitySample tap = velocitySampleAt(gl_FragCoord.xy + step * i);
    float inFront = layered && tap.depth < center.depth ? unlike(center.velocity, tap.velocity) : 0.0;
    float own = saturate(steps + 0.5 - abs(i)) * (1.0 - inFront);
    sum.own += tap.color * own;
    weight += own;
    if (!layered) continue;
    // The faster a surface is, the less of the time it spends over any one pixel.
    float tapSteps = abs(dot(tap.velocity, stepsPerPixel));
    float cover = inFront * saturate(tapSteps + 0.5 - abs(i)) / max(2.0 * tapSteps, 1.0);
    sum = Walk(sum.own, sum.front + tap.color * cover, sum.cover + cover);
  }
  return Walk(sum.own / weight, sum.front / max(sum.cover, 1.0), min(sum.cover, 1.0));
}

void main() {
  VelocitySample center = velocitySampleAt(gl_FragCoord.xy);
  vec3 tile = fetch(params.tiles, FRAGMENT_PIXEL >> findMSB(VELOCITY_TILE)).xyz;
  vec2 dominant = tile.xy;
  if (tile.z < 0.5 + 0.2 * length(dominant)) {
    blurred = length(center.velocity) > 0.5 ? walk(false, center, center.velocity).own : center.color;
    return;
  }
  Walk along = Walk(center.color, vec4(0.0), 0.0);
  if (length(center.velocity) > 0.5) along = walk(true, center, center.velocity);
  Walk across = along;
  if (length(dominant) > 0.5 && unlike(center.velocity, dominant) > 0.0) across = walk(true, center, dominant);
  blurred = across.front + along.own * (1.0 - across.cover);
}
