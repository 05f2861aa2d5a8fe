#include "io/webp_reader.hpp"

#include <webp/decode.h>

#include "core/error.hpp"
#include "io/bitmap_reader.hpp"

namespace kerare {

uvec2 webpSize(ByteSpan bytes) {
  ivec2 size(0);
  if (WebPGetInfo(bytes.data(), bytes.size(), &size.x, &size.y) == 0) failInput("damaged WebP: bad header");
  checkPictureSize(size.x, size.y);
  return size;
}

Bitmap decodeWebp(ByteSpan bytes) {
  const uvec2 size = webpSize(bytes);
  Bitmap bitmap{size.x, size.y, Bytes(std::size_t{4} * size.x * size.y)};
  const auto stride = static_cast<int>(4 * size.x);
  if (WebPDecodeRGBAInto(bytes.data(), bytes.size(), bitmap.rgba.data(), bitmap.rgba.size(), stride) == nullptr)
    failInput("damaged WebP: bad or missing picture data");
  return bitmap;
}

}  // namespace kerare
