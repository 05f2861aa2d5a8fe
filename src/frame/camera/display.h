// What the last pass of a frame does last, whichever that pass is.
//
// Before it the picture is tone-mapped, and encoded with the sRGB curve, which goes on above 1 for HDR. Where the
// background is transparent, the encoded colour is multiplied by alpha, so that it can be filtered. Elsewhere an alpha
// of 0 marks the plain backdrop, which gets no dither.
#ifndef KERARE_FRAME_CAMERA_DISPLAY_H
#define KERARE_FRAME_CAMERA_DISPLAY_H

#include "gpu/shared.h"

SHARED_BEGIN

// A shader's DISPLAY constant is a sum of these.
const uint DISPLAY_LINEAR = 1u << 0;
const uint DISPLAY_HDR10 = 1u << 1;
const uint DISPLAY_TRANSPARENT = 1u << 2;
const uint DISPLAY_DITHER = 1u << 3;
const uint DISPLAY_GRAIN = 1u << 4;
const uint DISPLAY_ADJUSTED = 1u << 5;
const uint DISPLAY_WIDE = 1u << 6;  // the picture has the primaries of HDR10 already, and not those of sRGB

struct GpuDisplay {
  float ditherOffset;
  uint grainSeed;
  float grainAmount, grainsPerPixel;
  float inverseGamma, black, white;
  float paperWhite;  // the cd/m² of a value of 1
  float peak;        // the greatest value, which is 1 but for HDR
  vec2 origin;       // of a tile in the whole picture, in pixels
};

SHARED_END

#ifndef __cplusplus

#include "shaderlib/color.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/sampling.glsl"
#include "shaderlib/texels.glsl"

// A random number for each cell and frame.
float grainOf(ivec2 cell, uint seed) {
  uint bits = uint(cell.x) * 0x9e3779b1u ^ (uint(cell.y) + (seed << 16)) * 0x85ebca77u;
  bits = (bits ^ bits >> 15) * 0x2c1b3c6du;
  bits = (bits ^ bits >> 13) * 0x297a2d39u;
  // The sum of two even numbers is less harsh than one. This has a deviation of 1.
  return float(int((bits >> 8 & 0xfffu) + (bits >> 20)) - 0xfff) * (sqrt(6.0) / 4096.0);
}

// Film is grainiest where half of its crystals have developed, so black and white stay clean.
vec3 addGrain(GpuDisplay display, vec3 color) {
  vec2 at = (floor(gl_FragCoord.xy) + display.origin) * display.grainsPerPixel;
  ivec2 cell = cellContaining(at);
  vec2 f = fract(at);
  vec4 weights = vec4(1.0 - f.x, f.x, 1.0 - f.x, f.x) * vec4(1.0 - f.y, 1.0 - f.y, f.y, f.y);
  vec4 grains;
  [[unroll]] for (int i = 0; i < 4; ++i)
    grains[i] = grainOf(cell + ivec2(i % 2, i / 2), display.grainSeed);
  vec3 density = saturate(color);
  return max(color + dot(grains, normalize(weights)) * display.grainAmount * 4.0 * density * (1.0 - density), 0.0);
}

// `color` is encoded, with straight alpha.
vec4 toDisplay(GpuDisplay display, uint flags, vec4 color) {
  // A glow too faint for any step of alpha leaves no colour behind.
  if (has(flags, DISPLAY_TRANSPARENT) && color.a < (has(flags, DISPLAY_HDR10) ? 0.51 / 65535.0 : 0.51 / 255.0))
    return vec4(0.0);
  if (has(flags, DISPLAY_GRAIN)) color.rgb = addGrain(display, color.rgb);
  if (has(flags, DISPLAY_ADJUSTED))
    color.rgb = mix(vec3(display.black), vec3(display.white), pow(saturate(color.rgb), vec3(display.inverseGamma)));
  if (has(flags, DISPLAY_HDR10)) {
    vec3 light = has(flags, DISPLAY_WIDE) ? decodeSrgb(color.rgb) : REC2020_FROM_SRGB * decodeSrgb(color.rgb);
    color.rgb = encodePq(min(light, display.peak) * display.paperWhite);
  }
  // Less than half a step either way, so that a value which the display can show comes out as that value.
  if (has(flags, DISPLAY_DITHER) && color.a > 0.0)
    color.rgb += (fract(interleavedGradientNoise(gl_FragCoord.xy + display.origin) + display.ditherOffset) - 0.5) *
                 (0.98 / (has(flags, DISPLAY_HDR10) ? 1023.0 : 255.0));
  return vec4(color.rgb, has(flags, DISPLAY_TRANSPARENT) ? color.a : 1.0);
}

#endif

#endif
