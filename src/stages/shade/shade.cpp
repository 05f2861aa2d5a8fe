#include "stages/shade/shade.hpp"

#include "shaders.hpp"
#include "stages/shade/params.h"

namespace kerare {

Image addShade(Graph& graph, const FrameContext& frame, const BackgroundSettings& background, const GBuffer& gbuffer,
               const EnvironmentLight& environment, const Lights& lights) {
  // The studio's lamps are there to light the model, not to be seen behind it.
  const bool studio = frame.world.content().environment().panorama == Environment::studio().panorama;
  const float blur = studio ? 1 : background.blur;
  uint sky = blur > 0 ? SKY_BLURRED : SKY_SHARP;
  if (background.mode != BackgroundSettings::Mode::Environment) sky = SKY_NONE;

  const Image color = graph.image("color", frame.view.size, frame.colorFormat);
  Pass pass = graph.pass("shade");
  const ShadeParams params{.lights = lights.read(pass),
                           .view = frame.view.gpu(),
                           .gbuffer = gbuffer.read(pass),
                           .environment = environment.read(pass),
                           .skyBlur = blur,
                           .skyBrightness = studio ? 0.4F : 1,
                           .preExposure = frame.preExposure,
                           .brightest = frame.colorFormat == Format::Rgba32f ? 1e30F : 60000};
  pass.fullscreen({shaders::shade, static_cast<bool>(environment.filtered), sky}, params, color);
  return color;
}

}  // namespace kerare
