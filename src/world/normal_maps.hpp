#pragma once

#include <optional>

#include "kerare/material.hpp"

namespace kerare {

/// A normal map that holds only x and y, with its z put back; nothing for any other. The two may be in red and green
/// with no blue, in alpha and green (DXT5nm), or in grey and alpha (Basis Universal).
std::optional<Bitmap> withThirdChannel(const Bitmap& normals);

}  // namespace kerare
