// The flags that give a real camera.
#pragma once

#include "kerare/kerare.hpp"
#include "options.hpp"

namespace kerare::cli {

/// They are for the size of `--size`.
std::optional<Intrinsics> intrinsicsFrom(const Options& options);

/// Those of `--cameras`, or the one of `--pose`.
std::vector<Camera> posedCamerasFrom(const Options& options);

}  // namespace kerare::cli
