#include "stages/output/ui/assets.hpp"

#include <algorithm>
#include <cmath>

#include "world/mipmaps.hpp"

namespace kerare {

const SetText& UiAssets::text(const Widget::Text& text, float widest) {
  constexpr std::size_t maxBytes = 1 << 18;
  constexpr std::size_t overhead = 16;
  const TextKey key{text.string, text.font, text.fontFile, text.spacing, widest};
  if (const auto known = texts_.find(key); known != texts_.end()) return known->second;
  // What has not been asked for while a whole table filled is forgotten.
  if (textBytes_ > maxBytes) {
    olderTexts_ = std::exchange(texts_, {});
    textBytes_ = 0;
  }
  textBytes_ += text.string.size() + overhead;
  if (auto older = olderTexts_.extract(key)) return texts_.insert(std::move(older)).position->second;
  return texts_.emplace(key, typeset(fonts_, text, widest)).first->second;
}

std::optional<gpu::Rect> UiAssets::store(UiAtlas& atlas, uvec2 size, ByteSpan texels) {
  if (texels.empty()) return gpu::Rect();
  const std::optional<gpu::Rect> place = atlas.add(size, texels);
  overflowed = overflowed || !place;
  return place;
}

UiAssets::Glyph UiAssets::glyph(const SetText::Glyph& glyph, float size, int quarter) {
  const std::tuple key(glyph.face, glyph.index, size, quarter);
  if (const auto known = glyphs_.find(key); known != glyphs_.end()) return known->second;
  const GlyphCoverage coverage = glyph.face->rasterize(glyph.index, size, static_cast<float>(quarter) / 4);
  const std::optional<gpu::Rect> place = store(glyphAtlas, coverage.size, coverage.texels);
  return place ? glyphs_[key] = {coverage.corner, *place} : Glyph();
}

UiAssets::Sprite UiAssets::sprite(const std::shared_ptr<const Bitmap>& bitmap, float texelsPerPixel) {
  const uint side = std::max(bitmap->width, bitmap->height);
  uint level = 0;
  while (side >> level > 1 &&
         (texelsPerPixel >= static_cast<float>(2U << level) || side >> level > UiAtlas::largestSide))
    ++level;
  const std::pair key(bitmap, level);
  if (const auto known = sprites_.find(key); known != sprites_.end()) return known->second;

  Bitmap stored = *bitmap;
  bool opaque = true;
  for (std::size_t i = 0; i < stored.rgba.size(); i += 4) {
    const uint alpha = stored.rgba[i + 3];
    opaque = opaque && alpha == 255;
    for (std::size_t c = i; c < i + 3; ++c)
      stored.rgba[c] = static_cast<std::uint8_t>((stored.rgba[c] * alpha + 127) / 255);
  }
  if (level > 0) stored = std::move(buildMipmaps(stored, false)[level - 1]);
  const std::optional<gpu::Rect> place = store(spriteAtlas, {stored.width, stored.height}, stored.rgba);
  return place ? sprites_[key] = {*place, opaque} : Sprite();
}

void UiAssets::emptyAtlases() {
  glyphAtlas.clear();
  spriteAtlas.clear();
  glyphs_.clear();
  sprites_.clear();
  overflowed = false;
  ++generation;
}

}  // namespace kerare
