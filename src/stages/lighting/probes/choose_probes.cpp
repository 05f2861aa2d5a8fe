#include "stages/lighting/probes/choose_probes.hpp"

#include "shaders.hpp"
#include "stages/lighting/probes/params.h"

namespace kerare {

void addProbeChoice(Graph& graph, const FrameContext& frame, Lighting& lighting) {
  const uvec2 half = divideUp(frame.view.size, uvec2(2));
  IndirectLight& indirect = lighting.indirect;
  indirect.choiceDepth = graph.image("depth of chosen probes", half, Format::R32f);
  indirect.chosenProbes = graph.image("chosen probes", half, Format::Rgba32ui);
  Pass pass = graph.pass("choose probes");
  const ChooseProbesParams params{indirect.probes.read(pass), frame.view.gpu(), lighting.gbuffer.read(pass),
                                  lighting.noise.read(pass)};
  pass.fullscreen(shaders::chooseProbes, params, Canvas{{indirect.choiceDepth, indirect.chosenProbes}});
}

}  // namespace kerare
