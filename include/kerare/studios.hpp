#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "kerare/light.hpp"

namespace kerare {

/// The built-in studios. The first is `Environment::studio()`.
KERARE_API std::vector<std::string> studioNames();

/// It is lit for the camera of a default `Framing`: a matte surface that faces that gets the light of an even
/// 1 cd/m². Its `rotation` turns it.
KERARE_API Environment studioNamed(std::string_view name);

/// Empty unless the environment has the panorama of a studio.
KERARE_API std::string studioNameOf(const Environment& environment);

}  // namespace kerare
