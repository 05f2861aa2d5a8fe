#include "io/bake_file.hpp"

#include <xxhash.h>

#include <algorithm>
#include <bit>
#include <cstring>

#include "core/error.hpp"

namespace kerare {
namespace {

constexpr std::string_view bakeSignature = "\x89KBAKE\r\n";
constexpr uint bakeVersion = 1;
constexpr std::size_t mostTetrahedra = std::size_t{32} * BakedLight::mostProbes;

static_assert(std::endian::native == std::endian::little);

class BakeWriter {
 public:
  template <typename Value>
  void value(const Value& value) {
    append(&value, sizeof value);
  }
  template <typename Value>
  void list(const std::vector<Value>& values) {
    value(static_cast<uint>(values.size()));
    append(values.data(), values.size() * sizeof(Value));
  }
  void append(const void* data, std::size_t size) {
    bytes.insert(bytes.end(), static_cast<const std::uint8_t*>(data), static_cast<const std::uint8_t*>(data) + size);
  }

  Bytes bytes;
};

class BakeReader {
 public:
  BakeReader(ByteSpan bytes, std::size_t offset) : bytes_(bytes), offset_(offset) {}

  template <typename Value>
  void value(Value& value) {
    std::memcpy(static_cast<void*>(&value), take(sizeof value).data(), sizeof value);
  }
  template <typename Value>
  void list(std::vector<Value>& values) {
    uint count = 0;
    value(count);
    const ByteSpan stored = take(count * sizeof(Value));
    values.resize(count);
    std::ranges::copy(stored, reinterpret_cast<std::uint8_t*>(values.data()));
  }
  void expectEnd() const {
    if (offset_ != bytes_.size()) failInput("byte {}: there is more after the last list", offset_);
  }

 private:
  ByteSpan take(std::size_t size) {
    if (size > bytes_.size() - offset_) failInput("byte {}: the file ends too soon", offset_);
    return bytes_.subspan(std::exchange(offset_, offset_ + size), size);
  }

  ByteSpan bytes_;
  std::size_t offset_;
};

/// The order of the file, for reading and writing alike.
template <typename Stream, typename Baked>
void transferBake(Stream& stream, Baked& baked) {
  stream.value(baked.key);
  stream.value(baked.anchor);
  stream.value(baked.low);
  stream.value(baked.high);
  stream.value(baked.unit);
  stream.list(baked.probes);
  stream.list(baked.tetrahedra);
  stream.list(baked.mutualVisibility);
  stream.list(baked.cubemaps);
  stream.list(baked.cubemapsSeen);
  stream.list(baked.light);
  stream.list(baked.distances);
  stream.list(baked.cubemapTexels);
}

bool isBox(vec3 low, vec3 high) { return isFinite(high - low) && glm::all(glm::lessThan(low, high)); }

void checkMap(const char* name, const std::vector<std::uint16_t>& halves, uvec2 size, uint channels) {
  if (halves.size() != std::size_t{size.x} * size.y * channels) failInput("the {} have the wrong size", name);
  if (std::ranges::any_of(halves, [](uint half) { return (half & 0x7c00U) == 0x7c00U; }))
    failInput("the {} hold a number that is not finite", name);
}

void checkBake(const BakedLight& baked) {
  if (baked.probes.size() > BakedLight::mostProbes || baked.cubemaps.size() > BakedLight::mostCubemaps ||
      baked.cubemapsSeen.size() != baked.probes.size() || baked.mutualVisibility.size() != baked.tetrahedra.size() ||
      baked.tetrahedra.empty() || baked.tetrahedra.size() > mostTetrahedra) {
    failInput("there are too many or too few probes");
  }
  if (!isFinite(baked.anchor) || !isBox(baked.low, baked.high) || !(baked.unit > 0 && baked.unit < 1e30F))
    failInput("the bounds or the unit of light are out of range");
  for (std::size_t i = 0; i < baked.probes.size(); ++i) {
    if (!isFinite(baked.probes[i]) || baked.probes[i].w <= 0) failInput("probe {} is out of range", i);
  }
  for (std::size_t i = 0; i < baked.tetrahedra.size(); ++i) {
    if (glm::any(glm::greaterThanEqual(baked.tetrahedra[i], uvec4(static_cast<uint>(baked.probes.size())))))
      failInput("tetrahedron {} has a corner that is no probe", i);
  }
  for (std::size_t i = 0; i < baked.cubemaps.size(); ++i) {
    const auto& [position, low, high] = baked.cubemaps[i];
    if (!isFinite(position) || !isBox(low, high)) failInput("cubemap {} is out of range", i);
  }
  checkMap("maps of light", baked.light, baked.atlasSize(BakedLight::lightSide), 4);
  checkMap("maps of distance", baked.distances, baked.atlasSize(BakedLight::distanceSide), 2);
  checkMap("cubemaps", baked.cubemapTexels, baked.cubemapAtlasSize(), 4);
}

}  // namespace

Bytes encodeBake(const BakedLight& baked) {
  BakeWriter writer;
  writer.append(bakeSignature.data(), bakeSignature.size());
  writer.value(bakeVersion);
  transferBake(writer, baked);
  writer.value(XXH3_64bits(writer.bytes.data(), writer.bytes.size()));
  return std::move(writer.bytes);
}

BakedLight decodeBake(ByteSpan bytes) {
  if (!asText(bytes).starts_with(bakeSignature)) failInput("byte 0: not a file of baked light");
  uint version = 0;
  BakeReader(bytes, bakeSignature.size()).value(version);
  if (version != bakeVersion)
    failInput("byte 8: version {}, but this Kerare reads only version {}", version, bakeVersion);

  std::uint64_t checksum = 0;
  const std::size_t start = bakeSignature.size() + sizeof version;
  const std::size_t end = std::max(bytes.size() - sizeof checksum, start);
  BakeReader(bytes, end).value(checksum);
  if (checksum != XXH3_64bits(bytes.data(), end))
    failInput("byte {}: the checksum is wrong, so the file is damaged", end);

  BakedLight baked;
  BakeReader reader(bytes.first(end), start);
  transferBake(reader, baked);
  reader.expectEnd();
  checkBake(baked);
  return baked;
}

}  // namespace kerare
