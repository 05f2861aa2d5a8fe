#version 460
// Carries rays or hits between the device's memory and the host's, in order, which is how a bus is fast.

#include "services/rays/params.h"
#include "shaderlib/list_dispatch.h"

layout(local_size_x = LIST_GROUP) in;
PARAMS(CopyWordsParams);

void main() {
  uint index = LIST_INDEX;
  if (index < params.count) params.to.at[index] = params.from.at[index];
}
