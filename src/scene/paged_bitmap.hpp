// A cooked texture, whose levels stay in its file until they are wanted. Materials hold a small copy of it.
#pragma once

#include <atomic>
#include <functional>
#include <mutex>

#include "core/bytes.hpp"
#include "core/math.hpp"
#include "kerare/material.hpp"

namespace kerare {

/// All that decides how a bitmap's levels are made.
struct TextureUse {
  bool srgb = false, normals = false;
  bool isOpacity = false;
  std::uint8_t cutoff = 0;

  bool operator==(const TextureUse&) const = default;
};

struct PagedBitmap {
  uvec2 size{0};
  std::uint64_t fingerprint = 0;  ///< of its own texels
  std::vector<TextureUse> uses;   ///< those for which it has levels

  // Any thread may call these two. They throw if a page is damaged.
  /// From level `first` down to one texel, as RGBA or as BC7.
  std::function<std::vector<Bytes>(const TextureUse& use, uint first, bool compressed)> levels;
  std::function<Bitmap()> original;

  /// The original, once something has needed it.
  mutable Bitmap kept;
  mutable std::atomic<bool> isKept = false;
  mutable std::mutex keeping;
};

/// Makes `small` stand for `paged`, until its texels are changed.
void attachPages(Bitmap& small, std::shared_ptr<const PagedBitmap> paged);

/// Null unless the bitmap stands for a cooked one.
const PagedBitmap* pagesOf(const Bitmap& bitmap);
uvec2 fullSizeOf(const Bitmap& bitmap);
/// The bitmap itself, or the one that it stands for, which is then read and stays in memory.
const Bitmap& inFullDetail(const Bitmap& bitmap);

}  // namespace kerare
