#pragma once

// Private to src/gpu: compiled shaders in the user's cache folder, which keeps those that were used last.

#include <string>
#include <vector>

#include "core/math.hpp"

namespace kerare::gpu {

/// Empty if it is not there, or is damaged.
std::vector<uint> recallSpirv(const std::string& key);
/// Does nothing if the folder cannot be written.
void storeSpirv(const std::string& key, std::vector<uint> words);

}  // namespace kerare::gpu
