// Dispatches with an invocation for each item of a long list, such as rays or strands.
#ifndef KERARE_SHADERLIB_LIST_DISPATCH_H
#define KERARE_SHADERLIB_LIST_DISPATCH_H

#include "gpu/shared.h"

SHARED_BEGIN

// Workgroups have this size. Runs of them are dealt out to the rows of a dispatch.
const uint LIST_GROUP = 64;
const uint LIST_RUN = 8;

SHARED_END

#ifdef __cplusplus

namespace kerare {

inline uvec2 groupsForList(uint count) {
  const uint runs = divideUp(count, LIST_GROUP * LIST_RUN);
  const uint rows = glm::max(glm::clamp(runs, 1U, 32U), divideUp(runs, 4096U));
  return {divideUp(runs, rows) * LIST_RUN, rows};
}

}  // namespace kerare

#else

#include "shaderlib/lavapipe.glsl"

#define LIST_GROUP_INDEX BALANCED_WORKGROUP(LIST_RUN)
#define LIST_INDEX (LIST_GROUP_INDEX * LIST_GROUP + gl_LocalInvocationID.x)

#endif
#endif
