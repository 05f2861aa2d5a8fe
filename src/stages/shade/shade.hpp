#pragma once

#include "stages/common/background.hpp"
#include "stages/common/environment.hpp"
#include "stages/common/frame_context.hpp"
#include "stages/common/gbuffer.hpp"
#include "stages/common/lights.hpp"

namespace kerare {

/// Pre-exposed radiance, with an alpha of 0 where neither a surface nor the environment is seen.
Image addShade(Graph& graph, const FrameContext& frame, const BackgroundSettings& background, const GBuffer& gbuffer,
               const EnvironmentLight& environment, const Lights& lights);

}  // namespace kerare
