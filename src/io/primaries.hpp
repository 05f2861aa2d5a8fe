#pragma once

#include <array>
#include <span>

#include "core/math.hpp"

namespace kerare {

/// The CIE x and y of red, green, blue and white.
using Primaries = std::array<dvec2, 4>;

inline constexpr Primaries rec709Primaries{{{0.64, 0.33}, {0.3, 0.6}, {0.15, 0.06}, {0.3127, 0.329}}};
/// Those of a file that holds X, Y and Z.
inline constexpr Primaries xyzPrimaries{{{1, 0}, {0, 1}, {0, 0}, {1.0 / 3, 1.0 / 3}}};

/// Refuses primaries that span no colours.
dmat3 xyzFromRgb(const Primaries& primaries);

/// Turns triples into Rec. 709, in which Kerare works. White stays white, by Bradford's adaptation; XYZ is taken as it
/// is. Colours that Rec. 709 lacks get a negative part.
void convertToRec709(std::span<float> rgb, const Primaries& primaries);

}  // namespace kerare
