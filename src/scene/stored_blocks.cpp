#include "scene/stored_blocks.hpp"

#include <xxhash.h>

namespace kerare {

std::uint64_t fingerprintOf(const Bitmap& bitmap) {
  return XXH3_64bits_withSeed(bitmap.rgba.data(), bitmap.rgba.size(), bitmap.width);
}

const StoredBlocks* blocksOf(const Bitmap& bitmap) {
  const StoredBlocks* blocks = bitmap.blocks.get();
  return blocks != nullptr && !blocks->paged && !blocks->live && blocks->texels == fingerprintOf(bitmap) ? blocks
                                                                                                         : nullptr;
}

}  // namespace kerare
