#pragma once

#include <cstdint>
#include <vector>

#include "core/bytes.hpp"
#include "kerare/material.hpp"

namespace kerare {

/// A bitmap as its file held it: in blocks that a GPU samples as they are.
struct StoredBlocks {
  enum class Kind { Bc1, Bc1Opaque, Bc2, Bc3, Bc4, Bc5, Bc7 };

  Kind kind = Kind::Bc7;
  std::vector<Bytes> levels;  ///< the finest first, and as many as the file has
  std::uint64_t texels = 0;   ///< `fingerprintOf` what the finest unpacks to
  /// In place of `levels`, if the bitmap only stands for a cooked one. `texels` is then that of the bitmap.
  std::shared_ptr<const struct PagedBitmap> paged{};
  /// In place of all the rest, if the bitmap's texels change on the device.
  std::shared_ptr<const struct LiveSource> live{};
};

std::uint64_t fingerprintOf(const Bitmap& bitmap);

/// Null if it has none, or if its texels were changed after it was read.
const StoredBlocks* blocksOf(const Bitmap& bitmap);

}  // namespace kerare
