#version 460
// Temporal anti-aliasing (Karis 2014, "High Quality Temporal Supersampling"): blends each jittered frame into a
// reprojected history, which is dropped where another surface was seen and clamped to what the neighbourhood shows.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/camera/taa/params.h"

layout(constant_id = 0) const bool HAS_HISTORY = true;
layout(constant_id = 1) const bool HAS_MOTION = false;
layout(constant_id = 2) const bool HAS_REACTIVE_MASK = false;
layout(constant_id = 3) const bool INTERLACED = false;
layout(constant_id = 4) const bool HAS_PARTICLES = false;
// Only on a CPU, whose quads are known to stay together. Elsewhere no derivative may follow a branch that can diverge.
layout(constant_id = 5) const bool SKIPS_EVEN_QUADS = false;
PARAMS(TaaParams);
layout(location = 0) out vec4 resolved;

const float EVEN_RANGE = 0.03;
const float DEPTH_TOLERANCE = 0.03;

// A box in brightness and two colour differences fits a neighbourhood more tightly than one in red, green and blue.
vec4 toYCoCg(vec4 c) {
  return vec4(0.5 * (c.g + 0.5 * (c.r + c.b)), 0.5 * (c.r - c.b), 0.5 * (c.g - 0.5 * (c.r + c.b)), c.a);
}
vec4 fromYCoCg(vec4 c) { return max(vec4(c.x + c.y - c.z, c.x + c.z, c.x - c.y - c.z, c.w), 0.0); }

// The pixels of a quad share what they sample, so each reads only on its outer sides. Control flow must keep a quad
// together for that.
vec2 outward() { return 4.0 * fract(0.5 * gl_FragCoord.xy) - 2.0; }
vec4 fromBeside(vec4 own) { return own - dFdxFine(own) * outward().x; }
vec4 fromAcross(vec4 own) { return own - dFdyFine(own) * outward().y; }
bool anyInQuad(bool own) {
  float inRow = float(own) + abs(dFdxFine(float(own)));
  return inRow + abs(dFdyFine(inRow)) > 0.0;
}

// Catmull-Rom without its corners (Jimenez 2016, "Filmic SMAA"), as a bilinear tap less its second differences. A
// softer filter would blur a little more each frame.
// `lumas` are the least and the greatest of its five taps.
vec4 sampleHistory(vec2 at, out vec2 lumas) {
  vec2 uvPerPixel = params.motionVectors.view.uvPerPixel;
  vec2 f = fract(at - 0.5);
  // A neighbour that moves otherwise has sampled somewhere else.
  vec2 apart = vec2(dot(abs(dFdxFine(at) - vec2(1, 0)), vec2(1)), dot(abs(dFdyFine(at) - vec2(0, 1)), vec2(1)));
  vec2 weights = 0.5 * f * (1.0 - f) * saturate(2.0 - 4.0 * apart);
  weights *= 1.0 + 2.0 * weights.yx;  // in place of the corners
  vec4 middle = bilinear(params.history, at * uvPerPixel);
  mat2x4 row = mat2x4(bilinear(params.history, (at + vec2(outward().x, 0.0)) * uvPerPixel), fromBeside(middle));
  mat2x4 column = mat2x4(bilinear(params.history, (at + vec2(0.0, outward().y)) * uvPerPixel), fromAcross(middle));
  vec4 sides = vec4(toYCoCg(row[0]).x, toYCoCg(row[1]).x, toYCoCg(column[0]).x, toYCoCg(column[1]).x);
  lumas = vec2(min(minOf(sides.xyz), min(sides.w, toYCoCg(middle).x)),
               max(maxOf(sides.xyz), max(sides.w, toYCoCg(middle).x)));
  return middle * (1.0 + 2.0 * (weights.x + weights.y)) - (row[0] + row[1]) * weights.x -
         (column[0] + column[1]) * weights.y;
}

struct Neighbourhood {
  vec4 low, high;
  vec4 sum;
  float weight;
};

// Whether this pixel lies between two columns that were shaded.
bool isBetween() { return INTERLACED && fract(0.5 * (gl_FragCoord.x - params.parity)) > 0.5; }

vec4 sampleAt(vec2 offset) {
  if (INTERLACED) offset.x = (isBetween() ? (offset.x > 0.0 ? 1.0 : -1.0) : 2.0 * offset.x) + 0.5 - params.parity;
  return toYCoCg(withoutOverflow(nearest(params.color, uvOf(params.motionVectors, gl_FragCoord.xy + offset))));
}

Neighbourhood rowAt(float y) {
  vec4 middle = sampleAt(vec2(0.0, y));
  vec4 outer = sampleAt(vec2(outward().x, y));
  vec4 inner = INTERLACED ? sampleAt(vec2(-outward().x, y)) : fromBeside(middle);
  vec3 weights = isBetween() ? params.weightsBetween : params.weightsX;
  weights = (outward().x > 0.0 ? weights : weights.zyx) / (1.0 + vec3(inner.x, middle.x, outer.x));
  return Neighbourhood(min(middle, min(inner, outer)), max(middle, max(inner, outer)),
                       inner * weights.x + middle * weights.y + outer * weights.z, dot(weights, vec3(1.0)));
}

// Of the 3x3 samples.
Neighbourhood neighbourhood() {
  Neighbourhood middle = rowAt(0.0);
  Neighbourhood outer = rowAt(outward().y);
  vec3 weights = outward().y > 0.0 ? params.weightsY : params.weightsY.zyx;
  return Neighbourhood(min(middle.low, min(fromAcross(middle.low), outer.low)),
                       max(middle.high, max(fromAcross(middle.high), outer.high)),
                       fromAcross(middle.sum) * weights.x + middle.sum * weights.y + outer.sum * weights.z,
                       dot(vec3(fromAcross(vec4(middle.weight)).x, middle.weight, outer.weight), weights));
}

// From 0 to 1: how surely the light has changed here. A history is smoother than one frame, so under the same light
// its taps stay near the range of the samples around them, however those are jittered. A lower threshold flickers.
float changeOfLight(Neighbourhood around, vec2 historyLumas) {
  float beyond = max(around.low.x - historyLumas.x, historyLumas.y - around.high.x);
  return smoothstep(0.4, 1.0, beyond / (around.high.x - around.low.x + 1e-6));
}

bool isUnderAChangedDecal(vec2 uv) {
  ivec2 tile = min(cellContaining(uv * float(REPAINTED_TILES)), int(REPAINTED_TILES) - 1);
  return (params.repainted[tile.y] >> tile.x & 1u) != 0u;
}

vec4 resolve() {
  vec2 pixel = gl_FragCoord.xy;
  Neighbourhood around = neighbourhood();
  vec4 current = around.sum * (1.0 / around.weight);
  if (!HAS_HISTORY) return current;
  // Where the neighbourhood is even, clamping would leave nothing of the history.
  bool even = !anyInQuad(any(greaterThan(around.high - around.low, around.low.xxxw * EVEN_RANGE)));
  if (SKIPS_EVEN_QUADS && even) return current;

  DepthSample surface = closestDepthAround(params.motionVectors, pixel);
  vec4 motion = motionOf(params.motionVectors, HAS_MOTION, surface);
  vec2 before = pixel - motion.xy;
  vec2 historyLumas;
  vec4 history = clamp(toYCoCg(sampleHistory(before, historyLumas)) * vec4(vec3(params.historyScale), 1.0), around.low,
                       around.high);
  if (even || before != clamp(before, vec2(0.0), vec2(params.motionVectors.view.size))) return current;

  // If all that was there was clearly nearer, this surface was hidden. At an edge, either side may be the one sampled.
  vec4 depths = gather(params.previousDepth, cornerAround(params.motionVectors, before, params.previousTexelJitter) *
                                                 params.motionVectors.uvPerTexel);
  if (max(maxOf(depths.xyz), depths.w) < motion.z * (1.0 - DEPTH_TOLERANCE) - surface.depthRange) return current;

  // While all stands still, layers cannot slide over each other.
  float moving = HAS_MOTION ? 0.5 : 0.5 * saturate(length(motion.xy));
  vec2 uv = pixel * params.motionVectors.view.uvPerPixel;
  float repainted = params.decalsChanged != 0u && isUnderAChangedDecal(uv) ? 1.0 : motion.w;
  if (params.lightChanged != 0u) repainted = max(repainted, changeOfLight(around, historyLumas * params.historyScale));
  float reactive = repainted;
  if (HAS_REACTIVE_MASK) reactive = max(reactive, nearest(params.reactive, uv).x * moving);
  float blend = max(params.blend, 0.6 * reactive);
  // A surface whose look has changed has no use for its history, but to smooth its outline.
  if (surface.depthRange < DEPTH_TOLERANCE * surface.depth) blend = max(blend, repainted);
  // Particles have no motion to follow, so neither where one is nor where one was can the history be believed.
  if (HAS_PARTICLES) {
    blend = max(blend, max((INTERLACED ? bilinear(params.particles, uv) : nearest(params.particles, uv)).x,
                           bilinear(params.previousParticles, before * params.motionVectors.view.uvPerPixel).x));
  }
  if (INTERLACED) blend = min(2.0 * blend * (isBetween() ? params.fractionBetween : 1.0 - params.fractionBetween), 1.0);
  vec2 weights = vec2(1.0 - blend, blend) / (1.0 + vec2(history.x, current.x));
  return mix(history, current, weights.y / (weights.x + weights.y));
}

void main() {
  resolved = fromYCoCg(resolve());
  // Its own samples would lose a thin line, which shows only in every other frame.
  if (HAS_HISTORY && isBetween() && params.resting != 0u) {
    vec4 kept = bilinear(params.history, gl_FragCoord.xy * params.motionVectors.view.uvPerPixel);
    resolved = min(kept * vec4(vec3(params.historyScale), 1.0), 65504.0);
  }
}
