#pragma once

#include <map>
#include <optional>

#include "kerare/material.hpp"
#include "scene/live_bitmap.hpp"
#include "scene/paged_bitmap.hpp"
#include "world/alpha_mipmaps.hpp"
#include "world/residency.hpp"

namespace kerare {

/// The bitmaps on the GPU, each there for as long as someone holds its entry.
class TextureStore {
 public:
  /// A bitmap of the same size that takes some channels of another, so that a shader samples one texture for two.
  struct Guest {
    /// `OwnNormals` has no bitmap: the host is a normal map, and gets its z back if it lacks one.
    enum class Place { RedInRed, RedInAlpha, NormalInRedAndAlpha, OwnNormals };
    std::shared_ptr<const Bitmap> bitmap;
    Place place = Place::RedInRed;
  };
  struct Entry final : Residency {
    std::shared_ptr<const Bitmap> bitmap;
    uvec2 size{0};  ///< of the bitmap in full detail
    Guest guest;
    bool srgb = false;
    AlphaUse alpha;
    bool compressed = false, streamed = false;
    std::optional<gpu::Format> authored;  ///< of the bitmap's own blocks, if those go to the device
    uint firstLevel = 0;  ///< the first of the bitmap's that the device allows, from which `Residency` counts
    std::shared_ptr<gpu::TextureSlot> slot;
    std::shared_ptr<class LiveTexture> live;  ///< null for a plain bitmap

    [[nodiscard]] gpu::ImageDesc descFrom(uint level) const;
    [[nodiscard]] std::function<void(Uploader&)> prepare(uint level) const override;
    [[nodiscard]] bool isInTheWay() const override { return slot->image()->isInTheWay(); }
  };
  using Ref = std::shared_ptr<const Entry>;

  /// The slot's index is known at once; the texels are there after `upload`.
  Ref acquire(const gpu::Device& device, const std::shared_ptr<const Bitmap>& bitmap, bool srgb, Guest guest,
              AlphaUse alpha);
  Ref acquire(const gpu::Device& device, const std::shared_ptr<const Bitmap>& bitmap, bool srgb, AlphaUse alpha = {}) {
    return acquire(device, bitmap, srgb, {}, alpha);
  }
  Ref acquireNormals(const gpu::Device& device, const std::shared_ptr<const Bitmap>& bitmap) {
    return acquire(device, bitmap, false, {nullptr, Guest::Place::OwnNormals}, {});
  }
  /// What streams starts with its coarsest levels.
  void upload(Uploader& uploader, const StoragePolicy& policy = {});

  /// Makes canvases and videos show what a scene says of them, and returns the entries that have changed.
  std::vector<const Entry*> followLive(Uploader& uploader, const Table<LiveState>& states, double time);
  /// Makes a camera's texture show its picture, or without one black. Returns the same.
  std::vector<const Entry*> showPicture(Uploader& uploader, const Bitmap& texture, const gpu::ImageRef& picture);

 private:
  bool updateLive(Uploader& uploader, const Entry& entry);
  void startLive(Uploader& uploader, const std::shared_ptr<Entry>& entry);

  std::vector<std::weak_ptr<const Entry>> live_;
  Table<LiveState> liveStates_;
  double time_ = 0;
  std::map<const Bitmap*, std::weak_ptr<gpu::Image>> pictures_;  // for entries that are made later
  std::map<std::tuple<const Bitmap*, const Bitmap*, Guest::Place, bool, AlphaUse>, std::weak_ptr<const Entry>> entries_;
  std::vector<std::shared_ptr<Entry>> pending_;
};

/// A small bitmap that stands for `whole`, and makes its levels for these uses whenever they are asked for.
Bitmap pageBitmap(const std::shared_ptr<const Bitmap>& whole, std::vector<TextureUse> uses);

}  // namespace kerare
