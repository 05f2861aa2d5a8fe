#include "stages/lighting/probes/choose_probes.hpp"

#include "shaders.hpp"
#include "stages/lighting/probes/params.h"

namespace kerare {

ProbeChoice addProbeChoice(const Frame& frame, const Probes& probes, const GBuffer& gbuffer, const Noise& noise) {
  if (!probes.irradiance || frame.role.still) return {};
  Graph& graph = frame.graph;
  const uvec2 half = divideUp(frame.view.size, uvec2(2));
  const ProbeChoice choice{graph.image("depth of chosen probes", half, Format::R32f),
                           graph.image("chosen probes", half, Format::Rgba32ui)};
  Pass pass = graph.pass("choose probes");
  const ChooseProbesParams params{probes.read(pass), frame.view.gpu(), gbuffer.read(pass), noise.read(pass)};
  pass.fullscreen(shaders::chooseProbes, params, Canvas{{choice.depth, choice.probes}});
  return choice;
}

}  // namespace kerare
