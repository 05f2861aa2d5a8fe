#pragma once

#include <span>

#include "scene/baked_light.hpp"

namespace kerare {

/// The atlas of light with less noise. Each texel is averaged with the same one of the probes that its own sees, as far
/// as their variances explain how they differ (Rousselle et al. 2012, "Adaptive Rendering with Non-Local Means
/// Filtering"). So one lucky ray leaves no blotch, and the edge of a shadow stays.
std::vector<vec4> smoothProbes(const BakedLight& baked, std::span<const vec4> light, std::span<const float> variance,
                               uint rays);

}  // namespace kerare
