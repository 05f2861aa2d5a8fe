#pragma once

#include "io/bc7_decoder.hpp"

namespace kerare {

/// A block that is not valid is magenta, as the specification asks.
DecodedBlock decodeUastc(std::uint64_t low, std::uint64_t high);

}  // namespace kerare
