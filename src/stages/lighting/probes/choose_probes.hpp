#pragma once

#include "frame/frame.hpp"
#include "frame/light/lighting.hpp"

namespace kerare {

/// In a moving picture, chooses the probes of the opaque surfaces at half size, so that shading need not.
ProbeChoice addProbeChoice(const Frame& frame, const Probes& probes, const GBuffer& gbuffer, const Noise& noise);

}  // namespace kerare
