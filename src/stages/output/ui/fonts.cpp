#include "stages/output/ui/fonts.hpp"

#include <fontconfig/fontconfig.h>
#include <ft2build.h>
#include <hb.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H

#include <algorithm>
#include <cmath>

#include "core/error.hpp"
#include "core/text.hpp"
#include "platform/paths.hpp"

namespace kerare {
namespace {

/// The values of one of a pattern's properties.
std::vector<std::string> fontProperty(const FcPattern* pattern, const char* property) {
  std::vector<std::string> values;
  FcChar8* value = nullptr;
  for (int i = 0; FcPatternGetString(pattern, property, i, &value) == FcResultMatch; ++i)
    values.emplace_back(reinterpret_cast<const char*>(value));
  return values;
}

/// fontconfig never fails, but gives the nearest font that it has.
void warnOfSubstitute(const std::string& wanted, const FcPattern* found) {
  const auto isWanted = [&](const std::string& name) { return lowerCase(name) == lowerCase(wanted); };
  const std::vector<std::string> generic{"sans-serif", "sans", "serif", "monospace", "mono", "system-ui"};
  const std::vector<std::string> families = fontProperty(found, FC_FAMILY);
  if (!families.empty() && std::ranges::none_of(generic, isWanted) && std::ranges::none_of(families, isWanted))
    warn("the font '{}' is not installed; '{}' stands in for it", wanted, families[0]);
}

}  // namespace

Typeface::Typeface(const std::shared_ptr<FT_LibraryRec_>& library, std::shared_ptr<const Font> font, int index)
    : font_(std::move(font)) {
  const Bytes& bytes = font_->bytes;
  FT_Face face = nullptr;
  if (FT_New_Memory_Face(library.get(), bytes.data(), std::ssize(bytes), index, &face) != 0)
    failInput("FreeType cannot open it");
  face_.reset(face, [library](FT_Face done) { FT_Done_Face(done); });
  const std::string_view file = asText(bytes);
  hb_blob_t* blob =
      hb_blob_create(file.data(), static_cast<unsigned>(file.size()), HB_MEMORY_MODE_READONLY, nullptr, nullptr);
  hb_face_t* tables = hb_face_create(blob, static_cast<unsigned>(index));
  shaper_.reset(hb_font_create(tables), hb_font_destroy);
  hb_face_destroy(tables);
  hb_blob_destroy(blob);
}

bool Typeface::has(char32_t point) const { return FT_Get_Char_Index(face_.get(), point) != 0; }

float Typeface::emsPerUnit() const { return 1 / static_cast<float>(hb_face_get_upem(hb_font_get_face(shaper()))); }

float Typeface::baseline() const { return static_cast<float>(face_->ascender + face_->descender) / 2 * emsPerUnit(); }

GlyphCoverage Typeface::rasterize(uint glyph, float size, float shift) const {
  FT_Face face = face_.get();
  // Light hinting moves nothing sideways, so the shaped advances hold.
  if (FT_Set_Char_Size(face, 0, std::lround(size * 64), 72, 72) != 0 ||
      FT_Load_Glyph(face, glyph, FT_LOAD_TARGET_LIGHT | FT_LOAD_NO_BITMAP) != 0 ||
      face->glyph->format != FT_GLYPH_FORMAT_OUTLINE)
    return {};
  FT_GlyphSlot slot = face->glyph;
  FT_Outline_Translate(&slot->outline, std::lround(shift * 64), 0);
  if (FT_Render_Glyph(slot, FT_RENDER_MODE_NORMAL) != 0) return {};
  const FT_Bitmap& bitmap = slot->bitmap;
  GlyphCoverage coverage{{slot->bitmap_left, -slot->bitmap_top}, {bitmap.width, bitmap.rows}, {}};
  for (std::ptrdiff_t y = 0; y < bitmap.rows; ++y) {
    const std::uint8_t* row = bitmap.buffer + y * bitmap.pitch;
    coverage.texels.insert(coverage.texels.end(), row, row + bitmap.width);
  }
  return coverage;
}

/// The system's fonts, from the likest to a name to the least like it.
struct FontShelf::Candidates {
  std::shared_ptr<FcFontSet> set;
  std::vector<const FcPattern*> outlined;

  explicit Candidates(const std::string& name) {
    FcPattern* parsed = FcNameParse(reinterpret_cast<const FcChar8*>(name.c_str()));
    if (parsed == nullptr) warn("'{}' is not the name of a font; the default one stands in for it", name);
    const std::shared_ptr<FcPattern> pattern(parsed != nullptr ? parsed : FcPatternCreate(), FcPatternDestroy);
    const std::vector<std::string> wanted = fontProperty(pattern.get(), FC_FAMILY);
    FcConfigSubstitute(nullptr, pattern.get(), FcMatchPattern);
    FcDefaultSubstitute(pattern.get());
    FcResult result{};
    if (FcFontSet* sorted = FcFontSort(nullptr, pattern.get(), FcFalse, nullptr, &result))
      set.reset(sorted, FcFontSetDestroy);
    for (int i = 0; set && i < set->nfont; ++i) {
      const std::vector<std::string> format = fontProperty(set->fonts[i], FC_FONTFORMAT);
      FcBool outlines = FcFalse;
      FcPatternGetBool(set->fonts[i], FC_OUTLINE, 0, &outlines);
      if (outlines == FcTrue && !format.empty() && (format[0] == "TrueType" || format[0] == "CFF"))
        outlined.push_back(set->fonts[i]);
    }
    if (outlined.empty()) warn("no font is installed, so text without a font file is not drawn");
    if (!outlined.empty() && wanted.size() == 1) warnOfSubstitute(wanted[0], outlined[0]);
  }
};

const Typeface* FontShelf::open(const std::shared_ptr<const Font>& font, int index) {
  if (FT_Library library = nullptr; !library_) {
    if (FT_Init_FreeType(&library) != 0) throw std::bad_alloc();
    library_.reset(library, FT_Done_FreeType);
  }
  return &faces_.try_emplace({font.get(), index}, library_, font, index).first->second;
}

const Typeface* FontShelf::systemFace(const std::string& name, char32_t point) {
  std::shared_ptr<Candidates>& candidates = named_[name];
  if (!candidates) candidates = std::make_shared<Candidates>(name);
  for (const FcPattern* pattern : candidates->outlined) {
    FcCharSet* characters = nullptr;
    int index = 0;
    FcPatternGetInteger(pattern, FC_INDEX, 0, &index);
    if (FcPatternGetCharSet(pattern, FC_CHARSET, 0, &characters) != FcResultMatch ||
        FcCharSetHasChar(characters, point) == FcFalse)
      continue;
    const std::string path = fontProperty(pattern, FC_FILE).at(0);
    const auto [file, isNew] = files_.try_emplace(path);
    try {
      if (isNew) file->second = loadFont(pathOf(path));
      if (file->second) return open(file->second, index);
    } catch (const Error& error) {
      warn("a font of the system is passed over: {}", error.what());
      file->second = nullptr;
    }
  }
  return nullptr;
}

const Typeface* FontShelf::faceFor(const Widget::Text& text, char32_t point) {
  constexpr std::size_t maxWarnings = 8;
  const Typeface* own = text.fontFile ? open(text.fontFile, 0) : nullptr;
  if (own != nullptr && (point == U' ' || own->has(point))) return own;
  if (const Typeface* found = systemFace(text.font, point); found != nullptr || point == U' ') return found;
  const Typeface* first = own != nullptr ? own : systemFace(text.font, U' ');
  if (first != nullptr && missed_.size() < maxWarnings && missed_.insert(point).second)
    warn("no font has the character U+{:04X}, which is drawn as a box", static_cast<uint>(point));
  return first;
}

}  // namespace kerare
