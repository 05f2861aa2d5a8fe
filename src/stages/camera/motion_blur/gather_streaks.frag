#version 460
// A pixel is its own surface, averaged along its own streak, under whatever nearer things sweep over it. Those are
// looked for along the tile's longest streak (McGuire et al. 2012, "A Reconstruction Filter for Plausible Motion Blur";
// with the two directions of Guertin et al. 2014, "A Fast and Stable Feature-Aware Motion Blur Filter").

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/sampling.glsl"
#include "shaderlib/texels.glsl"
#include "stages/camera/motion_blur/params.h"

PARAMS(GatherStreaksParams);
layout(location = 0) out vec4 blurred;

struct Streak {
  vec4 color;
  vec2 reach;
  float depth;
};

Streak streakAt(vec2 pixel) {
  uvec4 stored = nearestWords(params.streaks, pixel * params.uvPerPixel);
  return Streak(unpackColor(stored.xy), unpackHalf2x16(stored.z), uintBitsToFloat(stored.w));
}

// 1 for two streaks that are clearly not those of one surface.
float unlike(vec2 reach, vec2 other) { return saturate(distance(reach, other) / (0.5 + 0.2 * length(reach)) - 0.5); }

struct Walk {
  vec4 own;    // the mean of what is not in front
  vec4 front;  // premultiplied by its cover
  float cover;
};

// Where all moves alike, nothing is `layered`.
Walk walk(const bool layered, Streak center, vec2 reach) {
  // Steps go from one row or column to the next. Longer ones are jittered, which turns their ghosts into noise.
  float pixels = max(max(abs(reach.x), abs(reach.y)), 1e-3);
  float stride = max(pixels / params.mostSteps, 1.0);
  float jitter = (fract(gradientNoise(gl_FragCoord.xy) + params.noiseOffset) - 0.5) * saturate(2.0 * (stride - 1.0));
  vec2 step = reach * (stride / pixels);
  vec2 stepsPerPixel = step / max(dot(step, step), 1e-9);
  float steps = pixels / stride;

  // What lies behind a moving edge is hidden, so what lies beside it stands in for that.
  Walk sum = Walk(center.color * 1e-4, vec4(0.0), 0.0);
  float weight = 1e-4;
  for (float i = ceil(-steps - 0.5 - jitter) + jitter; i < steps + 0.5; ++i) {
    Streak tap = streakAt(gl_FragCoord.xy + step * i);
    float inFront = layered && tap.depth < center.depth ? unlike(center.reach, tap.reach) : 0.0;
    float own = saturate(steps + 0.5 - abs(i)) * (1.0 - inFront);
    sum.own += tap.color * own;
    weight += own;
    if (!layered) continue;
    // The longer a streak is, the less of the time it spends over any one pixel.
    float tapSteps = abs(dot(tap.reach, stepsPerPixel));
    float cover = inFront * saturate(tapSteps + 0.5 - abs(i)) / max(2.0 * tapSteps, 1.0);
    sum = Walk(sum.own, sum.front + tap.color * cover, sum.cover + cover);
  }
  return Walk(sum.own / weight, sum.front / max(sum.cover, 1.0), min(sum.cover, 1.0));
}

void main() {
  Streak center = streakAt(gl_FragCoord.xy);
  vec3 tile = fetch(params.tiles, FRAGMENT_PIXEL >> findMSB(STREAK_TILE)).xyz;
  vec2 longest = tile.xy;
  if (tile.z < 0.5 + 0.2 * length(longest)) {
    blurred = length(center.reach) > 0.5 ? walk(false, center, center.reach).own : center.color;
    return;
  }
  Walk along = Walk(center.color, vec4(0.0), 0.0);
  if (length(center.reach) > 0.5) along = walk(true, center, center.reach);
  Walk across = along;
  if (length(longest) > 0.5 && unlike(center.reach, longest) > 0.0) across = walk(true, center, longest);
  blurred = across.front + along.own * (1.0 - across.cover);
}
