#include "io/cooked/texture_pages.hpp"

#include <bit>

#include "core/parallel.hpp"
#include "io/bitmap_reader.hpp"
#include "scene/paged_bitmap.hpp"

namespace kerare::cooked {
namespace {

/// The original comes first. Then each use has all its plain levels, and all its levels of BC7.
template <typename Stream, typename Paged, typename Places>
void transferPagedBitmap(Stream& stream, Paged& paged, Places& places) {
  stream.values(paged.size, paged.fingerprint);
  stream.each(paged.uses, [&](auto& use) {
    stream.choice(use.srgb, true), stream.choice(use.normals, true), stream.choice(use.isOpacity, true);
    stream.values(use.cutoff);
  });
  stream.list(places);
}

std::size_t countLevels(uvec2 size) { return static_cast<std::size_t>(std::bit_width(std::max(size.x, size.y))); }

Bytes readLevel(const PageFile& file, const PagePlace& place, uvec2 size, bool compressed) {
  return within(fmt::format("{}: a texture's level of {}x{}", file.name(), size.x, size.y), [&] {
    const std::size_t expected =
        compressed ? std::size_t{16} * divideUp(size.x, 4U) * divideUp(size.y, 4U) : std::size_t{4} * size.x * size.y;
    if (place.size != expected) failInput("it has {} bytes, and needs {}", place.size, expected);
    return file.read(place, expected);
  });
}

}  // namespace

void transferBitmap(Encoder& directory, PageWriter& file, const Bitmap& bitmap) {
  const PagedBitmap* paged = pagesOf(bitmap);
  directory.values(bitmap.width, bitmap.height);
  directory.list(bitmap.rgba);
  directory.choice(paged != nullptr, true);
  if (paged == nullptr) return;
  std::vector<std::vector<SealedPage>> chains(1 + 2 * paged->uses.size());
  parallelFor(chains.size(), [&](std::size_t i) {
    const std::vector<Bytes> levels =
        i == 0 ? std::vector<Bytes>{paged->original().rgba} : paged->levels(paged->uses[(i - 1) / 2], 0, i % 2 == 0);
    for (const Bytes& level : levels) chains[i].push_back(seal(level));
  });
  std::vector<PagePlace> places;
  for (const std::vector<SealedPage>& chain : chains) {
    for (const SealedPage& page : chain) places.push_back(file.add(page));
  }
  transferPagedBitmap(directory, *paged, places);
}

void transferBitmap(Decoder& directory, const std::shared_ptr<const PageFile>& file, Bitmap& bitmap) {
  bool present = false;
  directory.values(bitmap.width, bitmap.height);
  directory.list(bitmap.rgba);
  directory.choice(present, true);
  checkPictureSize(bitmap.width, bitmap.height);
  if (bitmap.rgba.size() != std::size_t{4} * bitmap.width * bitmap.height)
    failInput("a bitmap of {}x{} has {} bytes", bitmap.width, bitmap.height, bitmap.rgba.size());
  if (!present) return;

  const auto paged = std::make_shared<PagedBitmap>();
  std::vector<PagePlace> places;
  transferPagedBitmap(directory, *paged, places);
  const uvec2 size = paged->size;
  checkPictureSize(size.x, size.y);
  if (places.size() != 1 + 2 * paged->uses.size() * countLevels(size))
    failInput("not every level of a texture has a page");
  paged->original = [file, size, place = places[0]] {
    return Bitmap{size.x, size.y, readLevel(*file, place, size, false)};
  };
  paged->levels = [file, size, uses = paged->uses, places](const TextureUse& use, uint first, bool compressed) {
    const auto chain = 2 * static_cast<std::size_t>(std::ranges::find(uses, use) - uses.begin()) + (compressed ? 1 : 0);
    std::vector<Bytes> levels;
    for (uint level = first; level < countLevels(size); ++level) {
      const PagePlace& place = places.at(1 + chain * countLevels(size) + level);
      levels.push_back(readLevel(*file, place, glm::max(size >> level, 1U), compressed));
    }
    return levels;
  };
  attachPages(bitmap, paged);
}

}  // namespace kerare::cooked
