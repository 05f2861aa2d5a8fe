#pragma once

#include "core/bytes.hpp"

namespace kerare {

/// A small ICC profile of sRGB, for the formats that cannot name it by a number.
const Bytes& srgbProfile();

}  // namespace kerare
