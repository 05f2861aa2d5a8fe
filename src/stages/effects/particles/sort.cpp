#include "stages/effects/particles/sort.hpp"

#include "shaders.hpp"
#include "stages/effects/particles/params.h"

namespace kerare {

SortedParticles addParticleSort(Graph& graph, Buffer keys, uint meshCorners) {
  const auto count = static_cast<uint>(keys.size() / sizeof(uint));
  const uint chunks = divideUp(count, SORT_CHUNK);
  const Buffer counts = graph.buffer("digit counts", sizeof(uint) * chunks * SORT_DIGITS);
  const Buffer totals = graph.buffer("particle draws", sizeof(SortTotals));
  Buffer from;
  for (uint digit = 0; digit < (meshCorners > 0 ? 1 : 2); ++digit) {
    const Buffer to = graph.buffer("particle order", keys.size());
    const auto addStep = [&](const gpu::Program& program, uint groups) {
      Pass pass = graph.pass("sort particles");
      const SortParams params{pass.read(keys),    pass.read(from), pass.write(to), pass.write(counts),
                              pass.write(totals), count,           meshCorners};
      pass.dispatch(program, params, uvec2(groups, 1));
    };
    graph.pass("sort particles").fill(counts, 0);
    addStep(shaders::sortChunk.with("DIGIT", digit).with("MOVES", false), divideUp(chunks, PARTICLE_GROUP));
    addStep(shaders::scanDigits, 1);
    addStep(shaders::sortChunk.with("DIGIT", digit).with("MOVES", true), divideUp(chunks, PARTICLE_GROUP));
    from = to;
  }
  return {from, {totals, 0}, {totals, sizeof(uvec4)}};
}

}  // namespace kerare
