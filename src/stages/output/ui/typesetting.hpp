#pragma once

#include "stages/output/ui/fonts.hpp"

namespace kerare {

/// Glyphs in lines. Lengths are in ems.
struct SetText {
  struct Glyph {
    const Typeface* face;
    uint index;
    vec2 offset;  ///< from the left end of its line's baseline, with Y down
  };
  struct Line {
    std::vector<Glyph> glyphs;  ///< from left to right
    float width = 0;
  };

  std::vector<Line> lines;
  float width = 0;
  float baseline = 0;  ///< below the middle of a line
};

/// Orders text by Unicode's bidirectional algorithm (UAX #9), shapes it, and breaks it into lines of at most `widest`.
SetText typeset(FontShelf& fonts, const Widget::Text& text, float widest);

}  // namespace kerare
