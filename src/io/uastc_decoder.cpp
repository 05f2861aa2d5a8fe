// The layouts and tables are those of the Khronos Data Format Specification, "Universal ASTC Compressed Texture
// Images".

#include "io/uastc_decoder.hpp"

#include <algorithm>
#include <span>
#include <string_view>

#include "io/bit_queue.hpp"

namespace kerare {
namespace {

// For each partition, the subset of each texel.
constexpr auto uastcWhole = std::to_array<std::string_view>({"0000000000000000"});
constexpr auto uastcHalves = std::to_array<std::string_view>(
    {"0011001100110011", "0001000100010001", "1000100010001000", "0001001100110111", "1111111011101100",
     "0011011101111111", "1110110010000000", "1111111011001000", "0000000000010011", "1100100000000000",
     "0000000101111111", "1111111111101000", "1110100000000000", "1111111100000000", "0000111111111111",
     "1111111111110000", "1000111011111111", "1111111101110001", "0111001100010000", "0011000100000000",
     "0000100011001110", "1111111101110011", "1000110011001110", "0011000100010000", "1111011101110011",
     "0110011001100110", "1111000000001111", "1010101010101010", "1111000011110000", "1001001101101100"});
constexpr auto uastcOtherHalves = std::to_array<std::string_view>(
    {"0000111100000000", "0010001000100010", "1100110010000000", "0000000100110011", "1111111100001111",
     "0100010001000100", "0001001111111111", "0111001100110011", "1100000000111100", "0111011100000000",
     "0000000011101110", "1100000000001100", "0111001100000000", "0000000111111111", "1111111111110110",
     "1100110011001000", "1111111110001000", "0011011011001000", "1111011100000000"});
constexpr auto uastcThirds =
    std::to_array<std::string_view>({"0000000011221122", "1111111100002222", "1111000000002222", "1111222200000000",
                                     "1120112011201120", "0112011201120112", "0211021102110211", "2000200021112111",
                                     "2012201220122012", "1111000022221111", "0022001100110022"});

struct UastcMode {
  uint code, codeBits;
  uint hintBits;  ///< for those who turn the block into another kind
  uint channels;  ///< 2 is grey and alpha, and 0 a block of one colour
  uint planes;
  uint endBits;
  uint endBase;  ///< an end also has a digit to the base 3 or 5, unless this is 1
  uint weightBits;
  uint subsets = 1;
  uint partitionBits = 0;
  std::span<const std::string_view> partitions = uastcWhole;
};

constexpr std::array<UastcMode, 19> uastcModes{{{0x01, 4, 15, 3, 1, 6, 3, 4},
                                                {0x35, 6, 15, 3, 1, 8, 1, 2},
                                                {0x1d, 5, 15, 3, 1, 4, 1, 3, 2, 5, uastcHalves},
                                                {0x03, 5, 15, 3, 1, 2, 3, 2, 3, 4, uastcThirds},
                                                {0x13, 5, 15, 3, 1, 3, 5, 2, 2, 5, uastcHalves},
                                                {0x0b, 5, 15, 3, 1, 8, 1, 3},
                                                {0x1b, 5, 15, 3, 2, 5, 5, 2},
                                                {0x07, 5, 15, 3, 1, 3, 5, 2, 2, 5, uastcOtherHalves},
                                                {0x17, 5, 0, 0, 0, 0, 0, 0},
                                                {0x0f, 5, 23, 4, 1, 4, 1, 2, 2, 5, uastcHalves},
                                                {0x02, 3, 17, 4, 1, 4, 3, 4},
                                                {0x00, 2, 17, 4, 2, 4, 3, 2},
                                                {0x06, 3, 17, 4, 1, 6, 3, 3},
                                                {0x1f, 5, 23, 4, 2, 8, 1, 1},
                                                {0x0d, 5, 23, 4, 1, 8, 1, 2},
                                                {0x05, 7, 23, 2, 1, 8, 1, 4},
                                                {0x15, 6, 23, 2, 1, 8, 1, 2, 2, 5, uastcHalves},
                                                {0x25, 6, 23, 2, 2, 8, 1, 2},
                                                {0x09, 4, 15, 3, 1, 5, 1, 5}}};

uint repeatBits(uint value, uint width, uint wanted) {
  for (; width < wanted; width *= 2) value = value << width | value;
  return value >> (width - wanted);
}

/// ASTC's "Endpoint Unquantization", for the ranges that UASTC uses.
uint widenUastcEnd(uint digit, uint low, const UastcMode& mode) {
  if (mode.endBase == 1) return repeatBits(low, mode.endBits, 8);
  const uint rest = low >> 1U;
  // For 2 to 6 bits.
  const std::array<uint, 5> spread{rest * 0x116, rest << 7U | rest << 1U | rest >> 1U, rest << 6U | rest,
                                   rest << 5U | rest >> 3U, rest << 4U | rest >> 4U};
  constexpr std::array<uint, 5> steps{93, 26, 22, 6, 5};
  const uint mirror = (low & 1U) * 0x1ff;
  return (mirror & 0x80U) | ((digit * steps[mode.endBits - 2] + spread[mode.endBits - 2]) ^ mirror) >> 2U;
}

/// Two for each subset. The digits of all come first, five or three to a number.
std::array<uvec4, 6> takeUastcEnds(BitQueue& bits, const UastcMode& mode) {
  const uint count = 2 * mode.channels * mode.subsets;
  std::array<uint, 18> values{};
  const uint group = mode.endBase == 3 ? 5 : 3;
  for (uint first = 0; mode.endBase > 1 && first < count; first += group) {
    const uint digits = std::min(group, count - first);
    uint packed = bits.take(divideUp(digits * (mode.endBase == 3 ? 8 : 7), group));
    for (uint i = first; i < first + digits; ++i, packed /= mode.endBase) values[i] = packed % mode.endBase;
  }
  std::array<uvec4, 6> ends{};
  ends.fill(uvec4(255));
  for (uint i = 0; i < count; ++i) {
    ends[i / (2 * mode.channels) * 2 + i % 2][static_cast<int>(i / 2 % mode.channels)] =
        widenUastcEnd(values[i], bits.take(mode.endBits), mode);
  }
  for (uvec4& end : ends) end = mode.channels == 2 ? uvec4(uvec3(end.x), end.y) : end;
  return ends;
}

/// From 0 to 64. The first texel of each subset, its anchor, lacks the top bit.
uint takeUastcWeight(BitQueue& bits, uint width, bool anchor) {
  const uint weight = repeatBits(bits.take(anchor ? width - 1 : width), width, 6);
  return weight > 32 ? weight + 1 : weight;
}

DecodedBlock blockOfOneColor(uvec4 color) {
  DecodedBlock block{};
  block.fill(color);
  return block;
}

}  // namespace

DecodedBlock decodeUastc(std::uint64_t low, std::uint64_t high) {
  constexpr uvec4 magenta(255, 0, 255, 255);
  const auto mode = std::ranges::find_if(
      uastcModes, [&](const UastcMode& known) { return low % (1U << known.codeBits) == known.code; });
  if (mode == uastcModes.end()) return blockOfOneColor(magenta);
  BitQueue bits(low, high);
  bits.take(mode->codeBits + mode->hintBits);
  if (mode->channels == 0) return blockOfOneColor({bits.take(8), bits.take(8), bits.take(8), bits.take(8)});
  const uint partition = bits.take(mode->partitionBits);
  if (partition >= mode->partitions.size()) return blockOfOneColor(magenta);
  const std::string_view subsets = mode->partitions[partition];
  const auto apart = static_cast<int>(mode->planes == 2 && mode->channels > 2 ? bits.take(2) : 3);
  const std::array<uvec4, 6> ends = takeUastcEnds(bits, *mode);
  DecodedBlock block{};
  uint seen = 0;
  for (uint i = 0; i < 16; ++i) {
    const auto subset = static_cast<std::size_t>(subsets[i] - '0');
    const bool anchor = (seen >> subset & 1U) == 0;
    seen |= 1U << subset;
    uvec4 weight(takeUastcWeight(bits, mode->weightBits, anchor));
    if (mode->planes == 2) weight[apart] = takeUastcWeight(bits, mode->weightBits, anchor);
    // The ends are widened to 16 bits first.
    block[i] = (257U * (ends[2 * subset] * (64U - weight) + ends[2 * subset + 1] * weight) + 32U) >> 14U;
  }
  return block;
}

}  // namespace kerare
