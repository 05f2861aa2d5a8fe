// The part of TextureStore that keeps canvases, videos and the textures of cameras up to date.

#include "world/live_texture.hpp"
#include "world/texture_store.hpp"

namespace kerare {

bool TextureStore::updateLive(Uploader& uploader, const Entry& entry) {
  const LiveState* own = nullptr;
  liveStates_.forEach([&](uint, const LiveState& state) {
    if (state.bitmap.lock() == entry.bitmap) own = &state;
  });
  const auto picture = pictures_.find(entry.bitmap.get());
  return entry.live->update(uploader, own, time_, picture != pictures_.end() ? picture->second.lock() : nullptr);
}

void TextureStore::startLive(Uploader& uploader, const std::shared_ptr<Entry>& entry) {
  entry->live = std::make_shared<LiveTexture>(uploader.device(), entry->bitmap, entry->srgb);
  entry->bytesFrom = {0};
  updateLive(uploader, *entry);
  entry->slot->bind(entry->live->image());
  live_.push_back(entry);
}

std::vector<const TextureStore::Entry*> TextureStore::followLive(Uploader& uploader, const Table<LiveState>& states,
                                                                 double time) {
  liveStates_ = states;
  time_ = time;
  std::erase_if(live_, [](const auto& entry) { return entry.expired(); });
  std::erase_if(pictures_, [](const auto& entry) { return entry.second.expired(); });
  std::vector<const Entry*> changed;
  for (const auto& known : live_) {
    if (const Ref entry = known.lock(); updateLive(uploader, *entry)) changed.push_back(entry.get());
  }
  return changed;
}

std::vector<const TextureStore::Entry*> TextureStore::showPicture(Uploader& uploader, const Bitmap& texture,
                                                                  const gpu::ImageRef& picture) {
  const bool wasBlack = pictures_[&texture].expired();
  pictures_[&texture] = picture;
  std::vector<const Entry*> changed;
  for (const auto& known : live_) {
    const Ref entry = known.lock();
    if (!entry || entry->bitmap.get() != &texture || (wasBlack && !picture)) continue;
    entry->live->show(uploader, picture);
    changed.push_back(entry.get());
  }
  return changed;
}

}  // namespace kerare
