#include "scene/stored_blocks.hpp"

#include <xxhash.h>

namespace kerare {

std::uint64_t fingerprintOf(const Bitmap& bitmap) {
  return XXH3_64bits_withSeed(bitmap.rgba.data(), bitmap.rgba.size(), bitmap.width);
}

const StoredBlocks* blocksOf(const Bitmap& bitmap) {
  return bitmap.blocks && !bitmap.blocks->paged && bitmap.blocks->texels == fingerprintOf(bitmap) ? bitmap.blocks.get()
                                                                                                  : nullptr;
}

}  // namespace kerare
