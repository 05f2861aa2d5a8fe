// Andersson et al. 2020, "FLIP: A Difference Evaluator for Alternating Images".
#pragma once

#include <vector>

#include "core/math.hpp"

namespace kerare {

/// How plainly each pixel differs when two pictures are shown in turn, from 0 to 1. They are linear, from 0 to 1.
std::vector<float> flipErrors(uvec2 size, const std::vector<vec3>& first, const std::vector<vec3>& second);

}  // namespace kerare
