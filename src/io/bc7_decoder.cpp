// The layouts and tables are those of the Khronos Data Format Specification 1.3, "BPTC Compressed Texture Image
// Formats".

#include "io/bc7_decoder.hpp"

#include <bit>
#include <string_view>
#include <utility>

#include "io/bit_queue.hpp"

namespace kerare {
namespace {

struct Bc7Layout {
  uint subsets, partitionBits, rotationBits, selectorBits, colorBits, alphaBits;
  uint endsPerLowBit;  ///< how many ends share a lowest bit; 0 for none
  uint stepBits, otherStepBits;
};

constexpr std::array<Bc7Layout, 8> bc7Layouts{{{3, 4, 0, 0, 4, 0, 1, 3, 0},
                                               {2, 6, 0, 0, 6, 0, 2, 3, 0},
                                               {3, 6, 0, 0, 5, 0, 0, 2, 0},
                                               {2, 6, 0, 0, 7, 0, 1, 2, 0},
                                               {1, 0, 2, 1, 5, 6, 0, 2, 3},
                                               {1, 0, 2, 0, 7, 8, 0, 2, 2},
                                               {1, 0, 0, 0, 7, 7, 1, 4, 0},
                                               {2, 6, 0, 0, 5, 5, 1, 2, 0}}};

// For each partition, the subset of each texel: in one bit, and in two.
constexpr std::array<std::uint16_t, 64> twoSubsets{
    0xcccc, 0x8888, 0xeeee, 0xecc8, 0xc880, 0xfeec, 0xfec8, 0xec80, 0xc800, 0xffec, 0xfe80, 0xe800, 0xffe8,
    0xff00, 0xfff0, 0xf000, 0xf710, 0x008e, 0x7100, 0x08ce, 0x008c, 0x7310, 0x3100, 0x8cce, 0x088c, 0x3110,
    0x6666, 0x366c, 0x17e8, 0x0ff0, 0x718e, 0x399c, 0xaaaa, 0xf0f0, 0x5a5a, 0x33cc, 0x3c3c, 0x55aa, 0x9696,
    0xa55a, 0x73ce, 0x13c8, 0x324c, 0x3bdc, 0x6996, 0xc33c, 0x9966, 0x0660, 0x0272, 0x04e4, 0x4e40, 0x2720,
    0xc936, 0x936c, 0x39c6, 0x639c, 0x9336, 0x9cc6, 0x817e, 0xe718, 0xccf0, 0x0fcc, 0x7744, 0xee22};
constexpr std::array<uint, 64> threeSubsets{
    0xaa685050, 0x6a5a5040, 0x5a5a4200, 0x5450a0a8, 0xa5a50000, 0xa0a05050, 0x5555a0a0, 0x5a5a5050,
    0xaa550000, 0xaa555500, 0xaaaa5500, 0x90909090, 0x94949494, 0xa4a4a4a4, 0xa9a59450, 0x2a0a4250,
    0xa5945040, 0x0a425054, 0xa5a5a500, 0x55a0a0a0, 0xa8a85454, 0x6a6a4040, 0xa4a45000, 0x1a1a0500,
    0x0050a4a4, 0xaaa59090, 0x14696914, 0x69691400, 0xa08585a0, 0xaa821414, 0x50a4a450, 0x6a5a0200,
    0xa9a58000, 0x5090a0a8, 0xa8a09050, 0x24242424, 0x00aa5500, 0x24924924, 0x24499224, 0x50a50a50,
    0x500aa550, 0xaaaa4444, 0x66660000, 0xa5a0a5a0, 0x50a050a0, 0x69286928, 0x44aaaa44, 0x66666600,
    0xaa444444, 0x54a854a8, 0x95809580, 0x96969600, 0xa85454a8, 0x80959580, 0xaa141414, 0x96960000,
    0xaaaa1414, 0xa05050a0, 0xa0a5a5a0, 0x96000000, 0x40804080, 0xa9a8a9a8, 0xaaaaaa44, 0x2a4a5254};
// For each partition, as a hexadecimal digit, a texel whose step lacks its top bit. The first texel's does too.
constexpr std::string_view anchorOfTwo = "fffffffffffffffff282288f28228822ff6828ff28222ff66268ff22fffff22f";
constexpr std::string_view secondOfThree = "33ff83ff88666533338f336a588685ff8f356a8ff3f5ffff3f55585a5a8dfc33";
constexpr std::string_view thirdOfThree = "f883ff38fffffff8f8f3f8f83f6affa8f3faa89a6f8f3668f3ffffffffff3ff8";

std::array<uvec4, 6> takeEnds(BitQueue& bits, const Bc7Layout& layout) {
  std::array<uvec4, 6> ends{};
  const uvec4 widths(uvec3(layout.colorBits), layout.alphaBits);
  for (int channel = 0; channel < 4; ++channel) {
    for (uint i = 0; i < 2 * layout.subsets; ++i) ends[i][channel] = bits.take(widths[channel]);
  }
  const uint extra = layout.endsPerLowBit > 0 ? 1 : 0;
  for (uint i = 0, lowest = 0; i < 2 * layout.subsets; ++i) {
    if (extra > 0 && i % layout.endsPerLowBit == 0) lowest = bits.take(1);
    const uvec4 top = (ends[i] << extra | lowest) << (8U - extra - widths);
    ends[i] = top | top >> (widths + extra);
    if (layout.alphaBits == 0) ends[i].a = 255;
  }
  return ends;
}

/// From 0 to 64.
std::array<uint, 16> takeWeights(BitQueue& bits, uint width, uint subsets, uint partition) {
  const auto isAt = [&](std::string_view table, uint texel) { return table[partition] == "0123456789abcdef"[texel]; };
  const uint last = (1U << width) - 1;
  std::array<uint, 16> weights{};
  for (uint i = 0; i < 16; ++i) {
    const bool anchor = i == 0 || (subsets == 2 && isAt(anchorOfTwo, i)) ||
                        (subsets == 3 && (isAt(secondOfThree, i) || isAt(thirdOfThree, i)));
    weights[i] = (bits.take(anchor ? width - 1 : width) * 64 + last / 2) / last;
  }
  return weights;
}

}  // namespace

DecodedBlock decodeBc7(std::uint64_t low, std::uint64_t high) {
  const auto mode = static_cast<uint>(std::countr_zero(low));
  DecodedBlock block{};
  if (mode >= bc7Layouts.size()) return block;
  const Bc7Layout& layout = bc7Layouts[mode];
  BitQueue bits(low, high);
  bits.take(mode + 1);
  const uint partition = bits.take(layout.partitionBits);
  const uint rotation = bits.take(layout.rotationBits);
  const bool swapsWeights = bits.take(layout.selectorBits) != 0;
  const std::array<uvec4, 6> ends = takeEnds(bits, layout);
  std::array<uint, 16> color = takeWeights(bits, layout.stepBits, layout.subsets, partition);
  std::array<uint, 16> alpha = layout.otherStepBits > 0 ? takeWeights(bits, layout.otherStepBits, 1, 0) : color;
  if (swapsWeights) std::swap(color, alpha);
  for (uint i = 0; i < 16; ++i) {
    const std::array<std::size_t, 3> subsets{0, uint{twoSubsets[partition]} >> i & 1U,
                                             threeSubsets[partition] >> (2 * i) & 3U};
    const std::size_t first = 2 * subsets[layout.subsets - 1];
    const uvec4 weight(uvec3(color[i]), alpha[i]);
    block[i] = (ends[first] * (64U - weight) + ends[first + 1] * weight + 32U) >> 6U;
    if (rotation > 0) std::swap(block[i].a, block[i][static_cast<int>(rotation - 1)]);
  }
  return block;
}

}  // namespace kerare
