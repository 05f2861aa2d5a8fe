#include "io/texture_files.hpp"

#include <zstd.h>

#include <algorithm>
#include <functional>
#include <memory>

#include "core/error.hpp"
#include "io/bitmap_reader.hpp"
#include "io/etc1s_decoder.hpp"
#include "io/file_parts.hpp"
#include "io/inflate.hpp"
#include "io/row_order.hpp"
#include "io/stored_alpha.hpp"
#include "io/stored_texels.hpp"
#include "scene/stored_blocks.hpp"

namespace kerare {
namespace {

using Coded = TexelCoding::Kind;

/// A coding with its numbers: in Direct3D, where 0 is none, and in Vulkan.
struct NumberedCoding {
  TexelCoding coding;
  std::array<uint, 3> direct3d;
  std::array<uint, 4> vulkan;
};

constexpr auto numberedCodings = std::to_array<NumberedCoding>(
    {{{Coded::Masks, 1, {0xff}}, {61}, {9, 15}},
     {{Coded::Masks, 2, {0xff, 0xff00}}, {49}, {16, 22}},
     {{Coded::Masks, 2, {0xffff}}, {56}, {70}},
     {{Coded::Masks, 2, {0xf800, 0x7e0, 0x1f}}, {85}, {4}},
     {{Coded::Masks, 3, {0xff, 0xff00, 0xff0000}}, {}, {23, 29}},
     {{Coded::Masks, 3, {0xff0000, 0xff00, 0xff}}, {}, {30, 36}},
     {{Coded::Masks, 4, {0xff, 0xff00, 0xff0000, 0xff000000}}, {27, 28, 29}, {37, 43}},
     {{Coded::Masks, 4, {0xff0000, 0xff00, 0xff, 0xff000000}}, {87, 90, 91}, {44, 50}},
     {{Coded::Masks, 4, {0xff0000, 0xff00, 0xff}}, {88, 92, 93}, {}},
     {{Coded::Masks, 4, {0xffff, 0xffff0000}}, {35}, {77}},
     {{Coded::Masks, 6, {0xffff, 0xffff0000, 0xffff00000000}}, {}, {84}},
     {{Coded::Masks, 8, {0xffff, 0xffff0000, 0xffff00000000, 0xffff000000000000}}, {11}, {91}},
     {{Coded::Masks, 2, {0xff, 0xff00}, true}, {51}, {17}},
     {{Coded::Masks, 4, {0xffff, 0xffff0000}, true}, {37}, {78}},
     {{Coded::Masks, 4, {0xff, 0xff00, 0xff0000, 0xff000000}, true}, {31}, {38}},
     {{Coded::Bc1}, {70, 71, 72}, {131, 132, 133, 134}},
     {{Coded::Bc2}, {73, 74, 75}, {135, 136}},
     {{Coded::Bc3}, {76, 77, 78}, {137, 138}},
     {{Coded::Bc4}, {79, 80}, {139}},
     {{Coded::Bc5}, {82, 83}, {141}},
     {{.kind = Coded::Bc5, .isSigned = true}, {84}, {142}},
     {{Coded::Bc7}, {97, 98, 99}, {145, 146}}});

template <typename Numbers>
TexelCoding codingAt(ByteSpan bytes, std::size_t offset, Numbers NumberedCoding::* numbers) {
  const uint number = headerField(bytes, offset);
  for (const NumberedCoding& known : numberedCodings) {
    if (number != 0 && std::ranges::count(known.*numbers, number) > 0) return known.coding;
  }
  failInput("byte {}: format {} is none of those that are read: whole numbers, BC1 to BC5, and BC7", offset, number);
}

TexelCoding oldDdsCoding(ByteSpan bytes) {
  constexpr uint hasAlpha = 3, hasCode = 4, isSigned = 0x80000;
  const uint flags = headerField(bytes, 80);
  if ((flags & hasCode) == 0) {
    const uint bits = headerField(bytes, 88);
    if (bits == 0 || bits > 32 || bits % 8 != 0) failInput("byte 88: a texel cannot have {} bits", bits);
    return {Coded::Masks,
            bits / 8,
            {headerField(bytes, 92), headerField(bytes, 96), headerField(bytes, 100),
             (flags & hasAlpha) != 0 ? headerField(bytes, 104) : 0},
            (flags & isSigned) != 0};
  }
  if (asText(bytes).substr(84, 4) == "BC5S") return {.kind = Coded::Bc5, .isSigned = true};
  for (const auto& [code, kind] : {std::pair{"DXT1", Coded::Bc1},
                                   {"DXT2", Coded::Bc2},
                                   {"DXT3", Coded::Bc2},
                                   {"DXT4", Coded::Bc3},
                                   {"DXT5", Coded::Bc3},
                                   {"ATI1", Coded::Bc4},
                                   {"BC4U", Coded::Bc4},
                                   {"ATI2", Coded::Bc5},
                                   {"BC5U", Coded::Bc5}}) {
    if (asText(bytes).substr(84, 4) == code) return {kind};
  }
  failInput("byte 84: the format is none of those that are read: whole numbers, BC1 to BC5, and BC7");
}

Bytes inflateLevel(ByteSpan packed, uint scheme, std::size_t size) {
  constexpr uint zstandard = 2, zlib = 3;
  if (scheme != zstandard && scheme != zlib) failInput("byte 44: supercompression scheme {} is not read", scheme);
  Bytes level(size);
  const bool whole = scheme == zstandard ? ZSTD_decompress(level.data(), size, packed.data(), packed.size()) == size
                                         : inflateInto(level, packed);
  if (!whole) failInput("the finest level does not unpack to its {} bytes", size);
  return level;
}

/// The value of a key of a KTX2 file's metadata; empty if there is none.
std::string_view ktx2Value(ByteSpan bytes, std::string_view key) {
  const ByteSpan pairs = partOfFile(bytes, headerField(bytes, 56), headerField(bytes, 60), "the metadata");
  for (std::size_t at = 0; at + 4 <= pairs.size();) {
    const std::string_view pair = asText(pairs).substr(at + 4, headerField(pairs, at));
    if (pair.starts_with(key) && pair.find('\0') == key.size()) return pair.substr(key.size() + 1);
    at += 4 + (pair.size() + 3) / 4 * 4;
  }
  return {};
}

/// Each letter says where a channel comes from: r, g, b, a, 0 or 1.
void swizzle(Bitmap& bitmap, std::string_view letters) {
  if (letters.size() < 4 || letters.starts_with("rgba")) return;
  std::array<std::size_t, 4> from{};
  for (std::size_t c = 0; c < 4; ++c) from[c] = std::string_view("rgba01").find(letters[c]);
  if (std::ranges::max(from) > 5) failInput("the metadata: '{}' is no swizzle", letters.substr(0, 4));
  for (std::size_t i = 0; i < bitmap.rgba.size(); i += 4) {
    std::array<std::uint8_t, 6> texel{0, 0, 0, 0, 0, 255};
    std::copy_n(&bitmap.rgba[i], 4, texel.begin());
    for (std::size_t c = 0; c < 4; ++c) bitmap.rgba[i + c] = texel[from[c]];
  }
}

Bitmap unpackLevel(ByteSpan level, uint scheme, uvec2 size, const TexelCoding& coding) {
  return scheme == 0 ? unpackTexels(level, size, coding)
                     : unpackTexels(inflateLevel(level, scheme, coding.bytesFor(size)), size, coding);
}

/// Unpacks the finest of `count` levels. `levelAt` is asked for each in turn, with the bytes that it must have.
Bitmap unpackAndKeep(uvec2 size, const TexelCoding& coding, uint count, bool opaque,
                     const std::function<Bytes(uint, std::size_t)>& levelAt) {
  using Stored = StoredBlocks::Kind;
  const auto blocks = std::make_shared<StoredBlocks>();
  blocks->levels.push_back(levelAt(0, coding.bytesFor(size)));
  Bitmap bitmap = unpackTexels(blocks->levels[0], size, coding);
  if (opaque) makeOpaque(bitmap);
  switch (coding.kind) {
    case Coded::Bc1: blocks->kind = opaque ? Stored::Bc1Opaque : Stored::Bc1; break;
    case Coded::Bc2: blocks->kind = Stored::Bc2; break;
    case Coded::Bc3: blocks->kind = Stored::Bc3; break;
    case Coded::Bc4: blocks->kind = Stored::Bc4; break;
    case Coded::Bc5: blocks->kind = Stored::Bc5; break;
    case Coded::Bc7: blocks->kind = Stored::Bc7; break;
    default: return bitmap;
  }
  try {
    for (uint level = 1; level < count && std::max(size.x, size.y) >> level > 0; ++level) {
      const std::size_t needed = coding.bytesFor(glm::max(size >> level, 1U));
      Bytes bytes = levelAt(level, needed);
      if (bytes.size() < needed) break;
      blocks->levels.push_back(std::move(bytes));
    }
  } catch (const Error&) {  // NOLINT(bugprone-empty-catch): the picture is whole, and mips can be made from it
  }
  // Signed BC5 becomes unsigned by the top bits of its ends, as `unpackTexels` reads it.
  for (Bytes& level : blocks->levels) {
    for (std::size_t at = 0; coding.isSigned && at < level.size(); at += 8) {
      level[at] ^= 0x80U;
      level[at + 1] ^= 0x80U;
    }
  }
  blocks->texels = fingerprintOf(bitmap);
  bitmap.blocks = blocks;
  return bitmap;
}

Bytes atMost(ByteSpan bytes, std::size_t count) {
  const ByteSpan part = bytes.first(std::min(count, bytes.size()));
  return {part.begin(), part.end()};
}

ByteSpan ktx2Level(ByteSpan bytes, uint level) {
  const auto [offset, length] = headerField<std::array<std::uint64_t, 2>>(bytes, 80 + std::size_t{24} * level);
  return partOfFile(bytes, offset, length, "the finest level");
}

Bitmap decodeVulkanFormat(ByteSpan bytes, uvec2 size) {
  const uint format = headerField(bytes, 12);
  const uint scheme = headerField(bytes, 44);
  // These two are BC1 without alpha, whose fourth colour is black.
  return unpackAndKeep(size, codingAt(bytes, 12, &NumberedCoding::vulkan), headerField(bytes, 40),
                       format == 131 || format == 132, [&](uint level, std::size_t needed) {
                         const ByteSpan stored = ktx2Level(bytes, level);
                         return scheme == 0 ? atMost(stored, needed) : inflateLevel(stored, scheme, needed);
                       });
}

/// The data format descriptor names the codec, and which channels it holds. Two are kept as grey and alpha.
Bitmap decodeBasisLevel(ByteSpan bytes, ByteSpan level, uvec2 size) {
  constexpr uint etc1s = 163, uastc = 166, basisLz = 1;
  const ByteSpan descriptor = partOfFile(bytes, headerField(bytes, 48), headerField(bytes, 52), "the descriptor");
  if (descriptor.size() < 44) failInput("byte 52: the descriptor has no room for a channel");
  const uint model = descriptor[12];
  const uint scheme = headerField(bytes, 44);
  if (model == uastc) {
    constexpr std::array<std::string_view, 7> channels{"rgb1", "", "", "rgba", "rrr1", "ra01", "rg01"};
    Bitmap bitmap = unpackLevel(level, scheme, size, {Coded::Uastc});
    if (const uint id = descriptor[31] & 15U; id < channels.size()) swizzle(bitmap, channels[id]);
    return bitmap;
  }
  if (model != etc1s || scheme != basisLz)
    failInput("the descriptor: colour model {} in scheme {} is neither ETC1S nor UASTC", model, scheme);
  const auto [offset, length] = headerField<std::array<std::uint64_t, 2>>(bytes, 64);
  Bitmap bitmap = decodeEtc1s(partOfFile(bytes, offset, length, "the codebooks"), std::max(headerField(bytes, 40), 1U),
                              level, size);
  constexpr uint green = 4;
  if (descriptor.size() >= 60 && (descriptor[47] & 15U) == green) swizzle(bitmap, "ra01");
  return bitmap;
}

}  // namespace

bool isDds(ByteSpan bytes) {
  constexpr uint cubeOrVolume = 0x200200;
  return asText(bytes).starts_with("DDS ") && bytes.size() >= 128 && (headerField(bytes, 112) & cubeOrVolume) == 0;
}

uvec2 ddsSize(ByteSpan bytes) {
  const uvec2 size(headerField(bytes, 16), headerField(bytes, 12));
  checkPictureSize(size.x, size.y);
  return size;
}

Bitmap decodeDds(ByteSpan bytes) {
  const uvec2 size = ddsSize(bytes);
  const bool extended = asText(bytes).substr(84, 4) == "DX10";
  const TexelCoding coding = extended ? codingAt(bytes, 128, &NumberedCoding::direct3d) : oldDdsCoding(bytes);
  ByteSpan rest = bytes.subspan(std::min<std::size_t>(extended ? 148 : 128, bytes.size()));
  return unpackAndKeep(size, coding, headerField(bytes, 28), false, [&](uint /*level*/, std::size_t needed) {
    Bytes level = atMost(rest, needed);
    rest = rest.subspan(level.size());
    return level;
  });
}

uvec2 ktx2Size(ByteSpan bytes) {
  const auto [width, height, depth, layers, faces] = headerField<std::array<uint, 5>>(bytes, 20);
  checkPictureSize(width, height);
  if (depth > 1 || layers > 1 || faces > 1) failInput("byte 28: the KTX2 file holds more than one flat picture");
  return {width, height};
}

Bitmap decodeKtx2(ByteSpan bytes) {
  const uvec2 size = ktx2Size(bytes);
  const ByteSpan finest = ktx2Level(bytes, 0);
  Bitmap bitmap = headerField(bytes, 12) == 0 ? decodeBasisLevel(bytes, finest, size) : decodeVulkanFormat(bytes, size);
  swizzle(bitmap, ktx2Value(bytes, "KTXswizzle"));
  const std::string_view axes = ktx2Value(bytes, "KTXorientation");
  RowOrder{axes.starts_with('l'), axes.find('u') == 1}.straighten(bitmap.rgba, size);
  if (blocksOf(bitmap) == nullptr) bitmap.blocks.reset();
  return bitmap;
}

}  // namespace kerare
