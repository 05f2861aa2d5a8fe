// Reading the history, and judging how far it can be believed. Needs `params.temporal`.
#ifndef KERARE_STAGES_CAMERA_TAA_HISTORY_GLSL
#define KERARE_STAGES_CAMERA_TAA_HISTORY_GLSL

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/quads.glsl"
#include "shaderlib/texels.glsl"

#include "shaderlib/constant_ids.glsl"
layout(constant_id = FIRST_CONSTANT_ID) const bool HAS_HISTORY = true;
layout(constant_id = FIRST_CONSTANT_ID + 1) const bool HAS_MOTION = false;
layout(constant_id = FIRST_CONSTANT_ID + 2) const bool HAS_REACTIVE_MASK = false;
layout(constant_id = FIRST_CONSTANT_ID + 3) const bool HAS_PARTICLES = false;
// Only on a CPU, whose quads are known to stay together. Elsewhere no derivative may follow a branch that can diverge.
layout(constant_id = FIRST_CONSTANT_ID + 4) const bool SKIPS_EVEN_QUADS = false;

const float DEPTH_TOLERANCE = 0.03;
// A sample this bright counts half, so that one glint does not flicker. Less would darken fine, bright detail.
const float DIMMING = 4.0;

// A box in brightness and two colour differences fits a neighbourhood more tightly than one in red, green and blue.
vec4 toYCoCg(vec4 c) {
  return vec4(0.5 * (c.g + 0.5 * (c.r + c.b)), 0.5 * (c.r - c.b), 0.5 * (c.g - 0.5 * (c.r + c.b)), c.a);
}
vec4 fromYCoCg(vec4 c) { return max(vec4(c.x + c.y - c.z, c.x + c.z, c.x - c.y - c.z, c.w), 0.0); }

// Where the samples around a pixel are this even, clamping would leave nothing of the history.
bool isEven(vec4 low, vec4 high) { return all(lessThanEqual(high - low, low.xxxw * 0.03)); }

struct HistoryTaps {
  vec4 middle;
  mat2x4 row, column;  // a pixel to each side: outwards from the quad, and then inwards
  vec2 fraction;       // how far between four texels they lie
  vec2 coherence;      // 0 if the neighbour moves otherwise, and so has sampled somewhere else
};

HistoryTaps tapHistory(vec2 at) {
  ImageId history = params.temporal.history;
  vec2 uvPerPixel = params.temporal.motionVectors.view.uvPerPixel;
  vec2 apart = vec2(dot(abs(dFdxFine(at) - vec2(1, 0)), vec2(1)), dot(abs(dFdyFine(at) - vec2(0, 1)), vec2(1)));
  vec4 middle = bilinear(history, at * uvPerPixel);
  return HistoryTaps(middle, mat2x4(bilinear(history, (at + vec2(outward().x, 0.0)) * uvPerPixel), fromBeside(middle)),
                     mat2x4(bilinear(history, (at + vec2(0.0, outward().y)) * uvPerPixel), fromAcross(middle)),
                     fract(at - 0.5), saturate(2.0 - 4.0 * apart));
}

// From the history's exposure and colours to those that are blended.
vec4 toPresent(vec4 kept) { return toYCoCg(kept) * vec4(vec3(params.temporal.historyScale), 1.0); }

// Catmull-Rom without its corners (Jimenez 2016, "Filmic SMAA"), as a bilinear tap less its second differences. A
// softer filter would blur a little more each frame.
vec4 filtered(HistoryTaps taps) {
  vec2 weights = 0.5 * taps.fraction * (1.0 - taps.fraction) * taps.coherence;
  weights *= 1.0 + 2.0 * weights.yx;  // in place of the corners
  return toPresent(taps.middle * (1.0 + 2.0 * (weights.x + weights.y)) - (taps.row[0] + taps.row[1]) * weights.x -
                   (taps.column[0] + taps.column[1]) * weights.y);
}

// From 0 to 1: how surely the light has changed here. A history is smoother than one frame, so under the same light
// its taps stay near the range of the samples around them, however those are jittered. A lower threshold flickers.
float changeOfLight(HistoryTaps taps, float darkest, float brightest) {
  if (params.temporal.lightChanged == 0u) return 0.0;
  vec4 sides = vec4(toPresent(taps.row[0]).x, toPresent(taps.row[1]).x, toPresent(taps.column[0]).x,
                    toPresent(taps.column[1]).x);
  float middle = toPresent(taps.middle).x;
  float beyond = max(darkest - min(minOf(sides.xyz), min(sides.w, middle)),
                     max(maxOf(sides.xyz), max(sides.w, middle)) - brightest);
  return smoothstep(0.4, 1.0, beyond / (brightest - darkest + 1e-6));
}

// How a pixel moves that goes with a surface beside it. The camera moves each place otherwise, and to take the
// surface's motion as it is would shift the history a little in each frame.
vec4 motionAt(vec2 pixel, DepthSample surface) {
  GpuMotionVectors motionVectors = params.temporal.motionVectors;
  vec4 own = motionOf(motionVectors, false, DepthSample(pixel - motionVectors.reprojection.jitter, surface.depth, 0.0));
  if (!HAS_MOTION) return own;
  return motionOf(motionVectors, true, surface) + vec4(own.xy - motionOf(motionVectors, false, surface).xy, 0.0, 0.0);
}

bool isOffScreen(vec2 pixel) { return pixel != clamp(pixel, vec2(0.0), vec2(params.temporal.motionVectors.view.size)); }

// If all that was there was clearly nearer, this surface was hidden. At an edge, either side may be the one sampled.
bool wasHidden(DepthSample surface, vec2 before, float depthBefore) {
  GpuMotionVectors motionVectors = params.temporal.motionVectors;
  vec4 depths =
      gather(params.temporal.previousDepth,
             cornerAround(motionVectors, before, params.temporal.previousTexelJitter) * motionVectors.uvPerTexel);
  return max(maxOf(depths.xyz), depths.w) < depthBefore * (1.0 - DEPTH_TOLERANCE) - surface.depthRange;
}

bool isUnderAChangedDecal(vec2 uv) {
  ivec2 tile = min(cellContaining(uv * float(REPAINTED_TILES)), int(REPAINTED_TILES) - 1);
  return (params.temporal.repainted[tile.y] >> tile.x & 1u) != 0u;
}

// A surface whose look has changed has no use for its history, but to smooth its outline.
float shareIfRepainted(DepthSample surface) { return surface.depthRange < DEPTH_TOLERANCE * surface.depth ? 1.0 : 0.6; }

// The least share of this frame, by what the masks say. `motion` is what `motionAt` gave.
float reactivity(vec2 pixel, DepthSample surface, vec4 motion, const bool smoothsParticles) {
  vec2 uvPerPixel = params.temporal.motionVectors.view.uvPerPixel;
  vec2 uv = pixel * uvPerPixel;
  float repainted = params.temporal.decalsChanged != 0u && isUnderAChangedDecal(uv) ? 1.0 : motion.w;
  float share = repainted * shareIfRepainted(surface);
  // While all stands still, layers cannot slide over each other.
  float moving = HAS_MOTION ? 1.0 : saturate(length(motion.xy));
  if (HAS_REACTIVE_MASK) share = max(share, 0.3 * nearest(params.temporal.reactive, uv).x * moving);
  // Particles have no motion to follow, so neither where one is nor where one was can the history be believed.
  if (HAS_PARTICLES) {
    ImageId particles = params.temporal.particles;
    share = max(share, max((smoothsParticles ? bilinear(particles, uv) : nearest(particles, uv)).x,
                           bilinear(params.temporal.previousParticles, uv - motion.xy * uvPerPixel).x));
  }
  return share;
}

vec4 blendDimmed(vec4 history, vec4 current, float share) {
  vec2 weights = vec2((1.0 - share) * (DIMMING + current.x), share * (DIMMING + history.x));
  return mix(history, current, weights.y / (weights.x + weights.y));
}

#endif
