#pragma once

#include "stages/lighting/probes/survey.hpp"

namespace kerare {

/// At most `maximum` new sites, for the surfaces that none of their four probes can see: a small room in a large scene,
/// or the space under a roof. Those would take the light of the other side of a wall.
std::vector<Site> fillGaps(const TracedScene& scene, const TraceNow& trace, const std::vector<Patch>& patches,
                           const BakedLight& baked, std::size_t maximum);

/// For each tetrahedron, four bits for each corner: the corners that it has visible, itself among them.
std::vector<uint> findMutualVisibility(const BakedLight& baked, const TraceNow& trace);

}  // namespace kerare
