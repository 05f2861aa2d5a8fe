#include "stages/finish/finish.hpp"

#include "shaders.hpp"
#include "stages/finish/params.h"

namespace kerare {

void addFinish(Graph& graph, const FrameContext& frame, const FinishSettings& settings,
               const BackgroundSettings& background, const FinishInputs& inputs, Image finished) {
  const bool forDisplay = finished.format() == formatOf(PixelFormat::Srgb8);
  Pass pass = graph.pass("finish");
  const FinishParams params{.gain = pass.read(inputs.gain),
                            .color = pass.read(inputs.color),
                            .bloom = pass.read(inputs.bloom),
                            .dirt = pass.read(inputs.dirt),
                            .masks = pass.read(inputs.masks),
                            .uvPerPixel = 1.0F / vec2(finished.size()),
                            .masksJitter = inputs.masksJitter,
                            .bloomAmount = inputs.bloomAmount,
                            .dirtAmount = inputs.dirtAmount,
                            .backdrop = background.color,
                            .noiseOffset = static_cast<float>(glm::fract(frame.index * std::numbers::phi))};
  pass.fullscreen(
      {shaders::finish, forDisplay, settings.curve, background.mode, static_cast<bool>(inputs.gain), settings.dither,
       static_cast<bool>(inputs.bloom), static_cast<bool>(inputs.dirt), static_cast<bool>(inputs.masks)},
      params, finished);
}

}  // namespace kerare
