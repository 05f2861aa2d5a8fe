#include "io/deep_png.hpp"

#include <spng.h>

#include <algorithm>
#include <memory>

#include "core/error.hpp"
#include "io/bitmap_reader.hpp"

namespace kerare {
namespace {

bool declaresHdr10(ByteSpan bytes) {
  constexpr std::size_t signature = 8;
  constexpr std::size_t framing = 12;  // a chunk's length, type and checksum
  if (!asText(bytes).starts_with("\x89PNG")) return false;
  for (std::size_t at = signature; at + framing + hdr10CodePoints.size() <= bytes.size();) {
    const std::string_view type = asText(bytes.subspan(at + 4, 4));
    if (type == "cICP") return std::ranges::equal(bytes.subspan(at + 8, hdr10CodePoints.size()), hdr10CodePoints);
    std::size_t length = 0;
    for (const std::uint8_t byte : bytes.subspan(at, 4)) length = length << 8 | byte;
    at += framing + length;
  }
  return false;
}

}  // namespace

std::optional<Picture> decodeDeepPng(ByteSpan bytes, bool srgbToo) {
  constexpr std::size_t bitDepthAt = 24;
  const bool hdr = declaresHdr10(bytes);
  const bool deep = asText(bytes).starts_with("\x89PNG") && bytes.size() > bitDepthAt && bytes[bitDepthAt] == 16;
  if (!hdr && !(deep && srgbToo)) return std::nullopt;
  const uvec2 size = bitmapSize(bytes);
  Picture picture{size.x, size.y, hdr ? PixelFormat::Hdr10 : PixelFormat::Srgb16};
  std::vector<std::uint16_t>& values = hdr ? picture.hdr10 : picture.srgb16;
  values.resize(std::size_t{4} * size.x * size.y);
  const std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)> context(spng_ctx_new(0), spng_ctx_free);
  int code = spng_set_png_buffer(context.get(), bytes.data(), bytes.size());
  if (code == 0)
    code = spng_decode_image(context.get(), values.data(), std::span(values).size_bytes(), SPNG_FMT_RGBA16,
                             SPNG_DECODE_TRNS);
  if (code != 0) failInput("damaged PNG: {}", spng_strerror(code));
  return picture;
}

}  // namespace kerare
