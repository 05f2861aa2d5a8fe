#include "stages/output/display/display.hpp"

#include <algorithm>

#include "shaders.hpp"
#include "stages/output/display/params.h"

namespace kerare {

Display displayOf(const FrameContext& frame, const DisplaySettings& settings, const BackgroundSettings& background,
                  uint number) {
  const bool hdr = frame.outputFormat == PixelFormat::Hdr10;
  const bool adjusted = settings.gamma != 1 || settings.black != 0 || settings.white != 1;
  const bool dithered = settings.dither && frame.outputFormat != PixelFormat::Srgb16;
  uint flags = background.mode == BackgroundSettings::Mode::Transparent ? DISPLAY_TRANSPARENT : 0;
  if (frame.outputFormat == PixelFormat::Linear) {
    flags |= DISPLAY_LINEAR;
  } else {
    flags |= (hdr ? DISPLAY_HDR10 : 0) | (adjusted && !hdr ? DISPLAY_ADJUSTED : 0) | (dithered ? DISPLAY_DITHER : 0) |
             (settings.grain > 0 ? DISPLAY_GRAIN : 0);
  }
  const float paperWhite = std::min(settings.paperWhite, settings.peak);
  return {
      flags,
      {.ditherOffset = frame.noiseOffset(),
       .grainSeed = number,
       .grainAmount = settings.grain,
       .grainsPerPixel = 1 / std::max(settings.grainSize / 100 * static_cast<float>(frame.place().wholeSize.y), 1.0F),
       .inverseGamma = 1 / settings.gamma,
       .black = settings.black,
       .white = settings.white,
       .paperWhite = paperWhite,
       .peak = hdr ? settings.peak / paperWhite : 1,
       .origin = frame.place().shown}};
}

void addDisplay(Graph& graph, const Display& display, float sharpen, Image toneMapped, Image ui, Image finished) {
  Pass pass = graph.pass("display");
  const DisplayParams params{display.constants, pass.read(toneMapped), pass.read(ui), 1.0F / vec2(toneMapped.size()),
                             sharpen};
  pass.fullscreen(shaders::display.with("DISPLAY", display.flags).with("SHARPEN", sharpen > 0).with("HAS_UI", ui),
                  params, finished);
}

}  // namespace kerare
