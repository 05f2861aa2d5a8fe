#version 460
// Finds the surface that each pixel shows at the moment between, and blends the frames that see it.

#include "shaderlib/texels.glsl"
#include "stages/output/interpolation/params.h"

layout(constant_id = 0) const bool AT_NEWER = false;
PARAMS(InterpolateParams);
layout(location = 0) out vec4 color;
layout(location = 1) out float depth;

vec4 flowAt(ImageId flow, vec2 pixel) { return nearest(flow, pixel * params.olderView.uvPerPixel); }

bool isOnScreen(vec2 pixel) { return pixel == clamp(pixel, vec2(0.0), vec2(params.olderView.size)); }

// Catmull-Rom from five bilinear taps (Jimenez 2016, "Filmic SMAA"), or the frames between would be the softer ones.
vec4 sharpAt(ImageId picture, vec2 pixel) {
  vec2 middle = floor(pixel - 0.5) + 0.5;
  vec2 f = pixel - middle;
  vec2 before = f * (f * (1.0 - 0.5 * f) - 0.5);
  vec2 after = f * f * (0.5 * f - 0.5);
  vec2 inner = 1.0 - before - after;
  vec2 scale = params.olderView.uvPerPixel;
  vec2 uv = (middle + f * (0.5 + f * (2.0 - 1.5 * f)) / inner) * scale;
  vec4 weights = vec4(before, after) * inner.yxyx;
  vec4 center = bilinear(picture, uv);
  mat4 sides = mat4(bilinear(picture, vec2((middle.x - 1.0) * scale.x, uv.y)),
                    bilinear(picture, vec2(uv.x, (middle.y - 1.0) * scale.y)),
                    bilinear(picture, vec2((middle.x + 2.0) * scale.x, uv.y)),
                    bilinear(picture, vec2(uv.x, (middle.y + 2.0) * scale.y)));
  vec4 sum = (center * (inner.x * inner.y) + sides * weights) / (inner.x * inner.y + dot(weights, vec4(1.0)));
  return clamp(sum, min(min(min(sides[0], sides[1]), min(sides[2], sides[3])), center),
               max(max(max(sides[0], sides[1]), max(sides[2], sides[3])), center));
}

// An arrival's velocity counts only if it leads from this pixel to a surface that has that velocity. Returns its flow.
vec4 follow(vec2 pixel, ivec2 beside, uint arrival) {
  float left = 1.0 - params.fraction;
  vec2 guess =
      flowAt(params.newerFlow, pixel + vec2(beside + ivec2(uvec2(arrival, arrival >> 11) & 2047u) - FARTHEST_ARRIVAL))
          .xy;
  vec4 flow = flowAt(params.newerFlow, pixel + guess * left);
  return distance(flow.xy, guess) * left < 1.0 && isOnScreen(pixel + flow.xy * left) ? flow : vec4(0.0);
}

// The flow of the nearest surface of the newer frame that passes through this pixel. Its depth is 0 if none does.
vec4 findInNewer(vec2 pixel) {
  const ivec2 around[5] = {ivec2(0, 0), ivec2(-1, 0), ivec2(1, 0), ivec2(0, -1), ivec2(0, 1)};
  // What has arrived here, and the nearest of its neighbours, which closes the cracks in what grows.
  uint own = 0u;
  uint nearer = 0u;
  ivec2 beside = ivec2(0);
  [[unroll]] for (int i = 0; i < 5; ++i) {
    uint arrival = params.arrivals.at[indexIn(max(FRAGMENT_PIXEL + around[i], 0), params.olderView.size)];
    if (i == 0) own = arrival;
    beside = arrival > nearer ? around[i] : beside;
    nearer = max(nearer, arrival);
  }
  vec4 found = nearer != 0u ? follow(pixel, beside, nearer) : vec4(0.0);
  if (found.z == 0.0 && own != 0u && own != nearer) found = follow(pixel, ivec2(0), own);
  return found;
}

// Of what the newer frame does not show: the camera's part is known, and its own goes on as it was.
vec2 onwardFromOlder(vec2 pixel) {
  vec4 flow = flowAt(params.olderFlow, pixel);
  vec2 own = flow.xy - cameraMotion(params.olderToOldest, params.olderView, pixel, flow.z).xy;
  return own - cameraMotion(params.olderToNewer, params.olderView, pixel, flow.z).xy;
}

// Whether a frame sees a place at this depth, with nothing nearer even beside it: a smoothed outline has some of both.
bool showsClearly(ImageId nearestAround, vec2 pixel, float expected) {
  return isOnScreen(pixel) && nearest(nearestAround, pixel * params.olderView.uvPerPixel).x >= 0.93 * expected;
}

// A fixed-point search. If it finds none, neither frame saw the place, and the farthest thing that it met stands in.
vec2 findInOlder(vec2 pixel) {
  vec2 place = pixel;
  vec3 farthest = vec3(pixel, 0.0);
  for (int i = 0; i < 5; ++i) {
    vec2 next = pixel - onwardFromOlder(place) * params.fraction;
    if (distance(next, place) < 0.5) return next;
    float here = flowAt(params.olderFlow, place).z;
    if (here > farthest.z) farthest = vec3(place, here);
    place = next;
  }
  return farthest.xy;
}

void main() {
  vec2 pixel = gl_FragCoord.xy;
  if (AT_NEWER) {
    color = nearest(params.newer, pixel * params.olderView.uvPerPixel);
    depth = flowAt(params.newerFlow, pixel).z;
    return;
  }
  float t = params.fraction;
  vec4 flow = findInNewer(pixel);
  if (flow.z == 0.0) {
    vec2 place = findInOlder(pixel);
    color = sharpAt(params.older, place);
    depth = flowAt(params.olderFlow, place).z;
    return;
  }
  vec2 then = pixel - flow.xy * t;
  color = sharpAt(params.newer, then + flow.xy);
  depth = flow.z >= SKY_DEPTH ? SKY_DEPTH : mix(flow.w, flow.z, t);
  if (!showsClearly(params.olderNearest, then, flow.w)) return;
  color = mix(sharpAt(params.older, then), color, showsClearly(params.newerNearest, then + flow.xy, flow.z) ? t : 0.0);
}
