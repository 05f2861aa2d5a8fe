#include "io/bitmap_reader.hpp"

#include <algorithm>
#include <array>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "io/bmp_reader.hpp"
#include "io/jpeg_reader.hpp"
#include "io/png_reader.hpp"
#include "io/texture_files.hpp"
#include "io/tga_reader.hpp"
#include "io/tiff_reader.hpp"
#include "io/webp_reader.hpp"

namespace kerare {
namespace {

struct BitmapFormat {
  bool (*matches)(ByteSpan);
  uvec2 (*sizeOf)(ByteSpan);
  Bitmap (*decode)(ByteSpan);
};

/// TGA has no signature, and so comes last.
constexpr std::array<BitmapFormat, 8> readableBitmaps{{{isPng, pngSize, decodePng},
                                                       {isWebp, webpSize, decodeWebp},
                                                       {isJpeg, jpegSize, decodeJpeg},
                                                       {isDds, ddsSize, decodeDds},
                                                       {isKtx2, ktx2Size, decodeKtx2},
                                                       {isTiff, tiffSize, decodeTiff},
                                                       {isBmp, bmpSize, decodeBmp},
                                                       {isTga, tgaSize, decodeTga}}};

const BitmapFormat& bitmapFormatOf(ByteSpan bytes) {
  for (const BitmapFormat& format : readableBitmaps) {
    if (format.matches(bytes)) return format;
  }
  failInput("not a {} picture", bitmapFormats);
}

}  // namespace

void checkPictureSize(std::int64_t width, std::int64_t height) {
  constexpr auto most = static_cast<std::int64_t>(limits::pictureSide);
  if (width < 1 || height < 1 || width > most || height > most) {
    failInput("a picture of {}x{} is outside the limits, 1 to {} a side", width, height, most);
  }
}

bool isBitmap(ByteSpan bytes) {
  return std::ranges::any_of(readableBitmaps, [&](const BitmapFormat& format) { return format.matches(bytes); });
}

Bitmap decodeBitmap(ByteSpan bytes) { return bitmapFormatOf(bytes).decode(bytes); }

uvec2 bitmapSize(ByteSpan bytes) { return bitmapFormatOf(bytes).sizeOf(bytes); }

}  // namespace kerare
