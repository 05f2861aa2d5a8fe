#include "io/gltf/meshopt_vertices.hpp"

#include <meshoptimizer.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>

namespace kerare::gltf {
namespace {

std::size_t paddedTailOf(std::size_t stride) { return std::max<std::size_t>(stride + stride / 4, 24); }

/// The stream ends in a mode for each channel. meshoptimizer lets some pass that the specification forbids.
bool hasSoundTail(ByteSpan packed, std::size_t stride) {
  return packed.size() > paddedTailOf(stride) &&
         std::ranges::none_of(packed.last(stride / 4), [](unsigned mode) { return mode > 1 && (mode & 15U) != 2; });
}

}  // namespace

#if MESHOPTIMIZER_VERSION >= 1000

bool decodeVerticesVersion1(std::span<std::uint8_t> vertices, std::size_t stride, ByteSpan packed) {
  return hasSoundTail(packed, stride) && meshopt_decodeVertexBuffer(vertices.data(), vertices.size() / stride, stride,
                                                                    packed.data(), packed.size()) == 0;
}

void decodeColorFilter(std::span<std::uint8_t> colors, std::size_t stride) {
  meshopt_decodeFilterColor(colors.data(), colors.size() / stride, stride);
}

#else

namespace {

constexpr std::size_t groupSize = 16;
constexpr std::size_t largestBlock = 256;

/// One byte of each element of a block.
using Plane = std::array<std::uint8_t, largestBlock>;

/// Gives zeros beyond its end, so that only the whole needs a check.
class PlaneReader {
 public:
  explicit PlaneReader(ByteSpan bytes) : bytes_(bytes) {}

  [[nodiscard]] bool endedExactly() const { return at_ == bytes_.size(); }
  [[nodiscard]] bool overran() const { return at_ > bytes_.size(); }
  [[nodiscard]] unsigned byteAt(std::size_t at) const { return at < bytes_.size() ? bytes_[at] : 0; }
  /// Steps over some bytes, and returns where they start.
  std::size_t skip(std::size_t count) { return (at_ += count) - count; }

  Plane plane(unsigned control, std::size_t count) {
    constexpr std::array<unsigned, 5> widths{0, 1, 2, 4, 8};
    Plane deltas{};
    if (control == 3) {
      for (std::size_t i = 0; i < count; ++i) deltas[i] = next();
    } else if (control < 2) {
      const std::size_t groups = (count + groupSize - 1) / groupSize;
      const std::size_t header = skip((groups + 3) / 4);
      for (std::size_t i = 0; i < groups; ++i) {
        group(widths[control + (byteAt(header + i / 4) >> (i % 4 * 2) & 3U)], &deltas[i * groupSize]);
      }
    }
    return deltas;
  }

 private:
  std::uint8_t next() { return static_cast<std::uint8_t>(byteAt(at_++)); }

  /// A narrow value with all its bits set stands for a whole byte, which follows the group.
  void group(unsigned width, std::uint8_t* deltas) {
    const std::size_t start = skip(groupSize * width / 8);
    const unsigned mask = (1U << width) - 1;
    for (unsigned i = 0; i < groupSize && width > 0; ++i) {
      const unsigned bit = i * width % 8;
      const unsigned value = byteAt(start + i * width / 8) >> (width == 1 ? bit : 8 - width - bit) & mask;
      deltas[i] = value == mask && width < 8 ? next() : static_cast<std::uint8_t>(value);
    }
  }

  ByteSpan bytes_;
  std::size_t at_ = 0;
};

/// The four bytes that follow `previous`: by 8-bit or 16-bit zigzag differences, or by a rotated exclusive or.
std::uint32_t applyDelta(std::uint32_t previous, std::uint32_t delta, unsigned mode) {
  if (mode > 1) return previous ^ std::rotr(delta, static_cast<int>(mode >> 4U));
  const unsigned width = 8U << mode;
  const unsigned mask = (1U << width) - 1;
  std::uint32_t word = 0;
  for (unsigned shift = 0; shift < 32; shift += width) {
    const unsigned zigzag = delta >> shift & mask;
    word |= (((previous >> shift) + ((zigzag >> 1U) ^ (0U - (zigzag & 1U)))) & mask) << shift;
  }
  return word;
}

template <typename Component>
void decodeColors(std::span<std::uint8_t> bytes) {
  using Signed = std::make_signed_t<Component>;
  constexpr float full = std::numeric_limits<Component>::max();
  for (std::size_t at = 0; at < bytes.size(); at += 4 * sizeof(Component)) {
    std::array<Component, 4> color{};
    std::memcpy(color.data(), &bytes[at], sizeof color);
    // The highest bit of alpha marks how many bits each component has.
    const int most = static_cast<int>(std::bit_floor(color[3] | 1U)) * 2 - 1;
    const int alpha = color[3] & (most >> 1);
    const auto orange = static_cast<Signed>(color[1]);
    const auto green = static_cast<Signed>(color[2]);
    const std::array rgba{color[0] + orange - green, color[0] + green, color[0] - orange - green,
                          alpha * 2 + alpha % 2};
    for (std::size_t k = 0; k < 4; ++k) {
      const auto level = static_cast<float>(std::clamp(rgba[k], 0, most));
      color[k] = static_cast<Component>(std::lround(level * (full / static_cast<float>(most))));
    }
    std::memcpy(&bytes[at], color.data(), sizeof color);
  }
}

}  // namespace

bool decodeVerticesVersion1(std::span<std::uint8_t> vertices, std::size_t stride, ByteSpan packed) {
  if (!hasSoundTail(packed, stride)) return false;
  const std::size_t channels = stride / 4;
  const ByteSpan modes = packed.last(channels);
  std::vector<std::uint32_t> previous(channels);
  std::memcpy(previous.data(), packed.last(stride + channels).data(), stride);

  PlaneReader reader(packed.subspan(1, packed.size() - 1 - paddedTailOf(stride)));
  const std::size_t total = vertices.size() / stride;
  const std::size_t block = std::min(8192 / stride / groupSize * groupSize, largestBlock);
  for (std::size_t first = 0; first < total && !reader.overran(); first += block) {
    const std::size_t count = std::min(block, total - first);
    const std::size_t controls = reader.skip(channels);
    for (std::size_t channel = 0; channel < channels; ++channel) {
      std::array<std::uint32_t, largestBlock> deltas{};
      for (unsigned byte = 0; byte < 4; ++byte) {
        const Plane plane = reader.plane(reader.byteAt(controls + channel) >> (2 * byte) & 3U, count);
        for (std::size_t i = 0; i < count; ++i) deltas[i] |= std::uint32_t{plane[i]} << (8 * byte);
      }
      for (std::size_t i = 0; i < count; ++i) {
        previous[channel] = applyDelta(previous[channel], deltas[i], modes[channel]);
        std::memcpy(&vertices[(first + i) * stride + 4 * channel], &previous[channel], 4);
      }
    }
  }
  return reader.endedExactly();
}

void decodeColorFilter(std::span<std::uint8_t> colors, std::size_t stride) {
  stride == 4 ? decodeColors<std::uint8_t>(colors) : decodeColors<std::uint16_t>(colors);
}

#endif

}  // namespace kerare::gltf
