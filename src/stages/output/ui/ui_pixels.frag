#version 460
// Every kind of quad in one shader, so that one draw holds them all.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/sampling.glsl"
#include "stages/output/ui/params.h"

layout(constant_id = 0) const bool IN_WORLD = false;
layout(constant_id = 1) const bool HAS_LIVE = false;
PARAMS(UiParams);
layout(location = 0) flat in GpuUiQuad quad;
layout(location = 0) out vec4 color;

// What lies at a point when `source` is stretched over `rect`. Its neighbours in the atlas never bleed in.
vec4 stretched(ImageId image, vec4 source, vec4 rect, vec2 point) {
  vec2 texel = mix(source.xy, source.zw, (point - rect.xy) / (rect.zw - rect.xy));
  return bilinear(image, min(max(texel, source.xy + 0.5), source.zw - 0.5) / vec2(sizeOf(image)));
}

vec4 liveAt(vec2 point) {
  vec2 squeeze = (quad.source.zw - quad.source.xy) / (quad.rect.zw - quad.rect.xy);
  vec2 uv = (quad.source.xy + (point - quad.rect.xy) * squeeze) / vec2(sizeOf(params.live));
  vec4 texel = sampleWith(params.live, SAMPLER_MIPS, uv, log2(max(min(squeeze.x, squeeze.y), 1.0)));
  return vec4(texel.rgb * texel.a, texel.a);
}

// Negative within the rounded rectangle.
float distanceToOutline(vec2 point) {
  vec2 beyond = max(quad.rect.xy - point, point - quad.rect.zw) + quad.radius;
  return length(max(beyond, 0.0)) + min(max(beyond.x, beyond.y), 0.0) - quad.radius;
}

float maskAt(vec2 point) {
  vec4 mask = vec4(saturate((point.x - quad.maskRect.x) / (quad.maskRect.z - quad.maskRect.x)), 0.0, 0.0, 1.0);
  if (has(quad.flags, UI_MASK_TEXTURE)) mask = stretched(params.sprites, quad.maskSource, quad.maskRect, point);
  float darkness = quad.maskLevel * (1.0 + quad.maskSoftness) - mask.r / max(mask.a, 1e-4);
  return mask.a * saturate(darkness / quad.maskSoftness);
}

vec4 frostAt(vec2 uv) {
  vec4 frost = bilinear(params.frost, uv);
  frost.a = max(frost.a, params.frostAlpha);
  frost.rgb = max(frost.rgb + (interleavedGradientNoise(gl_FragCoord.xy) - 0.5) * params.frostDither * frost.a, 0.0);
  return frost;
}

// The fraction of the four nearest depths that are not before the panel.
float unhiddenAt(vec2 uv, float depth) {
  vec2 texel = uv * params.panel.depthPerUv - params.panel.depthJitter - 0.5;
  vec2 f = fract(texel);
  vec4 seen;
  [[unroll]] for (int i = 0; i < 4; ++i) {
    vec2 at = (floor(texel) + vec2(i % 2, i / 2) + 0.5) / vec2(sizeOf(params.panel.depth));
    seen[i] = step(depth, nearest(params.panel.depth, at).x);
  }
  return mix(mix(seen.x, seen.y, f.x), mix(seen.z, seen.w, f.x), f.y);
}

// A panel seen aslant is averaged along the longer side of the pixel's footprint.
vec4 cachedOver(vec2 point, vec2 across, vec2 down) {
  bool wide = dot(across, across) > dot(down, down);
  vec2 major = wide ? across : down;
  vec2 minor = (wide ? down : across) * 0.25 * saturate(length(wide ? down : across) - 1.0);
  float taps = clamp(ceil(length(major)), 2.0, 16.0);
  major *= saturate(length(major) - 0.5);
  vec4 sum = vec4(0.0);
  for (float i = 0.5; i < taps; ++i, minor = -minor)
    sum += stretched(params.cached, quad.source, quad.rect, point + major * (i / taps - 0.5) + minor);
  return sum / taps;
}

void main() {
  vec2 screen = gl_FragCoord.xy * params.uvPerPixel;
  vec2 point = gl_FragCoord.xy;
  vec2 across, down;
  float coverage;
  if (IN_WORLD) {
    vec2 uv = sourceOf(params.panel.warp, screen);
    vec3 projected = params.panel.panelFromUv * vec3(uv, 1.0);
    point = projected.xy / projected.z;
    across = dFdx(point);
    down = dFdy(point);
    float depth = dot(params.panel.depthFromPanel, vec3(point, 1.0));
    float outline = distanceToOutline(point);
    coverage =
        saturate(0.5 - outline / max(length(vec2(dFdx(outline), dFdy(outline))), min(length(across), length(down))));
    // A panel that lies on a wall must win, wherever in its texel the wall was sampled.
    float depthBias = 1e-3 * depth + fwidth(depth) * params.panel.pixelsPerDepthTexel;
    if (!(depth > params.panel.near && depth < params.panel.far && coverage > 0.0)) discard;
    coverage *= unhiddenAt(uv, depth - depthBias);
  } else {
    coverage = saturate(0.5 - distanceToOutline(point));
  }

  color = quad.color;
  if (has(quad.flags, UI_GLYPH)) color *= stretched(params.glyphs, quad.source, quad.rect, point).r;
  if (has(quad.flags, UI_SPRITE)) color *= stretched(params.sprites, quad.source, quad.rect, point);
  if (HAS_LIVE && has(quad.flags, UI_LIVE)) color *= liveAt(point);
  if (has(quad.flags, UI_CACHED))
    color *= IN_WORLD ? cachedOver(point, across, down) : stretched(params.cached, quad.source, quad.rect, point);
  if (has(quad.flags, UI_FROST)) {
    // A texture gives frost its shape.
    color = frostAt(screen) * color.a;
  }
  if (has(quad.flags, UI_MASK_RAMP | UI_MASK_TEXTURE)) coverage *= maskAt(point);
  color *= coverage;
}
