#include "io/cooked/streams.hpp"

#include <meshoptimizer.h>

#include <limits>

namespace kerare::cooked {

void Encoder::count(std::size_t number) {
  if (number > std::numeric_limits<uint>::max()) failInput("a list of {} items is too long to be cooked", number);
  values(static_cast<uint>(number));
}

void Encoder::append(const void* data, std::size_t size) {
  bytes.insert(bytes.end(), static_cast<const std::uint8_t*>(data), static_cast<const std::uint8_t*>(data) + size);
}

void Encoder::packVertices(const void* data, std::size_t items, std::size_t stride) {
  Bytes packed(meshopt_encodeVertexBufferBound(items, stride));
#if MESHOPTIMIZER_VERSION >= 1000
  // In the codec's version 0, which builds with an older meshoptimizer read too.
  packed.resize(meshopt_encodeVertexBufferLevel(packed.data(), packed.size(), data, items, stride, 2, 0));
#else
  packed.resize(meshopt_encodeVertexBuffer(packed.data(), packed.size(), data, items, stride));
#endif
  list(packed);
}

void Encoder::indices(const std::vector<uint>& items) {
  count(items.size());
  if (items.empty()) return;
  Bytes packed(meshopt_encodeIndexSequenceBound(items.size(), std::size_t{std::ranges::max(items)} + 1));
  packed.resize(meshopt_encodeIndexSequence(packed.data(), packed.size(), items.data(), items.size()));
  list(packed);
}

std::size_t Decoder::count() {
  uint number = 0;
  values(number);
  return number;
}

ByteSpan Decoder::take(std::size_t size) {
  if (size > rest_.size()) failInput("the page ends too soon");
  const ByteSpan taken = rest_.first(size);
  rest_ = rest_.subspan(size);
  return taken;
}

ByteSpan Decoder::takePacked(std::size_t unpacked) {
  // The code spends two bits on 256 bytes at the least.
  constexpr std::size_t bestRatio = 1024;
  const ByteSpan stored = take(count());
  if (unpacked > bestRatio * stored.size()) failInput("{} bytes cannot unpack to {}", stored.size(), unpacked);
  return stored;
}

void Decoder::unpackVertices(ByteSpan stored, void* data, std::size_t items, std::size_t stride) {
  if (meshopt_decodeVertexBuffer(data, items, stride, stored.data(), stored.size()) != 0)
    failInput("the vertices do not unpack");
}

void Decoder::indices(std::vector<uint>& items) {
  const std::size_t size = count();
  if (size == 0) return;
  const ByteSpan stored = takePacked(size * sizeof(uint));
  items.resize(size);
  if (meshopt_decodeIndexSequence(items.data(), size, sizeof(uint), stored.data(), stored.size()) != 0)
    failInput("the indices do not unpack");
}

void Decoder::expectEnd() const {
  if (!rest_.empty()) failInput("{} bytes are left over in the page", rest_.size());
}

}  // namespace kerare::cooked
