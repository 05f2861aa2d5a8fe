#include "io/radiance_reader.hpp"

#include <algorithm>
#include <array>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/bitmap_reader.hpp"
#include "io/primaries.hpp"
#include "io/row_order.hpp"

namespace kerare {
namespace {

using Rgbe = std::array<std::uint8_t, 4>;

class Reader {
 public:
  explicit Reader(ByteSpan bytes) : bytes_(bytes) {}

  std::string_view line() {
    const std::size_t end = asText(bytes_).find('\n', at_);
    if (end == std::string_view::npos) failInput("the file ends within its header");
    const std::size_t start = std::exchange(at_, end + 1);
    return asText(bytes_).substr(start, end - start);
  }

  void row(std::vector<Rgbe>& texels) {
    const Rgbe start = texel();
    if (start[0] != 2 || start[1] != 2 || start[2] >= 128 || texels.size() < 8) {
      flatRow(texels, start);
    } else if (start[2] * 256U + start[3] != texels.size()) {
      failInput("it claims {} texels in a picture {} wide", start[2] * 256 + start[3], texels.size());
    } else {
      for (std::size_t channel = 0; channel < 4; ++channel) codedChannel(texels, channel);
    }
  }

 private:
  std::uint8_t byte() {
    if (at_ == bytes_.size()) failInput("the file is cut off");
    return bytes_[at_++];
  }

  Rgbe texel() { return {byte(), byte(), byte(), byte()}; }

  void codedChannel(std::vector<Rgbe>& texels, std::size_t channel) {
    for (std::size_t x = 0; x < texels.size();) {
      const unsigned code = byte();
      const bool repeats = code > 128;
      const std::size_t end = x + (repeats ? code - 128 : code);
      if (end == x || end > texels.size()) failInput("a run at byte {} does not fit the row", at_ - 1);
      for (const std::uint8_t value = repeats ? byte() : 0; x < end; ++x) texels[x][channel] = repeats ? value : byte();
    }
  }

  /// In the old coding, a texel of 1, 1, 1, n repeats the one before it.
  void flatRow(std::vector<Rgbe>& texels, Rgbe first) {
    texels[0] = first;
    unsigned shift = 0;
    for (std::size_t x = 1; x < texels.size();) {
      const Rgbe next = texel();
      const bool repeats = next[0] == 1 && next[1] == 1 && next[2] == 1;
      const std::size_t count = repeats ? std::size_t{next[3]} << shift : 1;
      if (shift > 16 || count > texels.size() - x) failInput("a run at byte {} does not fit the row", at_ - 4);
      std::fill_n(&texels[x], count, repeats ? Rgbe(texels[x - 1]) : next);
      x += count;
      shift = repeats ? shift + 8 : 0;
    }
  }

  ByteSpan bytes_;
  std::size_t at_ = 0;
};

std::vector<std::string_view> radianceWords(std::string_view text) {
  std::vector<std::string_view> words;
  for (const std::string_view piece : split(text, '\t')) {
    for (const std::string_view word : split(piece, ' ')) {
      if (!trim(word).empty()) words.push_back(trim(word));
    }
  }
  return words;
}

/// Those of a line such as `EXPOSURE=2`. Nothing if all are 0, which FreeImage and Photoshop write for "not known".
template <std::size_t Count>
std::optional<std::array<double, Count>> numbersOf(std::string_view line, std::string_view key) {
  if (!line.starts_with(key)) return std::nullopt;
  const auto words = radianceWords(line.substr(key.size()));
  std::array<double, Count> numbers{};
  for (std::size_t i = 0; i < Count; ++i) {
    const auto number = i < words.size() ? parseNumber(words[i]) : std::nullopt;
    if (!number) failInput("header: '{}' needs {} number{}", line.substr(0, 100), Count, Count > 1 ? "s" : "");
    numbers[i] = *number;
  }
  return numbers == std::array<double, Count>{} ? std::nullopt : std::optional(numbers);
}

/// What the stored values mean. Indented lines tell of the files that this one was made from, and do not count.
struct RadianceColors {
  dvec3 factor{1};  ///< by which they have been multiplied
  Primaries primaries = rec709Primaries;

  explicit RadianceColors(Reader& reader) {
    bool xyz = false;
    for (std::string_view line = reader.line(); !trim(line).empty(); line = reader.line()) {
      if (const auto exposure = numbersOf<1>(line, "EXPOSURE=")) factor *= (*exposure)[0];
      if (const auto each = numbersOf<3>(line, "COLORCORR=")) factor *= dvec3((*each)[0], (*each)[1], (*each)[2]);
      if (const auto xy = numbersOf<8>(line, "PRIMARIES=")) {
        for (std::size_t i = 0; i < 4; ++i) primaries[i] = {(*xy)[2 * i], (*xy)[2 * i + 1]};
      }
      if (!line.starts_with("FORMAT=")) continue;
      xyz = trim(line.substr(7)) == "32-bit_rle_xyze";
      if (!xyz && trim(line.substr(7)) != "32-bit_rle_rgbe")
        failInput("header: {} is not supported; RGBE and XYZE are", trim(line.substr(0, 60)));
    }
    if (xyz) primaries = xyzPrimaries;
    if (!glm::all(glm::greaterThan(factor, dvec3(1e-30))) || !glm::all(glm::lessThan(factor, dvec3(1e30))))
      failInput("header: EXPOSURE and COLORCORR must come to a factor from 1e-30 to 1e30");
  }
};

struct RadianceLayout {
  uvec2 lines;  ///< the length of each, and their number
  RowOrder order;
};

/// The axis that changes from line to line comes first. Y points up.
RadianceLayout readRadianceLayout(std::string_view line) {
  const auto words = radianceWords(line);
  const auto has = [&](std::string_view axis) { return words[0] == axis || words[2] == axis; };
  if (words.size() != 4 || !(has("-Y") || has("+Y")) || !(has("+X") || has("-X"))) {
    failInput("header: '{}' is not a size such as '-Y 512 +X 1024'", trim(line.substr(0, 60)));
  }
  const auto side = [](std::string_view word) {
    return static_cast<std::int64_t>(std::clamp(parseNumber(word).value_or(0), 0.0, 1e12));
  };
  checkPictureSize(side(words[3]), side(words[1]));
  return {uvec2(side(words[3]), side(words[1])), {has("-X"), has("+Y"), words[0].ends_with('X')}};
}

}  // namespace

Panorama decodeRadiance(ByteSpan bytes) {
  Reader reader(bytes);
  const RadianceColors colors(reader);
  const auto [lines, order] = readRadianceLayout(reader.line());
  std::array<vec3, 256> scales{};
  for (int exponent = 1; exponent < 256; ++exponent)
    scales[static_cast<std::size_t>(exponent)] = glm::min(std::ldexp(1.0, exponent - 136) / colors.factor, 1e36);

  // Grown row by row, so that a short file cannot claim much memory.
  const uvec2 size = order.turned(lines);
  Panorama panorama{size.x, size.y, {}};
  const std::size_t rowFloats = std::size_t{3} * lines.x;
  std::vector<Rgbe> row(lines.x);
  for (uint y = 0; y < lines.y; ++y) {
    within(fmt::format("row {}", y), [&] { reader.row(row); });
    panorama.rgb.resize((y + 1) * rowFloats);
    float* out = &panorama.rgb[y * rowFloats];
    for (const Rgbe& texel : row) {
      const vec3 color = vec3(texel[0], texel[1], texel[2]) * scales[texel[3]];
      for (int channel = 0; channel < 3; ++channel) *out++ = color[channel];
    }
  }
  order.straighten(panorama.rgb, size);
  convertToRec709(panorama.rgb, colors.primaries);
  return panorama;
}

}  // namespace kerare
