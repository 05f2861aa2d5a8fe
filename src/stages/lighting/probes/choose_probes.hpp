#pragma once

#include "frame/light/lighting.hpp"

namespace kerare {

/// Chooses the probes of the opaque surfaces at half size, so that shading need not.
void addProbeChoice(Graph& graph, const FrameContext& frame, Lighting& lighting);

}  // namespace kerare
