#pragma once

#include "stages/common/background.hpp"
#include "stages/common/lighting.hpp"

namespace kerare {

/// Pre-exposed radiance, with an alpha of 0 where neither a surface nor the environment is seen.
Image addShade(Graph& graph, const FrameContext& frame, const BackgroundSettings& background, const Lighting& lighting);

}  // namespace kerare
