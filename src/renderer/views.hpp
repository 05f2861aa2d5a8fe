#pragma once

#include "frame/camera/viewpoint.hpp"
#include "frame/frame.hpp"
#include "kerare/renderer.hpp"
#include "scene/calibration.hpp"

namespace kerare {

/// Of one that is put together on the host.
inline constexpr uint largestStillSide = 65536;

/// Refuses a shot that no picture can be made of.
void checkShot(const Shot& shot, uint largestSide);

/// The shot's camera, with near and far planes that suit the scene where the camera leaves them open.
/// Where its lens bends lines, this is the unbent view that the picture is made from.
Viewpoint viewpointOf(const Shot& shot, const Box& scene, const Box& surroundings);

/// Of any flat shot. Without perspective, its focal length is in pixels a metre.
Calibration calibrationOf(const Shot& shot);

/// Decides which pixels a frame shades, and where in them it samples. In a still, `frame.samples` is its count of them.
/// `previous` is the whole view of the frame before, and `scale` the fraction of the picture's size to render.
FrameContext planPixels(FrameContext frame, const FrameSettings& settings, const FrameRole& role,
                        const Viewpoint& previous, float scale);

}  // namespace kerare
