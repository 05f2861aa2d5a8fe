#pragma once

#include "core/math.hpp"
#include "kerare/material.hpp"
#include "platform/files.hpp"

namespace kerare {

/// For messages.
inline constexpr std::string_view bitmapFormats = "PNG, JPEG, WebP, TGA, BMP, TIFF, flat DDS or KTX2";

/// Decodes a file of one of those formats, known by its first bytes and not by any name.
Bitmap decodeBitmap(ByteSpan bytes);

/// Whether the first bytes are those of a format that `decodeBitmap` reads.
bool isBitmap(ByteSpan bytes);

/// The size that `decodeBitmap` would give, from the header alone.
uvec2 bitmapSize(ByteSpan bytes);

/// Refuses a picture that is empty or beyond the limit.
void checkPictureSize(std::int64_t width, std::int64_t height);

}  // namespace kerare
