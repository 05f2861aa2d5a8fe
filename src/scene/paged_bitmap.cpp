#include "scene/paged_bitmap.hpp"

#include "scene/stored_blocks.hpp"

namespace kerare {

void attachPages(Bitmap& small, std::shared_ptr<const PagedBitmap> paged) {
  small.blocks =
      std::make_shared<const StoredBlocks>(StoredBlocks{.texels = fingerprintOf(small), .paged = std::move(paged)});
}

const PagedBitmap* pagesOf(const Bitmap& bitmap) {
  const StoredBlocks* blocks = bitmap.blocks.get();
  return blocks != nullptr && blocks->paged && blocks->texels == fingerprintOf(bitmap) ? blocks->paged.get() : nullptr;
}

uvec2 fullSizeOf(const Bitmap& bitmap) {
  const PagedBitmap* paged = pagesOf(bitmap);
  return paged != nullptr ? paged->size : uvec2(bitmap.width, bitmap.height);
}

const Bitmap& inFullDetail(const Bitmap& bitmap) {
  const PagedBitmap* paged = pagesOf(bitmap);
  // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): both results live as long as the bitmap
  if (paged == nullptr) return bitmap;
  // Rays ask at every hit, from every thread.
  if (!paged->isKept.load(std::memory_order_acquire)) {
    const std::scoped_lock lock(paged->keeping);
    if (!paged->isKept) paged->kept = paged->original();
    paged->isKept = true;
  }
  return paged->kept;
}

}  // namespace kerare
