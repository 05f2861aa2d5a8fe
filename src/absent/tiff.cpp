#include "core/build_options.hpp"
#include "io/tiff_reader.hpp"

namespace kerare {

uvec2 tiffSize(ByteSpan) { failWithout("KERARE_TIFF"); }
Bitmap decodeTiff(ByteSpan) { failWithout("KERARE_TIFF"); }

}  // namespace kerare
