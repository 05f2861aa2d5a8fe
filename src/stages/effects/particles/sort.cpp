#include "stages/effects/particles/sort.hpp"

#include "shaders.hpp"
#include "stages/effects/particles/params.h"

namespace kerare {

SortedParticles addParticleSort(Graph& graph, Buffer keys, uint meshCorners) {
  const auto count = static_cast<uint>(keys.size() / sizeof(uint));
  const uint tiles = divideUp(count, SORT_TILE);
  // A CPU pays dearly for a barrier between subgroups.
  const gpu::Capabilities& device = graph.device().capabilities();
  const uint threads = device.isCpu ? device.subgroupSize : 128;
  const Buffer counts = graph.buffer("digit counts", sizeof(uint) * tiles * SORT_DIGITS);
  const Buffer totals = graph.buffer("particle draws", sizeof(SortTotals));
  Buffer from;
  for (uint digit = 0; digit < (meshCorners > 0 ? 1 : 2); ++digit) {
    const Buffer to = graph.buffer("particle order", keys.size());
    const auto addStep = [&](const gpu::Shader& shader, uint groups) {
      Pass pass = graph.pass("sort particles");
      const SortParams params{pass.read(keys),    pass.read(from), pass.write(to), pass.write(counts),
                              pass.write(totals), count,           meshCorners};
      pass.dispatch(shader.with("DIGIT", digit).with("THREADS", threads), params, uvec2(groups, 1));
    };
    addStep(shaders::countDigits, tiles);
    addStep(shaders::scanDigits, SORT_DIGITS);
    addStep(shaders::moveKeys, tiles);
    from = to;
  }
  return {from, {totals, 0}, {totals, sizeof(uvec4)}};
}

}  // namespace kerare
