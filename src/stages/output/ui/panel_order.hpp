#pragma once

#include <vector>

#include "frame/camera/viewpoint.hpp"
#include "scene/ui.hpp"

namespace kerare {

/// The panels in view, each after those that it covers (Newell et al. 1972, "A Solution to the Hidden Surface
/// Problem"). Those in one plane go by their `order`, and those that cross by their distance.
std::vector<const PlacedUi*> backToFront(const std::vector<const PlacedUi*>& panels, const Viewpoint& view);

}  // namespace kerare
