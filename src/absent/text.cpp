#include "core/build_options.hpp"
#include "stages/output/ui/typesetting.hpp"

namespace kerare {

std::shared_ptr<const Font> loadFont(const std::filesystem::path&) { failWithout("KERARE_TEXT"); }
GlyphCoverage Typeface::rasterize(uint, float, float) const { failWithout("KERARE_TEXT"); }
SetText typeset(FontShelf&, const Widget::Text&, float) { failWithout("KERARE_TEXT"); }

}  // namespace kerare
