// The distortion of a calibrated lens, by inverse mapping with a Catmull-Rom filter (Keys 1981, "Cubic Convolution
// Interpolation for Digital Image Processing").
// Reads: the finished picture of a wider, unbent view.
// Writes: the picture that the caller gets.

#pragma once

#include "frame/camera/bent_lens.hpp"
#include "graph/graph.hpp"
#include "kerare/picture.hpp"
#include "shaders.hpp"
#include "stages/output/bending/params.h"

namespace kerare {

inline void addBending(Graph& graph, const Calibration& lens, PixelFormat format, bool transparent, Image unbent,
                       Image finished) {
  Pass pass = graph.pass("bend picture");
  pass.fullscreen(shaders::bendPicture.with("SRGB", format == PixelFormat::Srgb8 || format == PixelFormat::Srgb16)
                      .with("STRAIGHT_ALPHA", transparent && format != PixelFormat::Linear)
                      .with("TRANSPARENT", transparent),
                  BendPictureParams{gpuLensOf(lens, unbent.size()), pass.read(unbent)}, finished);
}

}  // namespace kerare
