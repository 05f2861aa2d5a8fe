#include "io/tga_reader.hpp"

#include "io/bitmap_reader.hpp"
#include "io/file_parts.hpp"
#include "io/row_order.hpp"
#include "io/stored_alpha.hpp"
#include "io/stored_texels.hpp"

namespace kerare {
namespace {

constexpr std::size_t tgaHeaderBytes = 18;
constexpr uint tgaMapped = 1, tgaColor = 2, tgaGrey = 3, tgaInRuns = 8;

bool isTgaColorDepth(uint bits) { return bits == 15 || bits == 16 || bits == 24 || bits == 32; }

TexelCoding tgaCoding(uint bits, bool grey, uint alphaBits) {
  constexpr auto masks = TexelCoding::Kind::Masks;
  if (grey) return {masks, bits / 8, {0xff, 0, 0, bits == 16 ? 0xff00U : 0}};
  if (bits <= 16) return {masks, 2, {0x7c00, 0x3e0, 0x1f, bits == 16 && alphaBits > 0 ? 0x8000U : 0}};
  return {masks, bits / 8, {0xff0000, 0xff00, 0xff, bits == 32 ? 0xff000000U : 0}};
}

/// A run may go on into the next row.
Bytes expandTgaRuns(ByteSpan bytes, std::size_t at, std::size_t texelBytes, std::size_t total) {
  Bytes texels;
  while (texels.size() < total) {
    const uint code = partOfFile(bytes, at++, 1, "the texels")[0];
    const std::size_t count = code % 128 + 1;
    const bool repeats = code >= 128;
    if (count * texelBytes > total - texels.size()) failInput("byte {}: a run does not fit the picture", at - 1);
    const ByteSpan run = partOfFile(bytes, at, (repeats ? 1 : count) * texelBytes, "the texels");
    for (std::size_t i = 0; i < (repeats ? count : 1); ++i) texels.insert(texels.end(), run.begin(), run.end());
    at += run.size();
  }
  return texels;
}

Bitmap lookUpTgaColors(ByteSpan indices, uvec2 size, const Bitmap& palette, uint first) {
  Bitmap bitmap{size.x, size.y, Bytes(std::size_t{4} * size.x * size.y)};
  const bool wide = indices.size() > bitmap.rgba.size() / 4;
  for (std::size_t i = 0; i < bitmap.rgba.size() / 4; ++i) {
    const uint index = wide ? headerField<std::uint16_t>(indices, 2 * i) : indices[i];
    if (index - first >= palette.width) failInput("texel {}: colour {} is not in the palette", i, index);
    std::copy_n(&palette.rgba[std::size_t{4} * (index - first)], 4, &bitmap.rgba[4 * i]);
  }
  return bitmap;
}

/// The footer points to an extension area, whose last byte says what alpha is.
bool isTgaPremultiplied(ByteSpan bytes) {
  constexpr std::size_t footerBytes = 26, alphaKindAt = 494;
  if (bytes.size() < footerBytes || asText(bytes.last(18)).substr(0, 16) != "TRUEVISION-XFILE") return false;
  const std::size_t extension = headerField(bytes.last(footerBytes), 0);
  return extension > 0 && extension + alphaKindAt < bytes.size() && bytes[extension + alphaKindAt] == 4;
}

}  // namespace

bool isTga(ByteSpan bytes) {
  if (bytes.size() < tgaHeaderBytes || bytes[1] > 1 || bytes[17] >= 64) return false;
  if (bytes[1] == 1 && !isTgaColorDepth(bytes[7])) return false;
  const uint kind = bytes[2] & ~tgaInRuns;
  if (kind == tgaColor) return isTgaColorDepth(bytes[16]);
  return (kind == tgaGrey || (kind == tgaMapped && bytes[1] == 1)) && (bytes[16] == 8 || bytes[16] == 16);
}

uvec2 tgaSize(ByteSpan bytes) {
  const auto [width, height] = headerField<std::array<std::uint16_t, 2>>(bytes, 12);
  checkPictureSize(width, height);
  return {width, height};
}

Bitmap decodeTga(ByteSpan bytes) {
  const uvec2 size = tgaSize(bytes);
  const uint kind = bytes[2] & ~tgaInRuns;
  const uint alphaBits = bytes[17] & 15U;
  const auto [firstColor, colors] = headerField<std::array<std::uint16_t, 2>>(bytes, 3);
  const std::size_t paletteAt = tgaHeaderBytes + bytes[0];
  const ByteSpan palette =
      partOfFile(bytes, paletteAt, std::size_t{bytes[1]} * colors * divideUp(uint{bytes[7]}, 8U), "the palette");

  const std::size_t texelBytes = divideUp(uint{bytes[16]}, 8U);
  const std::size_t total = texelBytes * size.x * size.y;
  const std::size_t texelsAt = paletteAt + palette.size();
  const Bytes expanded = (bytes[2] & tgaInRuns) != 0 ? expandTgaRuns(bytes, texelsAt, texelBytes, total) : Bytes();
  const ByteSpan texels = expanded.empty() ? partOfFile(bytes, texelsAt, total, "the texels") : expanded;
  Bitmap bitmap =
      kind == tgaMapped
          ? lookUpTgaColors(texels, size, unpackTexels(palette, {colors, 1}, tgaCoding(bytes[7], false, alphaBits)),
                            firstColor)
          : unpackTexels(texels, size, tgaCoding(bytes[16], kind == tgaGrey, alphaBits));
  if (alphaBits < 8) makeOpaqueIfPadded(bitmap);
  if (isTgaPremultiplied(bytes)) divideByAlpha(bitmap);
  RowOrder{.rightToLeft = (bytes[17] & 16U) != 0, .bottomUp = (bytes[17] & 32U) == 0}.straighten(bitmap.rgba, size);
  return bitmap;
}

}  // namespace kerare
