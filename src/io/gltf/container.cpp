#include "io/gltf/container.hpp"

#include <algorithm>
#include <cstring>

#include "core/error.hpp"

namespace kerare::gltf {
namespace {

constexpr std::size_t headerBytes = 12;
constexpr std::size_t chunkHeaderBytes = 8;
constexpr std::string_view binaryType("BIN\0", 4);

std::uint32_t wordAt(ByteSpan file, std::size_t offset) {
  std::uint32_t word = 0;
  std::memcpy(&word, &file[offset], sizeof word);
  return word;
}

/// Some writers pad a chunk without counting the padding, and some do not pad at all.
std::size_t nextChunk(ByteSpan file, std::size_t end) {
  const auto startsChunk = [&](std::size_t at) {
    return at + chunkHeaderBytes <= file.size() && wordAt(file, at) <= file.size() &&
           std::ranges::all_of(file.subspan(at + 4, 3), [](std::uint8_t c) { return c >= 'A' && c <= 'Z'; });
  };
  const std::size_t aligned = (end + 3) / 4 * 4;
  return startsChunk(end) && !startsChunk(aligned) ? end : aligned;
}

}  // namespace

Container splitContainer(ByteSpan file) {
  if (file.empty()) failInput("the file is empty");
  if (!asText(file).starts_with("glTF")) return {file, std::nullopt};
  if (file.size() < headerBytes + chunkHeaderBytes)
    failInput("cut off: {} bytes do not hold a GLB header", file.size());
  if (wordAt(file, 4) != 2) failInput("GLB version {} is not supported; only 2 is", wordAt(file, 4));

  Container container;
  for (std::size_t at = headerBytes; at + chunkHeaderBytes <= file.size() && !container.binary;) {
    const std::size_t length = wordAt(file, at);
    const std::string_view type = asText(file).substr(at + 4, 4);
    const std::size_t start = at + chunkHeaderBytes;
    if (at == headerBytes && type != "JSON") failInput("byte {}: the first GLB chunk is not JSON", at);
    if (length > file.size() - start) {
      if (at >= wordAt(file, 8) && at > headerBytes) break;  // something appended after the GLB's end
      failInput("cut off: the chunk at byte {} needs {} bytes, and {} are left", at, length, file.size() - start);
    }
    if (at == headerBytes) container.json = file.subspan(start, length);
    if (type == binaryType) container.binary = file.subspan(start, length);
    at = nextChunk(file, start + length);
  }
  if (!container.binary && wordAt(file, 8) > file.size() + 3) {
    failInput("cut off: the header states {} bytes, and the file has {}", wordAt(file, 8), file.size());
  }
  while (!container.json.empty() && container.json.back() == 0)
    container.json = container.json.first(container.json.size() - 1);
  return container;
}

}  // namespace kerare::gltf
