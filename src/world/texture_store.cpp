#include "world/texture_store.hpp"

#include <thread>

#include "core/parallel.hpp"
#include "world/mipmaps.hpp"

namespace kerare {
namespace {

/// The levels that are not the entry's bitmap itself.
std::vector<Bitmap> buildLevels(const TextureStore::Entry& entry) {
  if (!entry.red) return buildMipmaps(*entry.bitmap, entry.srgb);
  Bitmap top = *entry.bitmap;
  for (std::size_t i = 0; i < top.rgba.size(); i += 4) top.rgba[i] = entry.red->rgba[i];
  std::vector<Bitmap> levels = buildMipmaps(top, entry.srgb);
  levels.insert(levels.begin(), std::move(top));
  return levels;
}

void store(Uploader& uploader, const TextureStore::Entry& entry, const std::vector<Bitmap>& mipmaps) {
  std::vector<ByteSpan> levels;
  uvec2 size(0);
  const auto add = [&](const Bitmap& level) {
    if (std::max(level.width, level.height) > uploader.device().capabilities().maxImageSide) return;
    if (levels.empty()) size = {level.width, level.height};
    levels.emplace_back(level.rgba);
  };
  if (!entry.red) add(*entry.bitmap);
  for (const Bitmap& level : mipmaps) add(level);
  entry.slot->bind(uploader.image(size, entry.srgb ? gpu::Format::Rgba8Srgb : gpu::Format::Rgba8, levels));
}

}  // namespace

TextureStore::Ref TextureStore::acquire(const gpu::Device& device, const std::shared_ptr<const Bitmap>& bitmap,
                                        bool srgb, const std::shared_ptr<const Bitmap>& red) {
  std::weak_ptr<const Entry>& known = entries_[{bitmap.get(), red.get(), srgb}];
  if (Ref entry = known.lock()) return entry;
  known = pending_.emplace_back(
      std::make_shared<const Entry>(Entry{bitmap, red != bitmap ? red : nullptr, srgb, device.createSlot()}));
  return pending_.back();
}

void TextureStore::upload(Uploader& uploader) {
  if (pending_.empty()) return;
  std::erase_if(entries_, [](const auto& entry) { return entry.second.expired(); });
  const std::vector<Ref> pending = std::exchange(pending_, {});
  // A few at a time, so that not every chain is in memory at once.
  const std::size_t batch = std::size_t{4} * std::max(std::thread::hardware_concurrency(), 1U);
  for (std::size_t first = 0; first < pending.size(); first += batch) {
    std::vector<std::vector<Bitmap>> chains(std::min(batch, pending.size() - first));
    parallelFor(chains.size(), [&](std::size_t i) { chains[i] = buildLevels(*pending[first + i]); });
    for (std::size_t i = 0; i < chains.size(); ++i) store(uploader, *pending[first + i], chains[i]);
  }
}

}  // namespace kerare
