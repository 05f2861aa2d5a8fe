#pragma once

#include <vector>

#include "scene/cloth_model.hpp"
#include "stages/geometry/simulate/params.h"

namespace kerare {

/// A cloth cut into overlapping patches, each for one workgroup. Every particle is owned by exactly one.
struct ClothPatches {
  std::vector<GpuPatch> patches;
  std::vector<uint> members;      ///< particles, with `MEMBER_OWNED`
  std::vector<GpuLink> links;     ///< all between two members, patch after patch, in the model's order
  std::vector<uint> groupStarts;  ///< and the end of the last
};

/// Halves the cloth until each part, with a rim of the particles around it, has at most `mostMembers`. `rest` is in
/// metres.
ClothPatches cutIntoPatches(const ClothModel& model, const std::vector<vec3>& rest, uint mostMembers);

}  // namespace kerare
