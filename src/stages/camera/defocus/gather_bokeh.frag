#version 460
// Scatter as gather, in two layers (Jimenez 2014, "Next Generation Post Processing in Call of Duty: Advanced Warfare").
// A texel is its own surface, averaged over its own bokeh, under the bokeh that nearer things spill over it.

#include "frame/bindless.glsl"
#include "shaderlib/color.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/camera/defocus/bokeh.glsl"

layout(constant_id = 0) const int BLADES = 0;
layout(location = 0) out vec4 near;  // both are premultiplied by their cover
layout(location = 1) out vec4 far;
layout(location = 2) out vec2 covers;

// What is this much nearer than a texel, as a fraction of its CoC, starts to count as in front of it.
const float IN_FRONT_FROM = 0.1;

struct Layer {
  vec4 color;
  float cover;
};

Layer over(Layer front, Layer behind) {
  float clear = 1.0 - front.cover;
  return Layer(front.color + behind.color * clear, front.cover + behind.cover * clear);
}

float inFront(float coc, float own) { return smoothstep(IN_FRONT_FROM, 0.3, (own - coc) / (abs(own) + 1.0)); }

// Halving and doubling do much of the work for a narrow bokeh, and only soften the rim of a wide one.
float radiusOf(float coc) { return sqrt(max(coc * coc - 1.0 / (coc * coc + 1e-3), 0.25)); }

// The radius of the bokeh whose rim passes through this offset from its middle.
float irisDistance(vec2 offset) {
  if (BLADES == 0) return length(offset);
  float farthest = 0.0;
  [[unroll]] for (int i = 0; i < BLADES; ++i)
    farthest = max(farthest, dot(offset, params.iris.normals[i]));
  return farthest;
}

float fractionOfLevel(int level, float radius) {
  vec2 ends = vec2(level == 0 ? 1e-3 : widestAt(level - 1), level == params.coarsestLevel ? 1e4 : widestAt(level));
  vec2 beyond = saturate((radius / ends - 1.0 / LEVEL_OVERLAP) / (LEVEL_OVERLAP - 1.0 / LEVEL_OVERLAP));
  return beyond.x - beyond.y;
}

// Sums the texels of one level that are within `radius`: with `spilling` those in front of the CoC `own`, each as its
// own bokeh covers this texel, and otherwise the rest, evenly.
Layer sumBokeh(const bool spilling, int field, int level, float radius, float own) {
  float side = float(1 << level);
  float softness = spilling ? side : max(radius / params.detail, 1.0);
  // A bokeh in front of the focus is upside down.
  float flip = field == FIELD_FAR ? 1.0 : -1.0;
  vec2 center = gl_FragCoord.xy / side;
  float reach = ((radius + 0.5 * softness) * params.iris.reach - 0.5) / side;
  ivec2 origin = originOf(field, level);
  ivec2 last = (params.size - 1) >> level;

  Layer sum = Layer(vec4(0.0), 0.0);
  Layer behind = sum;
  float coverBehind = 0.0;
  for (float y = floor(center.y - reach); y < center.y + reach; ++y) {
    float chord = sqrt(max(square(reach + 0.2) - square(max(abs(y + 0.5 - center.y) - 0.5, 0.0)), 0.0));
    for (float x = floor(center.x - min(chord, reach)); x < center.x + min(chord, reach); ++x) {
      ivec2 texel = clamp(roundToInt(vec2(x, y)), ivec2(0), last);
      FieldTexel tap =
          level == 0 ? halvedTexel(field, 0, texel) : unpackFieldTexel(fetchWords(params.fields, origin + texel));
      float away = irisDistance(flip * (gl_FragCoord.xy - vec2(x, y) * side - tap.middle));
      float spread = spilling ? radiusOf(tap.coc) : radius;
      float weight = saturate((spread - away) / softness + 0.5);
      if (spilling) {
        float area = PI * (square(spread / side) + 1.0 / 12.0);
        weight *= inFront(tap.coc, own) * fractionOfLevel(level, abs(tap.coc)) / area;
      } else {
        weight *= 1.0 - inFront(tap.coc, own);
        // A highlight behind a surface must not light it up, so it counts for little among what else is there.
        float fraction = weight * inFront(own, tap.coc);
        float damped = fraction / square(max(luminance(tap.color.rgb), 1.0));
        behind = Layer(behind.color + tap.color * damped, behind.cover + tap.cover * damped);
        coverBehind += tap.cover * fraction;
        weight -= fraction;
      }
      sum = Layer(sum.color + tap.color * weight, sum.cover + tap.cover * weight);
    }
  }
  return Layer(sum.color + behind.color * (coverBehind / max(behind.cover, 1e-20)), sum.cover + coverBehind);
}

// What is hidden behind a blurred edge is not known, so what lies beside the edge stands in for it.
Layer ownSurface(int field, float coc) {
  Layer sum = sumBokeh(false, field, levelOf(abs(coc)), radiusOf(coc), coc);
  float scale = 1.0 / max(sum.cover, 0.01);
  return Layer(sum.color * scale, sum.cover * scale);
}

Layer spill(int field, float levelBits, float widest, float own) {
  Layer sum = Layer(vec4(0.0), 0.0);
  for (int levels = roundToInt(levelBits); levels != 0; levels &= levels - 1) {
    int level = findLSB(levels);
    float top = widestAt(level) * LEVEL_OVERLAP;
    // Wider bokeh than a texel's own is in front of it in the near field, and narrower in the far field.
    if (field == FIELD_NEAR ? top < -own : level > levelOf(widest * LEVEL_OVERLAP)) continue;
    Layer part = sumBokeh(true, field, level, radiusOf(min(widest, top)), own);
    sum = Layer(sum.color + part.color, sum.cover + part.cover);
  }
  return Layer(sum.color / max(sum.cover, 1.0), min(sum.cover, 1.0));
}

float nearestOwn(float coc) { return coc - IN_FRONT_FROM * (abs(coc) + 1.0); }

void main() {
  vec2 cocs = unpackHalf2x16(fetchWords(params.halved, FRAGMENT_PIXEL).z);
  vec4 tile = fetch(params.tiles, FRAGMENT_PIXEL / BOKEH_TILE);

  Layer nearField = Layer(vec4(0.0), 0.0);
  if (cocs.x < -MIN_COC) {
    Layer own = ownSurface(FIELD_WHOLE, cocs.x);
    nearField = Layer(own.color * blurredFraction(cocs.x), own.cover * blurredFraction(cocs.x));
  }
  // A radius of under one texel stays within its own.
  if (tile.z < min(nearestOwn(cocs.x), -1.0)) nearField = over(spill(FIELD_NEAR, tile.x, -tile.z, cocs.x), nearField);

  // Beside a sharp edge, the far field is that of the pixels which are not sharp.
  float coc = cocs.x > 2.0 * MIN_COC ? cocs.x : cocs.y;
  Layer farField = Layer(vec4(0.0), 0.0);
  if (coc > MIN_COC && cocs.x > -1.0) {
    farField = ownSurface(FIELD_FAR, coc);
    if (max(tile.w, 1.0) < nearestOwn(coc)) farField = over(spill(FIELD_FAR, tile.y, nearestOwn(coc), coc), farField);
  }

  near = nearField.color;
  far = farField.color;
  covers = vec2(nearField.cover, farField.cover);
}
