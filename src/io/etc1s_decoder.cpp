// KTX 2.0, "BasisLZ Global Data" and "BasisLZ/ETC1S Bitstream Specification". Each block is a pair of indices into two
// codebooks: one of colours, and one of patterns that brighten or darken each texel.

#include "io/etc1s_decoder.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "io/file_parts.hpp"

namespace kerare {
namespace {

/// From each byte's lowest bit up.
class BasisBits {
 public:
  BasisBits(ByteSpan bytes, const char* part) : bytes_(bytes), part_(part) {}

  uint take(uint count) {
    if (count > 8 * bytes_.size() - at_) refuse("it is cut off");
    uint value = 0;
    for (uint i = 0; i < count; ++i, ++at_) value |= (uint{bytes_[at_ / 8]} >> at_ % 8 & 1U) << i;
    return value;
  }

  /// A number in pieces of `width` bits, each followed by a bit that says whether there are more.
  std::uint64_t takeCount(uint width) {
    std::uint64_t value = 0;
    for (uint shift = 0; shift < 32; shift += width) {
      value |= std::uint64_t{take(width)} << shift;
      if (take(1) == 0) return value;
    }
    refuse("a run has no end");
  }

  [[noreturn]] void refuse(std::string_view cause) const { failInput("byte {} of {}: {}", at_ / 8, part_, cause); }

 private:
  ByteSpan bytes_;
  const char* part_;
  std::size_t at_ = 0;
};

/// A canonical Huffman code, as in RFC 1951, 3.2.2.
class PrefixCode {
 public:
  explicit PrefixCode(const std::vector<uint>& lengths) {
    for (uint length = 1; length < counts_.size(); ++length) {
      for (uint symbol = 0; symbol < lengths.size(); ++symbol) {
        if (lengths[symbol] != length) continue;
        symbols_.push_back(symbol);
        ++counts_[length];
      }
    }
  }

  /// The lengths of its words are themselves coded, with runs.
  static PrefixCode read(BasisBits& bits) {
    constexpr std::array<uint, 21> order{17, 18, 19, 20, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15, 16};
    // For the symbols from 17: the bits of a run's length, and its least length.
    constexpr std::array<std::pair<uint, uint>, 4> runs{{{3, 3}, {7, 11}, {2, 3}, {7, 7}}};
    const uint size = bits.take(14);
    const uint given = size > 0 ? bits.take(5) : 0;
    if (given > order.size()) bits.refuse("a Huffman table has too many kinds of length");
    std::vector<uint> lengths(order.size());
    for (uint i = 0; i < given; ++i) lengths[order[i]] = bits.take(3);
    const PrefixCode ofLengths(std::exchange(lengths, {}));
    while (lengths.size() < size) {
      const uint symbol = ofLengths.next(bits);
      if (symbol <= 16) {
        lengths.push_back(symbol);
        continue;
      }
      if (symbol >= 19 && lengths.empty()) bits.refuse("a Huffman table starts with a repeat");
      const uint length = symbol >= 19 ? lengths.back() : 0;
      lengths.insert(lengths.end(), bits.take(runs[symbol - 17].first) + runs[symbol - 17].second, length);
    }
    if (lengths.size() > size) bits.refuse("a run does not fit its Huffman table");
    return PrefixCode(lengths);
  }

  uint next(BasisBits& bits) const {
    // `rank` counts from the first word of each length.
    for (uint length = 1, rank = 0, shorter = 0; length < counts_.size(); ++length) {
      rank = 2 * rank + bits.take(1);
      if (rank < counts_[length]) return symbols_[shorter + rank];
      rank -= counts_[length];
      shorter += counts_[length];
    }
    bits.refuse("a word is not in its Huffman table");
  }

 private:
  std::array<uint, 17> counts_{};
  std::vector<uint> symbols_;
};

/// The four colours that a block's texels choose from, from dark to bright.
using Etc1sColors = std::array<std::array<std::uint8_t, 3>, 4>;

std::vector<Etc1sColors> readEtc1sColors(BasisBits bits, uint count) {
  // ETC1's intensity modifiers.
  constexpr std::array<int, 8> small{2, 5, 9, 13, 18, 24, 33, 47};
  constexpr std::array<int, 8> large{8, 17, 29, 42, 60, 80, 106, 183};
  const std::array colorSteps{PrefixCode::read(bits), PrefixCode::read(bits), PrefixCode::read(bits)};
  const PrefixCode intensitySteps = PrefixCode::read(bits);
  const bool grey = bits.take(1) != 0;
  std::vector<Etc1sColors> book(count);
  std::array<uint, 3> base{16, 16, 16};
  uint intensity = 0;
  for (Etc1sColors& colors : book) {
    intensity = (intensity + intensitySteps.next(bits)) % 8;
    const std::array shifts{-large[intensity], -small[intensity], small[intensity], large[intensity]};
    for (std::size_t c = 0; c < 3; ++c) {
      const PrefixCode& steps = colorSteps[(base[c] + 2) / 12];
      base[c] = grey && c > 0 ? base[0] : (base[c] + steps.next(bits)) % 32;
      const auto middle = static_cast<int>(base[c] << 3U | base[c] >> 2U);
      for (std::size_t i = 0; i < 4; ++i)
        colors[i][c] = static_cast<std::uint8_t>(std::clamp(middle + shifts[i], 0, 255));
    }
  }
  return book;
}

/// Two bits a texel, row by row.
std::vector<uint> readEtc1sPatterns(BasisBits bits, uint count) {
  if (bits.take(2) != 0) bits.refuse("it refers to a codebook outside the file");
  const bool plain = bits.take(1) != 0;
  const PrefixCode changes = plain ? PrefixCode({}) : PrefixCode::read(bits);
  std::vector<uint> book;
  while (book.size() < count) {
    const bool whole = plain || book.empty();
    uint pattern = whole ? bits.take(32) : book.back();
    for (uint row = 0; row < 4 && !whole; ++row) pattern ^= changes.next(bits) % 256 << 8 * row;
    book.push_back(pattern);
  }
  return book;
}

struct Etc1sBooks {
  std::vector<Etc1sColors> colors;
  std::vector<uint> patterns;
  PrefixCode predictions, colorSteps, patternChoices, patternRuns;
  uint recentPatterns;
};

/// The blocks of one slice, which must be asked for row by row.
class Etc1sSlice {
 public:
  Etc1sSlice(const Etc1sBooks& books, BasisBits bits, uint blocksAcross)
      : books_(books),
        bits_(bits),
        predictions_(divideUp(blocksAcross, 2U)),
        rows_{std::vector<uint>(blocksAcross), std::vector<uint>(blocksAcross)},
        recent_(books.recentPatterns),
        nextRecent_(recent_.size() / 2) {}

  /// Those of the block to the left, above or above and to the left, or else a step from the last.
  const Etc1sColors& nextColors(uint x, uint y) {
    if (x % 2 == 0 && y % 2 == 0) predictions_[x / 2] = nextPredictions();
    const uint from = predictions_[x / 2] >> (4 * (y % 2) + 2 * (x % 2)) & 3U;
    if ((x == 0 && from % 2 == 0) || (y == 0 && (from == 1 || from == 2)))
      bits_.refuse("a block takes its colours from outside the picture");
    if (from == 1 || from == 2) colors_ = rows_[1 - y % 2][x + 1 - from];
    if (from == 3) colors_ = (colors_ + books_.colorSteps.next(bits_)) % static_cast<uint>(books_.colors.size());
    return books_.colors[rows_[y % 2][x] = colors_];
  }

  /// One of the codebook, one that was used of late, or a run of the first of those.
  uint nextPattern() {
    const std::size_t known = books_.patterns.size();
    std::size_t choice = patternRun_ > 0 ? known : books_.patternChoices.next(bits_);
    if (patternRun_ == 0 && choice == known + recent_.size()) {
      constexpr uint longRun = 63;
      const uint length = books_.patternRuns.next(bits_);
      patternRun_ = 3 + (length == longRun ? bits_.takeCount(7) : length);
      choice = known;
    }
    if (patternRun_ > 0) --patternRun_;
    if (choice < known) {
      if (!recent_.empty()) recent_[nextRecent_] = choice;
      if (++nextRecent_ >= recent_.size()) nextRecent_ = recent_.size() / 2;
      return books_.patterns[choice];
    }
    const std::size_t place = choice - known;
    if (place >= recent_.size()) bits_.refuse("a block's pattern is not in the codebook");
    std::swap(recent_[place], recent_[place / 2]);
    return books_.patterns[recent_[place / 2]];
  }

 private:
  /// Two bits for each of a square of four blocks.
  uint nextPredictions() {
    constexpr uint repeat = 256;
    if (predictionRun_ > 0) {
      --predictionRun_;
    } else if (const uint symbol = books_.predictions.next(bits_); symbol == repeat) {
      predictionRun_ = bits_.takeCount(4) + 2;
    } else {
      lastPredictions_ = symbol;
    }
    return lastPredictions_;
  }

  const Etc1sBooks& books_;
  BasisBits bits_;
  std::vector<uint> predictions_;
  std::array<std::vector<uint>, 2> rows_;  // the colours of the even row and of the odd one
  std::vector<std::size_t> recent_;
  std::size_t nextRecent_;
  std::uint64_t predictionRun_ = 0, patternRun_ = 0;
  uint lastPredictions_ = 0, colors_ = 0;
};

/// A slice of alpha holds it in green.
void paintEtc1sSlice(const Etc1sBooks& books, ByteSpan bytes, bool isAlpha, Bitmap& bitmap) {
  const uvec2 blocks(divideUp(bitmap.width, 4U), divideUp(bitmap.height, 4U));
  Etc1sSlice slice(books, {bytes, isAlpha ? "the alpha slice" : "the colour slice"}, blocks.x);
  for (uint block = 0; block < blocks.x * blocks.y; ++block) {
    const uvec2 place(block % blocks.x, block / blocks.x);
    const Etc1sColors& colors = slice.nextColors(place.x, place.y);
    const uint pattern = slice.nextPattern();
    for (uint i = 0; i < 16; ++i) {
      const uvec2 at = 4U * place + uvec2(i % 4, i / 4);
      if (at.x >= bitmap.width || at.y >= bitmap.height) continue;
      std::uint8_t* texel = &bitmap.rgba[4 * (std::size_t{at.y} * bitmap.width + at.x)];
      const auto& color = colors[pattern >> 2 * i & 3U];
      isAlpha ? std::copy_n(&color[1], 1, texel + 3) : std::copy_n(color.data(), 3, texel);
    }
  }
}

}  // namespace

Bitmap decodeEtc1s(ByteSpan global, uint images, ByteSpan level, uvec2 size) {
  const auto [colors, patterns] = headerField<std::array<std::uint16_t, 2>>(global, 0);
  const auto [colorBytes, patternBytes, codeBytes] = headerField<std::array<uint, 3>>(global, 4);
  const auto [flags, colorAt, colorLength, alphaAt, alphaLength] = headerField<std::array<uint, 5>>(global, 20);
  if (colors == 0 || patterns == 0) failInput("byte 0 of the codebooks: one of them is empty");
  if ((flags & 2U) != 0) failInput("byte 20 of the codebooks: the first picture refers to one before it");
  std::uint64_t at = 20 + std::uint64_t{20} * images;
  const auto next = [&](uint length, const char* part) {
    return BasisBits(partOfFile(global, std::exchange(at, at + length), length, part), part);
  };
  const BasisBits colorBits = next(colorBytes, "the codebook of colours");
  const BasisBits patternBits = next(patternBytes, "the codebook of patterns");
  BasisBits codes = next(codeBytes, "the Huffman tables");
  const Etc1sBooks books{readEtc1sColors(colorBits, colors),
                         readEtc1sPatterns(patternBits, patterns),
                         PrefixCode::read(codes),
                         PrefixCode::read(codes),
                         PrefixCode::read(codes),
                         PrefixCode::read(codes),
                         codes.take(13)};
  Bitmap bitmap{size.x, size.y, Bytes(std::size_t{4} * size.x * size.y, 255)};
  paintEtc1sSlice(books, partOfFile(level, colorAt, colorLength, "the colour slice"), false, bitmap);
  if (alphaLength > 0) paintEtc1sSlice(books, partOfFile(level, alphaAt, alphaLength, "the alpha slice"), true, bitmap);
  return bitmap;
}

}  // namespace kerare
