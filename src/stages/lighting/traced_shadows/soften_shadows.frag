#version 460
// Averages the rays of neighbouring pixels over a part of the penumbra's width, so that a shadow stays sharp where its
// caster touches. It keeps no history, so a moving shadow leaves no trail.

#include "frame/bindless.glsl"
#include "frame/surfaces/gbuffer.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/sampling.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/traced_shadows/params.h"

PARAMS(SoftenShadowsParams);
layout(location = 0) out vec4 visibility;

const int TAPS = 16;

void main() {
  ivec2 pixel = FRAGMENT_PIXEL;
  vec4 own = fetch(params.penumbrae, pixel);
  visibility = vec4(equal(own, vec4(0.0)));
  vec4 widths = fetch(params.widest, pixel >> 3) * fetch(params.lit, pixel >> 3) * step(0.0, own);
  float reach = min(max(maxOf(widths.xyz), widths.w) * params.blur, WIDEST_SHADOW_BLUR);
  if (reach < 0.5) return;
  reach += 0.5;

  float depth = fetch(params.gbuffer.depth, pixel).x;
  vec3 plane = faceNormalOf(fetchWords(params.gbuffer.surface, pixel)) * axesOf(params.view);
  plane /= pixelSizeAt(params.view, depth) * (1.5 + 0.3 * reach);
  float height = dot(plane, viewPositionAt(params.view, gl_FragCoord.xy, depth));
  float angle = 2.0 * PI * blueNoise(params.noise, pixel + 31).x;
  vec2 direction = vec2(cos(angle), sin(angle));

  vec4 taps[TAPS];
  vec4 weight = 2.0 * vec4(greaterThan(own, vec4(0.0)));
  vec4 width = weight * min(own, widths);
  [[unroll]] for (int i = 0; i < TAPS; ++i) {
    direction = rotateByGoldenAngle(direction);
    ivec2 at = clamp(pixel + roundToInt(direction * (0.7 + (reach - 0.7) * float(i) / float(TAPS - 1))), ivec2(0),
                     ivec2(params.view.size) - 1);
    vec3 position = viewPositionAt(params.view, vec2(at) + 0.5, min(fetch(params.gbuffer.depth, at).x, 1e18));
    taps[i] = abs(dot(plane, position) - height) < 1.0 ? fetch(params.penumbrae, at) : vec4(-1.0);
    vec4 blocked = vec4(greaterThan(taps[i], vec4(0.0))) / float(i + 1);
    width += taps[i] * blocked;
    weight += blocked;
  }

  vec4 radii = width / (weight + 1e-9) * params.blur + 0.5;
  vec4 total = vec4(1.0);
  [[unroll]] for (int i = 0; i < TAPS; ++i) {
    vec4 counts = step(0.0, taps[i]) * saturate(radii - (0.7 + (reach - 0.7) * float(i) / float(TAPS - 1)));
    visibility += counts * vec4(equal(taps[i], vec4(0.0)));
    total += counts;
  }
  visibility /= total;
}
