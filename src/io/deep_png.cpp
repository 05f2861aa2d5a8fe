#include "io/deep_png.hpp"

#include <algorithm>

#include "io/png_reader.hpp"

namespace kerare {
namespace {

bool declaresHdr10(ByteSpan bytes) {
  constexpr std::size_t signature = 8;
  constexpr std::size_t framing = 12;  // a chunk's length, type and checksum
  if (!isPng(bytes)) return false;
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
  const bool deep = isPng(bytes) && bytes.size() > bitDepthAt && bytes[bitDepthAt] == 16;
  if (!hdr && !(deep && srgbToo)) return std::nullopt;
  const uvec2 size = pngSize(bytes);
  Picture picture{size.x, size.y, hdr ? PixelFormat::Hdr10 : PixelFormat::Srgb16};
  (hdr ? picture.hdr10 : picture.srgb16) = decodePngIn16Bits(bytes);
  return picture;
}

}  // namespace kerare
