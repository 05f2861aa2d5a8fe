#include "io/bitmap_reader.hpp"

#include <spng.h>
#include <webp/decode.h>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "io/bmp_reader.hpp"
#include "io/jpeg_reader.hpp"
#include "io/texture_files.hpp"
#include "io/tga_reader.hpp"
#include "io/tiff_reader.hpp"

namespace kerare {
namespace {

enum class Depth { Header, Texels };

Bitmap sized(std::int64_t width, std::int64_t height, Depth depth) {
  checkPictureSize(width, height);
  Bitmap bitmap{static_cast<unsigned>(width), static_cast<unsigned>(height), {}};
  if (depth == Depth::Texels) bitmap.rgba.resize(std::size_t{4} * bitmap.width * bitmap.height);
  return bitmap;
}

Bitmap decodePng(ByteSpan bytes, Depth depth) {
  const std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)> context(spng_ctx_new(0), spng_ctx_free);
  const auto check = [](int code) {
    if (code != 0) failInput("damaged PNG: {}", spng_strerror(code));
  };
  spng_ihdr header{};
  check(spng_set_png_buffer(context.get(), bytes.data(), bytes.size()));
  check(spng_set_chunk_limits(context.get(), 64 << 20, 128 << 20));
  check(spng_get_ihdr(context.get(), &header));
  Bitmap bitmap = sized(header.width, header.height, depth);
  if (depth == Depth::Header) return bitmap;
  // glTF tells readers to ignore gamma and colour profiles.
  check(spng_decode_image(context.get(), bitmap.rgba.data(), bitmap.rgba.size(), SPNG_FMT_RGBA8, SPNG_DECODE_TRNS));
  return bitmap;
}

Bitmap decodeWebp(ByteSpan bytes, Depth depth) {
  int width = 0;
  int height = 0;
  if (WebPGetInfo(bytes.data(), bytes.size(), &width, &height) == 0) failInput("damaged WebP: bad header");
  Bitmap bitmap = sized(width, height, depth);
  if (depth == Depth::Texels &&
      WebPDecodeRGBAInto(bytes.data(), bytes.size(), bitmap.rgba.data(), bitmap.rgba.size(), width * 4) == nullptr) {
    failInput("damaged WebP: bad or missing picture data");
  }
  return bitmap;
}

template <uvec2 (*SizeOf)(ByteSpan), Bitmap (*Decode)(ByteSpan)>
Bitmap decodeWith(ByteSpan bytes, Depth depth) {
  if (depth == Depth::Texels) return Decode(bytes);
  const uvec2 size = SizeOf(bytes);
  return {size.x, size.y};
}

using Decoder = Bitmap (*)(ByteSpan, Depth);

Decoder decoderOf(ByteSpan bytes) {
  const std::string_view text = asText(bytes);
  if (text.starts_with("\x89PNG")) return decodePng;
  if (text.size() > 12 && text.starts_with("RIFF") && text.substr(8, 4) == "WEBP") return decodeWebp;
  if (isJpeg(bytes)) return decodeWith<jpegSize, decodeJpeg>;
  if (isDds(bytes)) return decodeWith<ddsSize, decodeDds>;
  if (isKtx2(bytes)) return decodeWith<ktx2Size, decodeKtx2>;
  if (isTiff(bytes)) return decodeWith<tiffSize, decodeTiff>;
  if (isBmp(bytes)) return decodeWith<bmpSize, decodeBmp>;
  return isTga(bytes) ? decodeWith<tgaSize, decodeTga> : nullptr;
}

Bitmap decode(ByteSpan bytes, Depth depth) {
  if (!isBitmap(bytes)) failInput("not a {} picture", bitmapFormats);
  return decoderOf(bytes)(bytes, depth);
}

}  // namespace

void checkPictureSize(std::int64_t width, std::int64_t height) {
  constexpr auto most = static_cast<std::int64_t>(limits::pictureSide);
  if (width < 1 || height < 1 || width > most || height > most) {
    failInput("a picture of {}x{} is outside the limits, 1 to {} a side", width, height, most);
  }
}

bool isBitmap(ByteSpan bytes) { return decoderOf(bytes) != nullptr; }

Bitmap decodeBitmap(ByteSpan bytes) { return decode(bytes, Depth::Texels); }

uvec2 bitmapSize(ByteSpan bytes) {
  const Bitmap header = decode(bytes, Depth::Header);
  return {header.width, header.height};
}

}  // namespace kerare
