#include "stages/lighting/shade/shade.hpp"

#include <algorithm>

#include "frame/light/backdrop.hpp"
#include "shaders.hpp"
#include "stages/lighting/shade/params.h"

namespace kerare {

Image addShade(const Frame& frame, const Lighting& lighting, Image color) {
  Graph& graph = frame.graph;
  const Backdrop backdrop = backdropOf(frame);
  Pass pass = graph.pass("shade");
  const GBuffer& gbuffer = lighting.gbuffer;
  ShadeParams params{.lighting = lighting.on(gbuffer.packedIfPossible(), lighting.indirect).read(pass, frame),
                     .samples = gbuffer.samples.read(pass),
                     .depthFromClip = frame.view.depthFromClip(),
                     .backdrop = backdrop.look};
  const MaterialStore& materials = frame.world.materials();
  std::ranges::copy(materials.profiles(), std::begin(params.profiles));
  const Image diffuse =
      materials.profiles().empty()
          ? Image()
          : graph.image(gbuffer.samples ? "packed light to scatter" : "light to scatter", color.size(), Format::Rg32ui);
  pass.fullscreen(lighting.program(diffuse ? shaders::shadeWithSkin : shaders::shade)
                      .with("SKY", backdrop.kind)
                      .with("COARSE", gbuffer.samples.quads)
                      .with("PACKED_SURFACE", gbuffer.packedSurface)
                      .with("ALL_DEFERRED", materials.forwardFlags() == 0 && !frame.showsUnlit())
                      .with("ONE_PROFILE", materials.profiles().size() == 1)
                      .with("LEAVES", (materials.opaqueFlags() & ANY_LEAVES) != 0),
                  params, Canvas{{color, diffuse}});
  return diffuse;
}

}  // namespace kerare
