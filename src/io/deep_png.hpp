#pragma once

#include <array>
#include <optional>

#include "kerare/picture.hpp"
#include "platform/files.hpp"

namespace kerare {

/// The cICP chunk of HDR10, in the code points of ITU-T H.273: Rec. 2020 primaries, PQ, RGB and the full range.
inline constexpr std::array<std::uint8_t, 4> hdr10CodePoints{9, 16, 0, 1};

/// Nothing unless the bytes are those of a PNG with that chunk or, with `srgbToo`, of any that has 16 bits.
std::optional<Picture> decodeDeepPng(ByteSpan bytes, bool srgbToo);

}  // namespace kerare
