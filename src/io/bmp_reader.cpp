#include "io/bmp_reader.hpp"

#include "io/bitmap_reader.hpp"
#include "io/file_parts.hpp"
#include "io/row_order.hpp"
#include "io/stored_alpha.hpp"
#include "io/stored_texels.hpp"

namespace kerare {
namespace {

constexpr uint bmpPlain = 0, bmpRuns8 = 1, bmpRuns4 = 2, bmpMasks = 3, bmpMasksWithAlpha = 6;
constexpr uint os2HeaderBytes = 12;

struct BmpHeader {
  uint length = 0;
  uvec2 size{};
  bool bottomUp = true;
  uint bits = 0;
  uint compression = bmpPlain;
  uint colors = 0;
  std::size_t texelsAt = 0;

  explicit BmpHeader(ByteSpan bytes) : length(headerField(bytes, 14)), texelsAt(headerField(bytes, 10)) {
    const bool old = length == os2HeaderBytes;
    const std::int64_t width = old ? headerField<std::uint16_t>(bytes, 18) : headerField<std::int32_t>(bytes, 18);
    const std::int64_t height = old ? headerField<std::uint16_t>(bytes, 20) : headerField<std::int32_t>(bytes, 22);
    checkPictureSize(width, std::abs(height));
    size = uvec2(width, std::abs(height));
    bottomUp = height > 0;
    bits = headerField<std::uint16_t>(bytes, old ? 24 : 28);
    if (old) return;
    compression = headerField(bytes, 30);
    colors = headerField(bytes, 46);
  }

  /// Without the padding that takes each to a multiple of four bytes.
  [[nodiscard]] std::size_t rowBytes() const { return divideUp(size.x * bits, 8U); }

  [[nodiscard]] ByteSpan row(ByteSpan bytes, uint y) const {
    return partOfFile(bytes, texelsAt + y * ((rowBytes() + 3) / 4 * 4), rowBytes(), "the texels");
  }
};

/// The first index is in a byte's highest bits.
std::uint8_t packedIndex(ByteSpan bytes, std::size_t i, uint bits) {
  return static_cast<std::uint8_t>(uint{bytes[i * bits / 8]} >> (8 - bits - i * bits % 8) & ((1U << bits) - 1));
}

/// Texels that the runs skip take the first colour.
Bytes expandBmpRuns(ByteSpan bytes, const BmpHeader& header) {
  constexpr uint endOfRow = 0, endOfPicture = 1, jump = 2;
  Bytes indices(std::size_t{header.size.x} * header.size.y);
  std::size_t at = header.texelsAt;
  const auto take = [&](std::size_t count) {
    return partOfFile(bytes, std::exchange(at, at + count), count, "the runs");
  };
  for (std::size_t x = 0, y = 0; y < header.size.y;) {
    const ByteSpan code = take(2);
    const bool repeats = code[0] > 0;
    if (repeats || code[1] > jump) {
      const uint count = code[repeats ? 0 : 1];
      const ByteSpan run = repeats ? code.last(1) : take(std::size_t{2} * divideUp(count * header.bits, 16U));
      // Some tools code a row's padding too.
      for (uint i = 0; i < count && x < header.size.x; ++i)
        indices[y * header.size.x + x++] = packedIndex(run, i % (run.size() * 8 / header.bits), header.bits);
    } else if (code[1] == endOfPicture) {
      break;
    } else if (code[1] == endOfRow) {
      x = 0;
      ++y;
    } else {
      x += take(1)[0];
      y += take(1)[0];
    }
  }
  return indices;
}

Bitmap decodeMappedBmp(ByteSpan bytes, const BmpHeader& header) {
  Bytes indices = header.compression == bmpPlain ? Bytes() : expandBmpRuns(bytes, header);
  for (uint y = 0; header.compression == bmpPlain && y < header.size.y; ++y) {
    const ByteSpan row = header.row(bytes, y);
    for (uint x = 0; x < header.size.x; ++x) indices.push_back(packedIndex(row, x, header.bits));
  }
  const std::size_t entryBytes = header.length == os2HeaderBytes ? 3 : 4;
  Bitmap bitmap{header.size.x, header.size.y, Bytes(4 * indices.size(), 255)};
  for (std::size_t i = 0; i < indices.size(); ++i) {
    const std::size_t entry = 14 + header.length + entryBytes * indices[i];
    if ((header.colors > 0 && indices[i] >= header.colors) || entry + 3 > header.texelsAt)
      failInput("texel {}: colour {} is not in the palette", i, indices[i]);
    std::ranges::reverse_copy(partOfFile(bytes, entry, 3, "the palette"), &bitmap.rgba[4 * i]);
  }
  return bitmap;
}

Bitmap decodeMaskedBmp(ByteSpan bytes, const BmpHeader& header) {
  TexelCoding coding{TexelCoding::Kind::Masks, header.bits / 8, {0xff0000, 0xff00, 0xff}};
  if (header.bits == 16) coding.masks = {0x7c00, 0x3e0, 0x1f};
  if (header.bits == 32) coding.masks[3] = 0xff000000;
  if (header.compression != bmpPlain) {
    const bool hasAlpha = header.compression == bmpMasksWithAlpha || header.length >= 56;
    coding.masks = {headerField(bytes, 54), headerField(bytes, 58), headerField(bytes, 62),
                    hasAlpha ? headerField(bytes, 66) : 0};
  }
  Bytes texels;
  for (uint y = 0; y < header.size.y; ++y) {
    const ByteSpan row = header.row(bytes, y);
    texels.insert(texels.end(), row.begin(), row.end());
  }
  Bitmap bitmap = unpackTexels(texels, header.size, coding);
  if (header.compression == bmpPlain) makeOpaqueIfPadded(bitmap);
  return bitmap;
}

}  // namespace

bool isBmp(ByteSpan bytes) {
  if (!asText(bytes).starts_with("BM") || bytes.size() < 18) return false;
  const uint length = headerField(bytes, 14);
  return length == os2HeaderBytes || (length >= 40 && length <= 124);
}

uvec2 bmpSize(ByteSpan bytes) { return BmpHeader(bytes).size; }

Bitmap decodeBmp(ByteSpan bytes) {
  const BmpHeader header(bytes);
  const uint bits = header.bits;
  const uint how = header.compression;
  const bool mapped = (how == bmpPlain && (bits == 1 || bits == 2 || bits == 4 || bits == 8)) ||
                      (how == bmpRuns8 && bits == 8) || (how == bmpRuns4 && bits == 4);
  const bool masked =
      (how == bmpPlain || how == bmpMasks || how == bmpMasksWithAlpha) && (bits == 16 || bits == 24 || bits == 32);
  if (!mapped && !masked) failInput("byte 28: a BMP of {} bits with compression {} is not read", bits, how);
  Bitmap bitmap = mapped ? decodeMappedBmp(bytes, header) : decodeMaskedBmp(bytes, header);
  RowOrder{.bottomUp = header.bottomUp}.straighten(bitmap.rgba, header.size);
  return bitmap;
}

}  // namespace kerare
