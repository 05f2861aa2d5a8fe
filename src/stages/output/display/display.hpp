// Sharpening (Lottes 2019, "FidelityFX Contrast Adaptive Sharpening"), film grain, dither, and the encoding for sRGB or
// HDR10.
// Reads: the tone-mapped picture; the widgets' layer.
// Writes: the display's signal.

#pragma once

#include "frame/camera/background.hpp"
#include "frame/camera/display.hpp"
#include "frame/frame_context.hpp"

namespace kerare {

struct DisplaySettings {
  bool dither = true;
  float grain = 0;
  float grainSize = 0.15F;
  float sharpen = 0;
  float gamma = 1;
  float black = 0;
  float white = 1;
  float paperWhite = 203;
  float peak = 1000;

  void declare(Fields& fields) {
    fields.flag("tone.dither", dither, "Hide the display's steps in fine noise.");
    fields.number("grain.amount", grain, {0, 0.5}, "The deviation of film grain in the middle tones; white is 1.");
    fields.number("grain.size", grainSize, {0, 2, "%"}, "Of the picture's height, and at least a pixel.");
    fields.number("display.sharpen", sharpen, {0, 1}, "Contrast-adaptive sharpening.");
    fields.number("display.gamma", gamma, {0.25, 4}, "Above 1 the middle tones are brighter. Not for HDR10.");
    fields.number("display.black", black, {0, 1}, "The signal that black is sent as. Not for HDR10.");
    fields.number("display.white", white, {0, 1}, "The signal that white is sent as. Not for HDR10.");
    fields.number("display.paper_white", paperWhite, {10, 1000, "cd/m²"}, "How bright an exposed white is in HDR10.");
    fields.number("display.peak", peak, {100, 10000, "cd/m²"}, "How bright highlights can be in HDR10.");
  }
  void makeRaw() { *this = {.dither = false, .paperWhite = paperWhite, .peak = peak}; }
};

inline Format formatOf(PixelFormat format) {
  if (format == PixelFormat::Hdr10 || format == PixelFormat::Srgb16) return Format::Rgba16;
  return format == PixelFormat::Srgb8 ? Format::Rgba8 : Format::Rgba32f;
}

/// `number` is the picture's within its film, and seeds the grain.
Display displayOf(const FrameContext& frame, const DisplaySettings& settings, const BackgroundSettings& background,
                  uint number);

/// Sharpens a tone-mapped picture, and draws it as the caller gets it. `ui` lies over it, and may be empty.
void addDisplay(Graph& graph, const Display& display, float sharpen, Image toneMapped, Image ui, Image finished);

}  // namespace kerare
