#version 460
// All that needs no pass of its own, in the order in which light meets it: the lens, exposure, the tone curve, the
// backdrop, the grade and the display. It is fused because each full-screen pass costs, and what is off is compiled
// out.

#include "frame/bindless.glsl"
#include "frame/camera/exposure_grid.h"
#include "shaderlib/color.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/quads.glsl"
#include "shaderlib/sampling.glsl"
#include "stages/camera/finish/grade.glsl"
#include "stages/camera/finish/tone_curves.glsl"

layout(constant_id = 0) const uint FEATURES = 0;
layout(constant_id = 1) const uint DISPLAY = 0;
layout(constant_id = 2) const uint CURVE = TONE_NONE;
layout(constant_id = 3) const uint BACKDROP = BACKDROP_NONE;
layout(constant_id = 4) const uint LUT = 0;
layout(constant_id = 5) const uint NEXT_LUT = 0;
PARAMS(FinishParams);
layout(location = 0) out vec4 finished;

bool uses(uint features) { return has(FEATURES, features); }

// The glow, the flares and the grid of exposures are those of the whole picture.
vec2 wholeSource(vec2 uv) { return uses(FINISH_TILE) ? seenInWhole(params.lens.warp, uv) : uv; }
vec2 wholeScreen(vec2 screen) { return uses(FINISH_TILE) ? shownInWhole(params.lens.warp, screen) : screen; }

vec4 colorAt(vec2 uv) {
  vec4 color = withoutOverflow(uses(FINISH_WARP) ? bilinear(params.color, uv) : nearest(params.color, uv));
  if (!uses(FINISH_ABERRATION)) return color;
  vec2 shift = (wholeSource(uv) - 0.5) * params.lens.aberration / params.lens.warp.share;
  vec4 red = bilinear(params.color, uv - shift);
  vec4 blue = bilinear(params.color, uv + shift);
  return withoutOverflow(vec4(red.r, color.g, blue.b, max(color.a, max(red.a, blue.a))));
}

float unlitAt(vec2 uv) { return uses(FINISH_UNLIT) ? bilinear(params.masks, uv - params.masksJitter).y : 0.0; }

// Of the part of a pixel that is covered. TAA smooths coverage but not the mask, so there an edge goes with what is
// beside it.
float unlitOfCovered(vec2 uv, float unlit, float coverage) {
  if (params.masksJitter == vec2(0.0) || coverage > 0.99) return saturate(unlit / max(coverage, 1e-4));
  [[unroll]] for (int i = 0; i < 4; ++i)
    unlit += unlitAt(uv + vec2(i % 2 * 2 - 1, i / 2 * 2 - 1) * params.uvPerPixel);
  return saturate(4.0 * unlit);
}

vec4 throughLens(vec2 uv, out float unlit) {
  if (!uses(FINISH_RADIAL_BLUR)) {
    unlit = unlitAt(uv);
    return colorAt(uv);
  }
  float amount = params.lens.radialAmount * (uses(FINISH_RADIAL_FADE) ? params.radialSeen.at[0] : 1.0);
  vec2 step = (params.lens.radialCenter - uv) * amount / params.lens.radialTaps;
  uv += step * fract(interleavedGradientNoise(gl_FragCoord.xy + params.display.origin) + params.display.ditherOffset);
  vec4 sum = vec4(0.0);
  unlit = 0.0;
  for (float i = 0.0; i < params.lens.radialTaps; ++i, uv += step) {
    sum += colorAt(uv);
    unlit += unlitAt(uv) / params.lens.radialTaps;
  }
  return sum / params.lens.radialTaps;
}

vec3 gradientAt(vec2 screen) {
  return mix(params.lens.gradientFrom, params.lens.gradientTo,
             0.5 + dot(wholeScreen(screen) - 0.5, params.lens.gradientAxis));
}

// The fraction of the light that arrives. A vignette falls as the fourth power of a cosine does.
vec3 transmissionAt(vec2 screen) {
  vec3 fraction = uses(FINISH_GRADUATED) ? gradientAt(screen) : vec3(1.0);
  if (uses(FINISH_VIGNETTE))
    fraction /= square(1.0 + params.lens.vignette * offCenterSquared(params.lens.warp, screen));
  return fraction;
}

// The glow is much coarser than the picture, so a quad lies between four of its texels, and each pixel reads one.
vec3 glowInQuad(vec2 uv) {
  vec2 at = uv * params.bloomSize;
  vec2 texel = floor(at - 0.5 * outward() * params.uvPerPixel * params.bloomSize + 0.5) + 0.5 * outward();
  return max(interpolate(patchOf(nearest(params.bloom, texel * params.uvPerBloom)), at - texel).rgb, 0.0);
}

vec3 bloomAt(vec2 uv, vec2 screen) {
  if (!uses(FINISH_BLOOM)) return vec3(0.0);
  vec3 glow = (uses(FINISH_WARP | FINISH_TILE) ? bilinear(params.bloom, wholeSource(uv)).rgb : glowInQuad(uv)) *
              params.bloomAmount;
  return uses(FINISH_DIRT) ? glow * (1.0 + bilinear(params.dirt, wholeScreen(screen)).rgb * params.dirtAmount) : glow;
}

vec3 strayLightAt(vec2 uv, vec2 screen) {
  return (uses(FINISH_FLARES) ? bilinear(params.flares, wholeSource(uv)).rgb : vec3(0.0)) +
         (uses(FINISH_LEAK) ? gradientAt(screen) : vec3(0.0));
}

vec3 inPicturesPrimaries(vec3 color) { return uses(FINISH_PRIMARIES) ? params.colors.primaries * color : color; }

// SMPTE ST 2084, to cd/m².
vec3 decodePq(vec3 signal) {
  vec3 power = pow(max(signal, 1e-20), vec3(32.0 / 2523.0));
  return 10000.0 *
         pow(max((4096.0 * power - 3424.0) / (32.0 * (2413.0 - 2392.0 * power)), 1e-20), vec3(16384.0 / 2610.0));
}

// The table holds the display's signal. This is the light that the last pass will encode as that.
vec3 throughView(vec3 color) {
  vec3 signal = saturate(throughCube(params.colors.view, log2(1.0 + VIEW_TABLE_GAIN * max(color, 0.0))));
  return has(DISPLAY, DISPLAY_HDR10) ? decodePq(signal) / params.display.paperWhite : decodeSrgb(signal);
}

vec3 toneMapped(vec3 color) {
  if (uses(FINISH_VIEW_TABLE)) return throughView(color);
  color = inPicturesPrimaries(color);
  if (has(DISPLAY, DISPLAY_LINEAR)) return color;
  if (uses(FINISH_GAMUT)) color = compressGamut(color);
  if (uses(FINISH_PRIMARIES)) color = max(color, 0.0);
  if (CURVE == TONE_NONE) return color;
  return has(DISPLAY, DISPLAY_HDR10) ? applyHdrToneCurve(CURVE, color, params.display.peak)
                                     : applyToneCurve(CURVE, color);
}

// Linear light over the backdrop, with premultiplied alpha. A backdrop's colour is in it, and not in its alpha.
vec4 exposed() {
  vec2 screen = gl_FragCoord.xy * params.uvPerPixel;
  vec2 uv = uses(FINISH_WARP) ? sourceOf(params.lens.warp, screen) : screen;
  float unlit;
  vec4 asItIs = throughLens(uv, unlit);
  vec4 color = asItIs;
  if (uses(FINISH_METERED)) color.rgb *= abs(params.gain.at[0]);
  if (uses(FINISH_LOCAL_EXPOSURE)) color.rgb *= localGain(params.exposureGrid, params.gridRows, wholeSource(uv), color);

  vec3 stray = strayLightAt(uv, screen);
  vec3 glow = bloomAt(uv, screen) + stray;
  vec3 transmission = transmissionAt(screen);
  if (BACKDROP == BACKDROP_NONE) {
    color = vec4(toneMapped((color.rgb + glow) * transmission), 1.0);
    if (uses(FINISH_UNLIT)) color.rgb = mix(color.rgb, inPicturesPrimaries((asItIs.rgb + stray) * transmission), unlit);
  } else {
    // The covered part of a pixel is tone-mapped alone, and the glow over the rest is as opaque as it is bright.
    color.a = saturate(color.a);
    vec3 around = uses(FINISH_BLOOM | FINISH_FLARES | FINISH_LEAK) ? toneMapped(glow * transmission) : vec3(0.0);
    color.rgb = toneMapped((color.rgb / max(color.a, 1e-4) + glow) * transmission) * max(color.a, 1e-4);
    if (uses(FINISH_UNLIT))
      color.rgb = mix(color.rgb, inPicturesPrimaries((asItIs.rgb + stray * color.a) * transmission),
                      unlitOfCovered(uv, unlit, color.a));
    // A glow of one colour takes nothing of the others from a backdrop, so white stays white.
    float glowAlpha = min(maxOf(around), 1.0);
    if (BACKDROP == BACKDROP_COLOR) around += params.backdrop * transmission * saturate(glowAlpha - around);
    color += vec4(around, glowAlpha) * (1.0 - color.a);
  }
  if (BACKDROP == BACKDROP_COLOR) {
    color.rgb += params.backdrop * transmission * (1.0 - color.a);
    if (uses(FINISH_VIGNETTE | FINISH_GRADUATED)) color.a = 1.0;
  }
  if (uses(FINISH_OUTLINES)) color = mix(color, vec4(params.outlineColor, 1.0), bilinear(params.outlines, uv).x);
  return color;
}

// From linear light to sRGB.
vec3 graded(vec3 color) {
  if (uses(FINISH_MATRIX)) color = params.colors.matrix * color;
  // Levels and tables know nothing brighter than white, so an HDR highlight is graded as a dimmer one of its colour.
  float headroom = has(DISPLAY, DISPLAY_HDR10) ? max(maxOf(color), 1.0) : 1.0;
  color = encodeSrgb(saturate(color / headroom));
  if (uses(FINISH_LEVELS)) {
    color = saturate((color - params.colors.black) * params.colors.inverseRange);
    if (uses(FINISH_LEVELS_GAMMA)) color = pow(color, params.colors.inverseGamma);
    color = mix(params.colors.outputBlack, params.colors.outputWhite, color);
  }
  color += changeBy(params.colors.lut, LUT, color) + changeBy(params.colors.nextLut, NEXT_LUT, color);
  if (uses(FINISH_VISION)) color = encodeSrgb(saturate(params.colors.vision * decodeSrgb(color)));
  return has(DISPLAY, DISPLAY_HDR10) ? encodeExtendedSrgb(decodeSrgb(color) * headroom) : color;
}

void main() {
  vec4 color = exposed();
  bool transparent = BACKDROP == BACKDROP_TRANSPARENT;
  if (has(DISPLAY, DISPLAY_LINEAR)) {
    finished =
        uses(FINISH_LAST) ? vec4(color.rgb, transparent ? color.a : 1.0) : vec4(encodeExtendedSrgb(color.rgb), color.a);
    return;
  }
  float alpha = transparent ? max(color.a, 1e-4) : 1.0;
  color.rgb = graded(color.rgb / alpha);
  finished = uses(FINISH_LAST) ? toDisplay(params.display, DISPLAY, color) : vec4(color.rgb * alpha, color.a);
}
