#include "stages/bloom/bloom.hpp"

#include "shaders.hpp"
#include "stages/bloom/params.h"
#include "stages/common/halve.hpp"

namespace kerare {

Image addBloom(Graph& graph, const BloomSettings& settings, Image color, Buffer gain) {
  if (!settings.enabled || settings.amount == 0) return {};
  const auto addStep = [&](const gpu::Program& program, Image source, Image finer) {
    const Image target =
        graph.image("bloom", finer ? finer.size() : divideUp(source.size(), uvec2(2)), Format::Rgba16f);
    Pass pass = graph.pass("bloom");
    const BloomParams params{
        pass.read(gain),    pass.read(source), pass.read(finer), 1.0F / vec2(target.size()), 1.0F / vec2(source.size()),
        settings.threshold, settings.scatter};
    pass.fullscreen(program, params, target);
    return target;
  };

  // Down to a few texels, so that the glow covers the same share of any size of picture.
  std::vector<Image> levels{
      addHalve(graph, "bloom", addStep({shaders::bloomBright, static_cast<bool>(gain)}, color, {}), Format::Rgba16f)};
  while (levels.back().size().y > 8) levels.push_back(addHalve(graph, "bloom", levels.back(), Format::Rgba16f));
  Image glow = levels.back();
  for (std::size_t i = levels.size() - 1; i-- > 0;) glow = addStep(shaders::bloomUp, glow, levels[i]);
  return glow;
}

}  // namespace kerare
