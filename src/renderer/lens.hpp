#pragma once

#include "frame/camera/viewpoint.hpp"
#include "kerare/renderer.hpp"

namespace kerare {

/// Refuses a shot that no picture can be made of.
void checkShot(const Shot& shot, uint largestSide);

/// The shot's camera, with near and far planes that suit the scene where the camera leaves them open.
Viewpoint viewpointOf(const Shot& shot, const Box& scene, const Box& surroundings);

}  // namespace kerare
