#include <ft2build.h>
#include FT_FREETYPE_H

#include "core/error.hpp"
#include "platform/files.hpp"
#include "scene/ui.hpp"

namespace kerare {

std::shared_ptr<const Font> loadFont(const std::filesystem::path& path) {
  Font font{readFile(path)};
  FT_Library library = nullptr;
  if (FT_Init_FreeType(&library) != 0) throw std::bad_alloc();
  FT_Face face = nullptr;
  const bool usable = FT_New_Memory_Face(library, font.bytes.data(), std::ssize(font.bytes), 0, &face) == 0 &&
                      FT_IS_SCALABLE(face) && FT_IS_SFNT(face);
  FT_Done_FreeType(library);
  // FreeType unpacks web fonts, but HarfBuzz does not.
  if (!usable || asText(font.bytes).starts_with("wOF"))
    failInput("{}: not a TrueType or OpenType font with outlines", textOf(path));
  return std::make_shared<const Font>(std::move(font));
}

}  // namespace kerare
