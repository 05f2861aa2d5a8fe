#include "stages/effects/particles/sort.hpp"

#include "shaders.hpp"
#include "stages/effects/particles/params.h"

namespace kerare {

SortedParticles addParticleSort(Graph& graph, Buffer keys, uint meshCorners) {
  const auto count = static_cast<uint>(keys.size() / sizeof(uint));
  // To a CPU, ranking keys in shared memory costs four times as much as a walk by each thread.
  const bool walks = graph.device().capabilities().isCpu;
  const uint parts = divideUp(count, walks ? SORT_CHUNK : SORT_TILE);
  const Buffer counts = graph.buffer("digit counts", sizeof(uint) * parts * SORT_DIGITS);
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
    if (walks) {
      graph.pass("sort particles").fill(counts, 0);
      addStep(shaders::sortChunk.with("DIGIT", digit).with("MOVES", false), divideUp(parts, PARTICLE_GROUP));
      addStep(shaders::scanChunks, 1);
      addStep(shaders::sortChunk.with("DIGIT", digit).with("MOVES", true), divideUp(parts, PARTICLE_GROUP));
    } else {
      addStep(shaders::countDigits.with("DIGIT", digit), parts);
      addStep(shaders::scanDigits.with("DIGIT", 0), SORT_DIGITS);
      addStep(shaders::moveKeys.with("DIGIT", digit), parts);
    }
    from = to;
  }
  return {from, {totals, 0}, {totals, sizeof(uvec4)}};
}

}  // namespace kerare
