#include "io/cooked/page_file.hpp"

#include <xxhash.h>
#include <zstd.h>

#include <bit>
#include <cstring>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "platform/paths.hpp"

namespace kerare::cooked {
namespace {

constexpr std::string_view signature = "\x89KCOOK\r\n";
constexpr std::uint32_t formatVersion = 1;
constexpr std::size_t headerBytes = signature.size() + sizeof formatVersion;

static_assert(std::endian::native == std::endian::little);

std::uint64_t checksumOf(ByteSpan stored, std::uint64_t size) {
  return XXH3_64bits_withSeed(stored.data(), stored.size(), size);
}

template <typename Value>
ByteSpan bytesIn(const Value& value) {
  return {reinterpret_cast<const std::uint8_t*>(&value), sizeof value};
}

}  // namespace

SealedPage seal(ByteSpan bytes) {
  Bytes stored(ZSTD_compressBound(bytes.size()));
  const std::size_t size = ZSTD_compress(stored.data(), stored.size(), bytes.data(), bytes.size(), 3);
  if (ZSTD_isError(size) != 0) throw std::bad_alloc();
  stored.resize(size);
  const PagePlace place{0, size, bytes.size(), checksumOf(stored, bytes.size())};
  return {std::move(stored), place};
}

PageWriter::PageWriter(const std::filesystem::path& path) : file_(path) {
  write(asBytes(signature));
  write(bytesIn(formatVersion));
}

void PageWriter::write(ByteSpan bytes) {
  file_.write(bytes);
  size_ += bytes.size();
}

PagePlace PageWriter::add(const SealedPage& page) {
  const auto [known, isNew] = known_.try_emplace({page.place.checksum, page.place.stored}, page.place);
  if (isNew) {
    known->second.offset = size_;
    write(page.stored);
  }
  return known->second;
}

void PageWriter::finish(ByteSpan directory) {
  known_.clear();
  write(bytesIn(add(seal(directory))));
  file_.commit();
}

PageFile::PageFile(const std::filesystem::path& path) : name_(textOf(path)), file_(path) {
  file_.visit(0, std::min(file_.size(), headerBytes), [](ByteSpan header) {
    if (header.size() < headerBytes || !asText(header).starts_with(signature)) failInput("byte 0: not a cooked file");
    std::uint32_t version = 0;
    std::memcpy(&version, &header[signature.size()], sizeof version);
    if (version != formatVersion)
      failInput("byte 8: version {}, but this Kerare reads only version {}; cook it again", version, formatVersion);
  });
}

Bytes PageFile::directory() const {
  PagePlace place;
  const std::size_t end = file_.size() - std::min(file_.size(), sizeof place);
  if (end >= headerBytes)
    file_.visit(end, sizeof place,
                [&](ByteSpan bytes) { std::memcpy(static_cast<void*>(&place), bytes.data(), sizeof place); });
  if (place.offset < headerBytes || place.offset > end || place.stored != end - place.offset)
    failInput("byte {}: the file is cut short or damaged", end);
  return read(place, limits::fileBytes);
}

Bytes PageFile::read(const PagePlace& place, std::size_t limit) const {
  return within(fmt::format("byte {}", place.offset), [&] {
    Bytes bytes;
    file_.visit(place.offset, place.stored, [&](ByteSpan stored) {
      if (checksumOf(stored, place.size) != place.checksum) failInput("the checksum is wrong, so the file is damaged");
      if (place.size > limit) failInput("a page of {} bytes is over the limit of {}", place.size, limit);
      if (ZSTD_getFrameContentSize(stored.data(), stored.size()) == place.size) bytes.resize(place.size);
      if (ZSTD_decompress(bytes.data(), bytes.size(), stored.data(), stored.size()) != place.size)
        failInput("the page does not unpack");
    });
    return bytes;
  });
}

}  // namespace kerare::cooked
