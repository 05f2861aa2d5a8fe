#include "core/build_options.hpp"
#include "io/photo_writers.hpp"
#include "io/webp_reader.hpp"

namespace kerare {

uvec2 webpSize(ByteSpan) { failWithout("KERARE_WEBP"); }
Bitmap decodeWebp(ByteSpan) { failWithout("KERARE_WEBP"); }
Bytes encodeWebp(const Picture&, unsigned) { failWithout("KERARE_WEBP"); }

}  // namespace kerare
