#pragma once

#include "io/fbx/takes.hpp"
#include "kerare/math.hpp"

namespace kerare::fbx {

/// Where a node lies within its parent, after all its pivots and turns.
Transform placementOf(const Object& node, const Object& parent, const Moment& moment);

/// The properties whose animation changes that.
std::vector<Track::Source> placementSources(const Object& node, const Object& parent);

/// Where a node's mesh lies within it. Its children do not follow this.
Transform meshPlacementOf(const Object& node);

}  // namespace kerare::fbx
