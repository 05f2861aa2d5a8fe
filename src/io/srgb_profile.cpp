// A matrix and curve display profile of version 4 (ICC.1:2010), with the values of IEC 61966-2-1 adapted to D50.

#include "io/srgb_profile.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace kerare {
namespace {

/// Big-endian, as all of a profile is.
struct IccBytes {
  Bytes bytes;

  IccBytes& word(std::size_t value) {
    for (const int shift : {24, 16, 8, 0}) bytes.push_back(static_cast<std::uint8_t>(value >> shift));
    return *this;
  }
  IccBytes& text(std::string_view letters) {
    for (const char letter : letters) bytes.push_back(static_cast<std::uint8_t>(letter));
    return *this;
  }
  IccBytes& numbers(std::initializer_list<double> values) {
    for (const double value : values) word(static_cast<std::uint32_t>(std::lround(value * 65536)));
    return *this;
  }
  IccBytes& zerosUpTo(std::size_t size) {
    bytes.resize(size);
    return *this;
  }
};

/// Its length must be even, which keeps the next tag aligned.
Bytes iccText(std::string_view ascii) {
  constexpr std::size_t start = 28;
  IccBytes tag;
  tag.text("mluc").word(0).word(1).word(12).text("enUS").word(2 * ascii.size()).word(start);
  for (const char letter : ascii) tag.bytes.insert(tag.bytes.end(), {0, static_cast<std::uint8_t>(letter)});
  return tag.bytes;
}

Bytes iccNumbers(std::string_view type, std::initializer_list<double> values) {
  return IccBytes().text(type).word(0).numbers(values).bytes;
}

Bytes makeSrgbProfile() {
  constexpr std::size_t headerSize = 128;
  const Bytes curve =
      IccBytes().text("para").word(0).word(3 << 16).numbers({2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045}).bytes;
  const std::vector<std::pair<std::string_view, Bytes>> tags{
      {"desc", iccText("sRGB")},
      {"cprt", iccText("No copyright")},
      {"wtpt", iccNumbers("XYZ ", {0.9642, 1, 0.8249})},
      {"chad", iccNumbers("sf32", {1.047882, 0.022919, -0.050217, 0.029587, 0.990479, -0.017075, -0.009247, 0.015076,
                                   0.751678})},
      {"rXYZ", iccNumbers("XYZ ", {0.436035, 0.222488, 0.013916})},
      {"gXYZ", iccNumbers("XYZ ", {0.385117, 0.716904, 0.097076})},
      {"bXYZ", iccNumbers("XYZ ", {0.143051, 0.060608, 0.713913})},
      {"rTRC", curve},
      {"gTRC", curve},
      {"bTRC", curve}};
  IccBytes table;
  table.word(tags.size());
  std::size_t end = headerSize + 4 + 12 * tags.size();
  for (const auto& [name, data] : tags) table.text(name).word(std::exchange(end, end + data.size())).word(data.size());

  IccBytes profile;
  // A fixed date keeps the same picture the same bytes.
  profile.word(end)
      .word(0)
      .word(0x04300000)
      .text("mntrRGB XYZ ")
      .word(2025 << 16 | 1)
      .word(1 << 16)
      .word(0)
      .text("acsp");
  profile.zerosUpTo(68).numbers({0.9642, 1, 0.8249}).zerosUpTo(headerSize).text(asText(table.bytes));
  for (const auto& [name, data] : tags) profile.text(asText(data));
  return profile.bytes;
}

}  // namespace

const Bytes& srgbProfile() {
  static const Bytes profile = makeSrgbProfile();
  return profile;
}

}  // namespace kerare
