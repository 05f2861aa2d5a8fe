#pragma once

#include <span>

#include "frame/light/light_set.hpp"
#include "stages/lighting/shadows/cached_map.hpp"

namespace kerare {

/// Where following what moves would redraw more than `budget` texels a frame, lets the maps whose moving shadows show
/// least follow only in every second or fourth frame, and draw figures whose shadows are faint more simply. Those that
/// show plainly never wait, whatever the budget.
/// `lampOfMap` has a place in `lamps` for each map.
void chooseRefreshRates(const FrameContext& frame, std::span<const ActiveLight> lamps,
                        std::span<const std::size_t> lampOfMap, double budget, std::span<MapRequest> maps);

}  // namespace kerare
