#include "world/texture_store.hpp"

#include <algorithm>
#include <bit>
#include <thread>

#include "core/parallel.hpp"
#include "scene/stored_blocks.hpp"
#include "world/bc7_encoder.hpp"
#include "world/mipmaps.hpp"
#include "world/normal_maps.hpp"

namespace kerare {
namespace {

// The largest side of the level that never leaves the device.
constexpr uint coarsestSide = 32;

using GuestPlace = TextureStore::Guest::Place;

bool isSolid(const Bitmap& bitmap) {
  for (std::size_t i = 3; i < bitmap.rgba.size(); i += 4) {
    if (bitmap.rgba[i] != 255) return false;
  }
  return true;
}

/// Of two levels of the same size. The shader finds z from a length of 1, which not every normal map keeps to, so the
/// finest level is normalized.
void addGuest(Bytes& host, const Bytes& guest, GuestPlace place, bool isFinest) {
  const bool isNormal = place == GuestPlace::NormalInRedAndAlpha;
  const std::size_t channel = place == GuestPlace::RedInAlpha ? 3 : 0;
  for (std::size_t i = 0; i < host.size() && !isNormal; i += 4) host[i + channel] = guest[i];
  for (std::size_t i = 0; i < host.size() && isNormal; i += 4) {
    vec3 normal(guest[i], guest[i + 1], guest[i + 2]);
    if (isFinest) normal = glm::normalize(normal - 127.5F) * 127.5F + 128.0F;
    host[i] = static_cast<std::uint8_t>(normal.x);
    host[i + 3] = static_cast<std::uint8_t>(normal.y);
  }
}

Bitmap withGuest(const TextureStore::Entry& entry) {
  Bitmap top = inFullDetail(*entry.bitmap);
  const Bitmap& guest = inFullDetail(*entry.guest.bitmap);
  const bool isNormal = entry.guest.place == GuestPlace::NormalInRedAndAlpha;
  const std::optional<Bitmap> completed = isNormal ? withThirdChannel(guest) : std::nullopt;
  addGuest(top.rgba, completed ? completed->rgba : guest.rgba, entry.guest.place, true);
  return top;
}

/// The levels that are not the entry's bitmap itself.
std::vector<Bitmap> buildLevels(const TextureStore::Entry& entry) {
  const Bitmap& bitmap = inFullDetail(*entry.bitmap);
  if (entry.alpha.isOpacity && !isSolid(bitmap)) return buildAlphaMipmaps(bitmap, entry.alpha.cutoff);
  std::optional<Bitmap> top;
  if (entry.guest.bitmap) top = withGuest(entry);
  if (entry.guest.place == GuestPlace::OwnNormals) top = withThirdChannel(bitmap);
  std::vector<Bitmap> levels = buildMipmaps(top ? *top : bitmap, entry.srgb);
  if (top) levels.insert(levels.begin(), std::move(*top));
  return levels;
}

/// Nothing unless the entry's bitmap and its guest were cooked for the way in which it uses them.
std::optional<std::vector<Bytes>> readCookedLevels(const TextureStore::Entry& entry, uint first) {
  const auto cookedFor = [](const Bitmap& bitmap, const TextureUse& use) {
    const PagedBitmap* paged = pagesOf(bitmap);
    return paged != nullptr && std::ranges::count(paged->uses, use) > 0 ? paged : nullptr;
  };
  const TextureUse own{entry.srgb, entry.guest.place == GuestPlace::OwnNormals, entry.alpha.isOpacity,
                       entry.alpha.cutoff};
  const PagedBitmap* host = cookedFor(*entry.bitmap, own);
  if (host == nullptr) return std::nullopt;
  if (!entry.guest.bitmap) return host->levels(own, first, entry.compressed);
  const TextureUse other{.normals = entry.guest.place == GuestPlace::NormalInRedAndAlpha};
  const PagedBitmap* guest = cookedFor(*entry.guest.bitmap, other);
  if (guest == nullptr || entry.compressed) return std::nullopt;
  std::vector<Bytes> levels = host->levels(own, first, false);
  const std::vector<Bytes> guests = guest->levels(other, first, false);
  for (std::size_t i = 0; i < levels.size(); ++i) addGuest(levels[i], guests[i], entry.guest.place, first + i == 0);
  return levels;
}

/// The format in which a file's blocks give what the entry asks for, if there is one.
std::optional<gpu::Format> authoredFormat(const TextureStore::Entry& entry) {
  using enum gpu::Format;
  using Kind = StoredBlocks::Kind;
  const Bitmap& bitmap = *entry.bitmap;
  const StoredBlocks* blocks = blocksOf(bitmap);
  // What is seen through needs levels that keep its coverage, and colour in its clear texels.
  if (blocks == nullptr || entry.guest.bitmap || (entry.alpha.isOpacity && !isSolid(bitmap))) return std::nullopt;
  // Tools often stop at one block. Levels that are missing before that can be made only in BC7.
  if (blocks->kind != Kind::Bc7 && std::max(bitmap.width, bitmap.height) >> (blocks->levels.size() - 1) > 4)
    return std::nullopt;
  if (entry.guest.place == GuestPlace::OwnNormals) {
    if (blocks->kind == Kind::Bc5) return Bc5;
    if (const auto channels = findTwoChannels(bitmap))
      return blocks->kind == Kind::Bc3 && *channels == uvec2(3, 1) ? std::optional(Bc3Normals) : std::nullopt;
  }
  switch (blocks->kind) {
    case Kind::Bc1: return entry.srgb ? Bc1Srgb : Bc1;
    case Kind::Bc1Opaque: return entry.srgb ? Bc1OpaqueSrgb : Bc1Opaque;
    case Kind::Bc2: return entry.srgb ? Bc2Srgb : Bc2;
    case Kind::Bc3: return entry.srgb ? Bc3Srgb : Bc3;
    case Kind::Bc4: return entry.srgb ? std::nullopt : std::optional(Bc4);
    case Kind::Bc7: return entry.srgb ? Bc7Srgb : Bc7;
    default: return std::nullopt;
  }
}

/// The levels of an image from the bitmap's own blocks, with those that a BC7 file lacks made up.
std::function<gpu::ImageRef(Uploader&)> prepareAuthored(const TextureStore::Entry& entry, uint level) {
  const gpu::ImageDesc desc = entry.descFrom(level);
  const std::size_t first = entry.firstLevel + level;
  const auto& stored = entry.bitmap->blocks->levels;
  std::vector<Bytes> made(first + desc.levels);
  if (made.size() > stored.size()) {
    const std::vector<Bitmap> mips = buildMipmaps(*entry.bitmap, entry.srgb);
    for (std::size_t i = std::max(first, stored.size()); i < made.size(); ++i) made[i] = encodeBc7(mips[i - 1]);
  }
  return [desc, first, &stored, made = std::move(made)](Uploader& uploader) {
    std::vector<ByteSpan> levels;
    for (std::size_t i = first; i < made.size(); ++i) levels.emplace_back(i < stored.size() ? stored[i] : made[i]);
    return uploader.image(desc, levels);
  };
}

void planLevels(TextureStore::Entry& entry, const gpu::Device& device, const StoragePolicy& policy) {
  const uint side = std::max(entry.size.x, entry.size.y);
  // Small ones are palettes, whose colours must stay exact.
  entry.compressed = policy.compresses && side > 2 * coarsestSide;
  if (policy.compresses) entry.authored = authoredFormat(entry);
  entry.streamed = policy.streamsTextures;
  while (side >> entry.firstLevel > device.capabilities().maxImageSide) ++entry.firstLevel;
  do {
    entry.bytesFrom.push_back(entry.streamed ? device.bytesOf(entry.descFrom(static_cast<uint>(entry.bytesFrom.size())))
                                             : 0);
  } while (entry.streamed && side >> (entry.firstLevel + entry.coarsest()) > coarsestSide);
}

std::vector<Bytes> makeLevels(const std::shared_ptr<const Bitmap>& bitmap, const TextureUse& use, uint first,
                              bool compressed) {
  TextureStore::Entry entry;
  entry.bitmap = bitmap;
  entry.srgb = use.srgb;
  entry.alpha = {use.isOpacity, use.cutoff};
  if (use.normals) entry.guest.place = GuestPlace::OwnNormals;
  std::vector<Bitmap> chain = buildLevels(entry);
  if (chain[0].rgba.size() < bitmap->rgba.size()) chain.insert(chain.begin(), *bitmap);
  const bool hasBc7 = authoredFormat(entry) && bitmap->blocks->kind == StoredBlocks::Kind::Bc7;
  std::vector<Bytes> levels;
  for (std::size_t i = first; i < chain.size(); ++i) {
    if (compressed && hasBc7 && i < bitmap->blocks->levels.size()) {
      levels.push_back(bitmap->blocks->levels[i]);
    } else {
      levels.push_back(compressed ? encodeBc7(chain[i]) : std::move(chain[i].rgba));
    }
  }
  return levels;
}

}  // namespace

Bitmap pageBitmap(const std::shared_ptr<const Bitmap>& whole, std::vector<TextureUse> uses) {
  if (std::max(whole->width, whole->height) <= 2 * coarsestSide) return {whole->width, whole->height, whole->rgba};
  std::vector<Bitmap> mips = buildMipmaps(*whole, uses.at(0).srgb);
  Bitmap small = std::move(
      *std::ranges::find_if(mips, [](const Bitmap& mip) { return std::max(mip.width, mip.height) <= coarsestSide; }));
  const auto paged = std::make_shared<PagedBitmap>();
  paged->size = {whole->width, whole->height};
  paged->fingerprint = fingerprintOf(*whole);
  paged->uses = std::move(uses);
  paged->levels = std::bind_front(makeLevels, whole);
  paged->original = [whole] { return *whole; };
  attachPages(small, paged);
  return small;
}

gpu::ImageDesc TextureStore::Entry::descFrom(uint level) const {
  const uvec2 top = glm::max(size >> (firstLevel + level), 1U);
  const gpu::Format plain = srgb ? gpu::Format::Rgba8Srgb : gpu::Format::Rgba8;
  const gpu::Format packed = srgb ? gpu::Format::Bc7Srgb : gpu::Format::Bc7;
  auto levels = static_cast<uint>(std::bit_width(std::max(top.x, top.y)));
  if (authored && bitmap->blocks->kind != StoredBlocks::Kind::Bc7)
    levels = static_cast<uint>(bitmap->blocks->levels.size()) - firstLevel - level;
  return {top, authored.value_or(compressed ? packed : plain), levels, false, streamed};
}

std::function<void(Uploader&)> TextureStore::Entry::prepare(uint level) const {
  if (authored) {
    return [this, level, upload = prepareAuthored(*this, level)](Uploader& uploader) {
      slot->bind(nullptr);
      slot->bind(upload(uploader));
      finest = level;
    };
  }
  const gpu::ImageDesc desc = descFrom(level);
  if (auto cooked = readCookedLevels(*this, firstLevel + level)) {
    return [this, level, desc, levels = std::move(*cooked)](Uploader& uploader) {
      slot->bind(nullptr);
      slot->bind(uploader.image(desc, {levels.begin(), levels.end()}));
      finest = level;
    };
  }
  const auto chain = std::make_shared<std::vector<Bitmap>>(buildLevels(*this));
  if (chain->size() > desc.levels) chain->erase(chain->begin(), chain->end() - desc.levels);
  if (compressed && chain->size() < desc.levels) chain->insert(chain->begin(), inFullDetail(*bitmap));
  for (std::size_t i = 0; compressed && i < chain->size(); ++i) (*chain)[i].rgba = encodeBc7((*chain)[i]);
  return [this, level, desc, chain](Uploader& uploader) {
    std::vector<ByteSpan> levels;
    if (chain->size() < desc.levels) levels.emplace_back(inFullDetail(*bitmap).rgba);
    for (const Bitmap& made : *chain) levels.emplace_back(made.rgba);
    slot->bind(nullptr);
    slot->bind(uploader.image(desc, levels));
    finest = level;
  };
}

TextureStore::Ref TextureStore::acquire(const gpu::Device& device, const std::shared_ptr<const Bitmap>& bitmap,
                                        bool srgb, Guest guest, AlphaUse alpha) {
  if (guest.bitmap == bitmap && guest.place == GuestPlace::RedInRed) guest = {};
  if (liveSourceOf(*bitmap) != nullptr) guest = {}, alpha = {};
  std::weak_ptr<const Entry>& known = entries_[{bitmap.get(), guest.bitmap.get(), guest.place, srgb, alpha}];
  if (Ref entry = known.lock()) return entry;
  const auto entry = pending_.emplace_back(std::make_shared<Entry>());
  entry->bitmap = bitmap;
  entry->size = fullSizeOf(*bitmap);
  entry->guest = std::move(guest);
  entry->srgb = srgb;
  entry->alpha = alpha;
  entry->slot = device.createSlot();
  known = entry;
  return entry;
}

void TextureStore::upload(Uploader& uploader, const StoragePolicy& policy) {
  if (pending_.empty()) return;
  std::erase_if(entries_, [](const auto& entry) { return entry.second.expired(); });
  auto pending = std::exchange(pending_, {});
  for (const auto& entry : pending) {
    if (liveSourceOf(*entry->bitmap) != nullptr) startLive(uploader, entry);
  }
  std::erase_if(pending, [](const auto& entry) { return entry->live != nullptr; });
  for (const auto& entry : pending) planLevels(*entry, uploader.device(), policy);
  // A few at a time, so that not every chain is in memory at once.
  const std::size_t batch = std::size_t{4} * std::max(std::thread::hardware_concurrency(), 1U);
  for (std::size_t first = 0; first < pending.size(); first += batch) {
    std::vector<std::function<void(Uploader&)>> stores(std::min(batch, pending.size() - first));
    parallelFor(stores.size(),
                [&](std::size_t i) { stores[i] = pending[first + i]->prepare(pending[first + i]->coarsest()); });
    for (const auto& store : stores) store(uploader);
  }
}

}  // namespace kerare
