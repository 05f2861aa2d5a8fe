#pragma once

#include <optional>

#include "core/math.hpp"
#include "kerare/material.hpp"

namespace kerare {

/// The channels of x and y, in a normal map that holds no z.
std::optional<uvec2> findTwoChannels(const Bitmap& map);

/// A normal map that holds only x and y, with its z put back; nothing for any other. The two may be in red and green
/// with no blue, in alpha and green (DXT5nm), or in grey and alpha (Basis Universal).
std::optional<Bitmap> withThirdChannel(const Bitmap& normals);

}  // namespace kerare
