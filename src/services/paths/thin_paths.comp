#version 460
// Russian roulette. Adds the light whose shadow rays got through, and lets one path of each small group go on for all
// of it: the one drawn by its weight carries the weights of the others. So each bounce has fewer rays, in a list
// without gaps, and the mean stays right.

#include "services/paths/params.h"
#include "services/paths/path_access.glsl"
#include "services/rays/ray_access.glsl"
#include "shaderlib/list_dispatch.h"
#include "shaderlib/math.glsl"

layout(local_size_x = LIST_GROUP) in;
PARAMS(ThinPathsParams);

// A group that weighs less goes on only now and then.
const float MIN_WEIGHT = 0.15;

void main() {
  uint group = LIST_INDEX;
  if (group * params.fan >= params.blockSize) return;
  uint random = pcgHash(params.seed + group);
  uint chosen = 0u;
  float chosenWeight = 0.0;
  float total = 0.0;
  for (uint block = 0u; block < params.blocks; ++block) {
    for (uint i = group * params.fan; i < min((group + 1u) * params.fan, params.blockSize); ++i) {
      uint index = block * params.blockSize + i;
      if (hasEnded(params.paths, index)) continue;
      Path path = loadPath(params.paths, index);
      addColor(params.radiance, path.owner, unblockedLight(params.pending, params.blocked, index, params.shadowRays));
      float weight = maxOf(path.throughput) * path.importance;
      total += weight;
      if (nextRandom(random) * total < weight) {
        chosen = index;
        chosenWeight = weight;
      }
    }
  }
  if (params.last != 0u) return;
  if (!(nextRandom(random) * MIN_WEIGHT < total)) {
    endPath(params.survivors, group);
    storeNoRay(params.rays, group);
    return;
  }
  Path path = loadPath(params.paths, chosen);
  path.throughput *= max(total, MIN_WEIGHT) / chosenWeight;
  storePath(params.survivors, group, path);
  params.rays.at[group] = params.onwards.at[chosen];
}
