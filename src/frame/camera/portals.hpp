#pragma once

#include "frame/camera/viewpoint.hpp"
#include "scene/rooms.hpp"

namespace kerare {

/// For each room and last for the outside: the pixels through which it may be seen, which may be none.
std::vector<gpu::Rect> findPortalRects(const FloorPlan& plan, const Viewpoint& view);

}  // namespace kerare
