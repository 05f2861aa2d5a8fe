#pragma once

#include <map>
#include <set>

#include "core/bytes.hpp"
#include "scene/ui.hpp"

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): FreeType's
struct FT_FaceRec_;
struct FT_LibraryRec_;
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
struct hb_font_t;

namespace kerare {

/// How much of each pixel a glyph covers.
struct GlyphCoverage {
  ivec2 corner{0};  ///< its top left, from the pen
  uvec2 size{0};
  Bytes texels;
};

/// One font, open in FreeType and in HarfBuzz.
class Typeface {
 public:
  /// It is an `Error` if FreeType cannot open it.
  Typeface(const std::shared_ptr<FT_LibraryRec_>& library, std::shared_ptr<const Font> font, int index);

  [[nodiscard]] bool has(char32_t point) const;
  [[nodiscard]] hb_font_t* shaper() const { return shaper_.get(); }
  /// Of the lengths that HarfBuzz gives.
  [[nodiscard]] float emsPerUnit() const;
  /// The ems from the middle of a line down to its baseline.
  [[nodiscard]] float baseline() const;

  /// At `size` pixels to the em, with the pen `shift` pixels to the right. Empty for a glyph that cannot be drawn.
  [[nodiscard]] GlyphCoverage rasterize(uint glyph, float size, float shift) const;

 private:
  std::shared_ptr<const Font> font_;
  std::shared_ptr<FT_FaceRec_> face_;
  std::shared_ptr<hb_font_t> shaper_;
};

/// Finds the system's fonts through fontconfig, and opens each when it is first needed.
class FontShelf {
 public:
  /// The first that has the character: the text's own font, and then the system's. Failing that, with a warning, the
  /// first of all. Null if there is no font.
  const Typeface* faceFor(const Widget::Text& text, char32_t point);
  /// The one that a text's lines are spaced by.
  const Typeface* mainFace(const Widget::Text& text) { return faceFor(text, U' '); }

 private:
  struct Candidates;

  const Typeface* open(const std::shared_ptr<const Font>& font, int index);
  const Typeface* systemFace(const std::string& name, char32_t point);

  std::shared_ptr<FT_LibraryRec_> library_;
  std::map<std::string, std::shared_ptr<Candidates>> named_;
  std::map<std::string, std::shared_ptr<const Font>> files_;  // null for one that cannot be read
  std::map<std::pair<const Font*, int>, Typeface> faces_;
  std::set<char32_t> missed_;
};

}  // namespace kerare
