#pragma once

#include <array>
#include <span>

#include "core/math.hpp"

namespace kerare {

/// The CIE x and y of red, green, blue and white.
using Primaries = std::array<dvec2, 4>;

inline constexpr Primaries rec709Primaries{{{0.64, 0.33}, {0.3, 0.6}, {0.15, 0.06}, {0.3127, 0.329}}};
inline constexpr Primaries displayP3Primaries{{{0.68, 0.32}, {0.265, 0.69}, {0.15, 0.06}, {0.3127, 0.329}}};
inline constexpr Primaries rec2020Primaries{{{0.708, 0.292}, {0.17, 0.797}, {0.131, 0.046}, {0.3127, 0.329}}};
inline constexpr Primaries acesCgPrimaries{{{0.713, 0.293}, {0.165, 0.83}, {0.128, 0.044}, {0.32168, 0.33767}}};
/// Those of a file that holds X, Y and Z.
inline constexpr Primaries xyzPrimaries{{{1, 0}, {0, 1}, {0, 0}, {1.0 / 3, 1.0 / 3}}};

/// Refuses primaries that span no colours.
dmat3 xyzFromRgb(const Primaries& primaries);

/// White stays white, by Bradford's adaptation.
dmat3 rec709From(const Primaries& primaries);

/// Turns triples into Rec. 709, in which Kerare works. White stays white, by Bradford's adaptation; XYZ is taken as it
/// is. Colours that Rec. 709 lacks get a negative part.
void convertToRec709(std::span<float> rgb, const Primaries& primaries);

}  // namespace kerare
