#include "io/radiance_reader.hpp"

#include <algorithm>
#include <array>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/bitmap_reader.hpp"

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
    return trim(asText(bytes_).substr(start, end - start));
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

struct Layout {
  uvec2 size;
  bool rightToLeft;
  bool bottomUp;
};

Layout readHeader(Reader& reader) {
  for (std::string_view line = reader.line(); !line.empty(); line = reader.line()) {
    if (line.starts_with("FORMAT=") && trim(line.substr(7)) != "32-bit_rle_rgbe") {
      failInput("header: {} is not supported; only RGBE is", line);
    }
  }
  const std::string_view line = reader.line();
  auto words = split(line, ' ');
  std::erase(words, "");
  if (words.size() != 4 || (words[0] != "-Y" && words[0] != "+Y") || (words[2] != "+X" && words[2] != "-X")) {
    failInput("header: '{}' is not a size such as '-Y 512 +X 1024'", line.substr(0, 60));
  }
  const auto side = [](std::string_view word) {
    return static_cast<std::int64_t>(std::clamp(parseNumber(word).value_or(0), 0.0, 1e12));
  };
  checkPictureSize(side(words[3]), side(words[1]));
  return {uvec2(side(words[3]), side(words[1])), words[2] == "-X", words[0] == "+Y"};
}

}  // namespace

Panorama decodeRadiance(ByteSpan bytes) {
  Reader reader(bytes);
  const Layout layout = readHeader(reader);
  std::array<float, 256> scales{};
  for (int exponent = 1; exponent < 256; ++exponent)
    scales[static_cast<std::size_t>(exponent)] = std::ldexp(1.0F, exponent - 136);

  // Grown row by row, so that a short file cannot claim much memory.
  Panorama panorama{layout.size.x, layout.size.y, {}};
  const std::size_t rowFloats = std::size_t{3} * layout.size.x;
  std::vector<Rgbe> row(layout.size.x);
  for (uint y = 0; y < layout.size.y; ++y) {
    within(fmt::format("row {}", y), [&] { reader.row(row); });
    if (layout.rightToLeft) std::ranges::reverse(row);
    panorama.rgb.resize((y + 1) * rowFloats);
    float* out = &panorama.rgb[y * rowFloats];
    for (const Rgbe& texel : row) {
      for (std::size_t channel = 0; channel < 3; ++channel)
        *out++ = static_cast<float>(texel[channel]) * scales[texel[3]];
    }
  }
  for (uint y = 0; layout.bottomUp && y < layout.size.y / 2; ++y) {
    float* top = &panorama.rgb[y * rowFloats];
    std::swap_ranges(top, top + rowFloats, &panorama.rgb[(layout.size.y - 1 - y) * rowFloats]);
  }
  return panorama;
}

}  // namespace kerare
