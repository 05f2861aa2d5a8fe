#pragma once

#include "kerare/error.hpp"
#include "kerare/renderer.hpp"

namespace kerare {

/// The library's version, as "major.minor.patch".
KERARE_API const char* version();

}  // namespace kerare
