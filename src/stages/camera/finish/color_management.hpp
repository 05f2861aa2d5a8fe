#pragma once

#include "frame/camera/color_spaces.hpp"
#include "frame/camera/display.hpp"
#include "frame/frame.hpp"
#include "stages/camera/finish/grade.hpp"

namespace kerare {

/// Lets HDR10 take the colours that sRGB lacks, and all the brightness that a config's view asks for.
void fitToColorSpaces(Display& display, const ColorSpaceSettings& settings);

/// From the scene's primaries to those of the tone-mapped picture.
mat3 pictureFromScene(const ColorSpaceSettings& settings, const Display& display);

/// A config's view as a cube behind a logarithm. Empty without a config, and for linear pictures.
Lut addViewTable(const Frame& frame, const Display& display);

}  // namespace kerare
