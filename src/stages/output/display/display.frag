#version 460
// Sharpens a tone-mapped picture and encodes it for the caller.

#include "frame/bindless.glsl"
#include "shaderlib/color.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/output/display/params.h"

layout(constant_id = 0) const uint DISPLAY = 0;
layout(constant_id = 1) const bool SHARPEN = false;
layout(constant_id = 2) const bool HAS_UI = false;
PARAMS(DisplayParams);
layout(location = 0) out vec4 finished;

vec4 toneMappedAt(vec2 offset) { return nearest(params.toneMapped, (gl_FragCoord.xy + offset) * params.uvPerPixel); }

// Lottes 2019, "FidelityFX Contrast Adaptive Sharpening": the nearer a neighbourhood comes to black or to white, the
// less of the four neighbours is taken away, so an edge that is strong already gets no halo.
vec4 sharpened(vec4 middle) {
  mat4 sides =
      mat4(toneMappedAt(vec2(-1, 0)), toneMappedAt(vec2(1, 0)), toneMappedAt(vec2(0, -1)), toneMappedAt(vec2(0, 1)));
  vec4 low = min(min(min(sides[0], sides[1]), min(sides[2], sides[3])), middle);
  vec4 high = max(max(max(sides[0], sides[1]), max(sides[2], sides[3])), middle);
  // Squares stand for linear light.
  vec4 weight = -0.2 * params.sharpen * sqrt(saturate(min(low * low, 1.0 - high * high) / max(high * high, 1e-6)));
  vec4 color = max((middle + sides * vec4(1.0) * weight) / (1.0 + 4.0 * weight), 0.0);
  // At an outline alpha falls, and the colour that was multiplied by it is no measure of contrast.
  bool outline = has(DISPLAY, DISPLAY_TRANSPARENT) && low.a < high.a - 0.01;
  return outline ? middle : vec4(color.rgb, middle.a);
}

// Grain is the film's, and lies under the widgets. Solid ones get no dither either, and so keep their colours.
vec4 toDisplayUnder(vec4 ui, vec4 color) {
  if (has(DISPLAY, DISPLAY_GRAIN)) color.rgb = addGrain(params.display, color.rgb);
  // Widgets are sRGB.
  if (has(DISPLAY, DISPLAY_WIDE))
    ui.rgb = encodeExtendedSrgb(REC2020_FROM_SRGB * decodeSrgb(ui.rgb / max(ui.a, 1e-4))) * ui.a;
  bool transparent = has(DISPLAY, DISPLAY_TRANSPARENT);
  vec4 both = ui + vec4(color.rgb, 1.0) * (transparent ? color.a : 1.0) * (1.0 - ui.a);
  uint skipped = DISPLAY_GRAIN | (ui.a == 1.0 ? DISPLAY_DITHER : 0u);
  return toDisplay(params.display, DISPLAY & ~skipped,
                   vec4(both.rgb / max(both.a, 1e-4), transparent ? both.a : color.a));
}

void main() {
  vec4 color = toneMappedAt(vec2(0.0));
  vec4 ui = HAS_UI ? fetch(params.ui, FRAGMENT_PIXEL) : vec4(0.0);
  if (SHARPEN) color = sharpened(color);
  if (has(DISPLAY, DISPLAY_LINEAR)) {
    finished = vec4(decodeSrgb(color.rgb), has(DISPLAY, DISPLAY_TRANSPARENT) ? color.a : 1.0);
    if (HAS_UI) finished = finished * (1.0 - ui.a) + vec4(decodeSrgb(ui.rgb / max(ui.a, 1e-4)), 1.0) * ui.a;
    return;
  }
  if (has(DISPLAY, DISPLAY_TRANSPARENT)) color.rgb /= max(color.a, 1e-4);
  finished = HAS_UI ? toDisplayUnder(ui, color) : toDisplay(params.display, DISPLAY, color);
}
