#include "stages/output/ui/typesetting.hpp"

#include <fribidi.h>
#include <hb.h>

#include <algorithm>

#include "core/text.hpp"

namespace kerare {
namespace {

/// Whether a character takes the font of the one before it, since it only marks or steers that.
bool clingsToLetter(char32_t point) {
  const auto kind = hb_unicode_general_category(hb_unicode_funcs_get_default(), point);
  return kind == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK || kind == HB_UNICODE_GENERAL_CATEGORY_FORMAT ||
         kind == HB_UNICODE_GENERAL_CATEGORY_ENCLOSING_MARK;
}

/// The text between two line feeds.
class Paragraph {
 public:
  Paragraph(FontShelf& fonts, const Widget::Text& text, std::u32string_view points)
      : points_(points.begin(), points.end()), traits_(points.size()), spacing_(text.spacing) {
    if (points.empty()) return;
    const auto count = static_cast<FriBidiStrIndex>(points.size());
    std::vector<FriBidiCharType> types(points.size());
    std::vector<FriBidiBracketType> brackets(points.size());
    std::vector<FriBidiLevel> levels(points.size());
    fribidi_get_bidi_types(points_.data(), count, types.data());
    fribidi_get_bracket_types(points_.data(), count, types.data(), brackets.data());
    FriBidiParType direction = FRIBIDI_PAR_ON;
    if (fribidi_get_par_embedding_levels_ex(types.data(), brackets.data(), count, &direction, levels.data()) == 0)
      throw std::bad_alloc();

    hb_script_t script = HB_SCRIPT_COMMON;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const hb_script_t own = hb_unicode_script(hb_unicode_funcs_get_default(), points[i]);
      if (own != HB_SCRIPT_COMMON && own != HB_SCRIPT_INHERITED && own != HB_SCRIPT_UNKNOWN) {
        // Digits and punctuation go with the letters before them, or at the start with those after.
        for (std::size_t j = 0; script == HB_SCRIPT_COMMON && j < i; ++j) traits_[j].script = own;
        script = own;
      }
      const Typeface* face = !clingsToLetter(points[i]) ? fonts.faceFor(text, points[i])
                             : i > 0                    ? traits_[i - 1].face
                                                        : fonts.mainFace(text);
      traits_[i] = {face, script, levels[i]};
    }
  }

  /// Greedily: after a space or a hyphen, beside an ideograph, or failing those anywhere.
  void breakInto(std::vector<SetText::Line>& lines, float widest) const {
    std::vector<float> advances(points_.size());
    SetText::Line whole = shapeLine(0, points_.size(), &advances);
    if (whole.width <= widest) return lines.push_back(std::move(whole));
    for (std::size_t begin = 0, end = 0; begin < points_.size(); begin = end) {
      std::size_t chance = begin;
      for (float width = 0; end < points_.size(); ++end) {
        if (end > begin && mayBreakBefore(end)) chance = end;
        width += advances[end];
        if (end > begin && advances[end] > 0 && points_[end] != U' ' && width - spacing_ > widest) break;
      }
      if (end < points_.size() && chance > begin) end = chance;
      std::size_t last = end;
      while (last > begin && points_[last - 1] == U' ') --last;
      lines.push_back(shapeLine(begin, last, nullptr));
    }
  }

 private:
  /// Characters that share these are shaped together.
  struct Traits {
    const Typeface* face = nullptr;
    hb_script_t script = HB_SCRIPT_COMMON;
    FriBidiLevel level = 0;  // odd from right to left

    bool operator==(const Traits&) const = default;
  };
  struct Run {
    std::size_t begin, end;
    Traits traits;
  };

  [[nodiscard]] bool mayBreakBefore(std::size_t at) const {
    const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), points_[at]);
    const uint before = points_[at - 1];
    return points_[at] != U' ' && (before == U' ' || before == U'-' || before == 0x200b || script == HB_SCRIPT_HAN ||
                                   script == HB_SCRIPT_HIRAGANA || script == HB_SCRIPT_KATAKANA);
  }

  /// From left to right, by rule L2 of UAX #9.
  [[nodiscard]] std::vector<Run> runsOf(std::size_t begin, std::size_t end) const {
    std::vector<Run> runs;
    int highest = 0;
    for (std::size_t i = begin; i < end; ++i) {
      if (runs.empty() || runs.back().traits != traits_[i]) runs.push_back({i, i, traits_[i]});
      ++runs.back().end;
      highest = std::max<int>(highest, traits_[i].level);
    }
    for (int level = highest; level > 0; --level) {
      const auto isWithin = [level](const Run& run) { return run.traits.level >= level; };
      for (auto first = runs.begin(), last = first; first != runs.end(); first = last) {
        first = std::find_if(first, runs.end(), isWithin);
        last = std::find_if_not(first, runs.end(), isWithin);
        std::reverse(first, last);
      }
    }
    return runs;
  }

  /// `advances` gets each cluster's width at its first character.
  SetText::Line shapeLine(std::size_t begin, std::size_t end, std::vector<float>* advances) const {
    SetText::Line line;
    // Spaced letters must not join into ligatures.
    const hb_feature_t ligatures{HB_TAG('l', 'i', 'g', 'a'), spacing_ == 0 ? 1U : 0U, 0, ~0U};
    for (const auto& [first, last, traits] : runsOf(begin, end)) {
      const std::unique_ptr<hb_buffer_t, void (*)(hb_buffer_t*)> buffer(hb_buffer_create(), hb_buffer_destroy);
      hb_buffer_add_utf32(buffer.get(), points_.data(), static_cast<int>(end), static_cast<unsigned>(first),
                          static_cast<int>(last - first));
      hb_buffer_set_direction(buffer.get(), traits.level % 2 == 0 ? HB_DIRECTION_LTR : HB_DIRECTION_RTL);
      hb_buffer_set_script(buffer.get(), traits.script);
      hb_shape(traits.face->shaper(), buffer.get(), &ligatures, 1);
      unsigned count = 0;
      const hb_glyph_info_t* glyphs = hb_buffer_get_glyph_infos(buffer.get(), &count);
      const hb_glyph_position_t* places = hb_buffer_get_glyph_positions(buffer.get(), nullptr);
      const float unit = traits.face->emsPerUnit();
      for (unsigned i = 0; i < count; ++i) {
        const bool endsCluster = i + 1 == count || glyphs[i + 1].cluster != glyphs[i].cluster;
        const float advance = static_cast<float>(places[i].x_advance) * unit + (endsCluster ? spacing_ : 0);
        line.glyphs.push_back({traits.face, glyphs[i].codepoint,
                               vec2(line.width, 0) + vec2(places[i].x_offset, -places[i].y_offset) * unit});
        line.width += advance;
        if (advances != nullptr) (*advances)[glyphs[i].cluster] += advance;
      }
    }
    if (!line.glyphs.empty()) line.width -= spacing_;
    return line;
  }

  std::vector<std::uint32_t> points_;
  std::vector<Traits> traits_;
  float spacing_;
};

}  // namespace

SetText typeset(FontShelf& fonts, const Widget::Text& text, float widest) {
  const Typeface* main = text.string.empty() ? nullptr : fonts.mainFace(text);
  if (main == nullptr) return {};
  SetText set{.baseline = main->baseline()};
  std::u32string points = codePointsOf(text.string);
  std::ranges::replace(points, U'\t', U' ');
  std::erase_if(points, [](char32_t point) { return point < U' ' && point != U'\n'; });
  for (std::size_t begin = 0, end = 0; begin < points.size(); begin = end + 1) {
    end = std::min(points.find(U'\n', begin), points.size());
    Paragraph(fonts, text, std::u32string_view(points).substr(begin, end - begin)).breakInto(set.lines, widest);
  }
  for (const SetText::Line& line : set.lines) set.width = std::max(set.width, line.width);
  return set;
}

}  // namespace kerare
