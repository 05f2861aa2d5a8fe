#version 460
// Adds the light whose shadow rays got through, and lists the paths that go on. Their order is left to chance, and
// changes nothing: each draws its own numbers and adds to its own sum.

#include "services/paths/params.h"
#include "services/paths/path_access.glsl"
#include "shaderlib/list_dispatch.h"

layout(local_size_x = LIST_GROUP) in;
PARAMS(KeepPathsParams);

void main() {
  uint index = LIST_INDEX;
  if (index >= params.counts.at[0].count || hasEnded(params.paths, index)) return;
  Path path = loadPath(params.paths, index);
  addColor(params.radiance, path.owner, unblockedLight(params.pending, params.blocked, index, params.shadowRays));
  if (!(maxOf(path.throughput) > 0.0)) return;
  uint slot = atomicAdd(params.counts.at[0].survivors, 1u);
  storePath(params.survivors, slot, path);
  params.rays.at[slot] = params.onwards.at[index];
}
