#pragma once

#include <tuple>

#include "stages/output/ui/atlas.hpp"
#include "stages/output/ui/typesetting.hpp"

namespace kerare {

/// What widgets are drawn from, kept from frame to frame.
struct UiAssets {
  struct Glyph {
    ivec2 corner{0};
    gpu::Rect texels;
  };
  struct Sprite {
    gpu::Rect texels;
    bool opaque = false;
  };

  UiAtlas glyphAtlas{Format::R8}, spriteAtlas{Format::Rgba8};
  /// Counts how often the atlases have been emptied.
  uint generation = 0;
  /// Something has found no room, and was given no texels.
  bool overflowed = false;
  bool warnedOfOverflow = false;

  /// `widest` is in ems. The result holds until the next call.
  const SetText& text(const Widget::Text& text, float widest);
  /// `quarter` is the pen's place within its pixel.
  Glyph glyph(const SetText::Glyph& glyph, float size, int quarter);
  /// The finest level of its mipmap that has under two texels to a pixel, multiplied by alpha.
  Sprite sprite(const std::shared_ptr<const Bitmap>& bitmap, float texelsPerPixel);
  void emptyAtlases();

 private:
  std::optional<gpu::Rect> store(UiAtlas& atlas, uvec2 size, ByteSpan texels);

  using TextKey = std::tuple<std::string, std::string, std::shared_ptr<const Font>, float, float>;

  FontShelf fonts_;
  std::map<TextKey, SetText> texts_, olderTexts_;
  std::size_t textBytes_ = 0;
  std::map<std::tuple<const Typeface*, uint, float, int>, Glyph> glyphs_;
  std::map<std::pair<std::shared_ptr<const Bitmap>, uint>, Sprite> sprites_;
};

}  // namespace kerare
