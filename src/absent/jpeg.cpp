#include "core/build_options.hpp"
#include "io/jpeg_reader.hpp"
#include "io/photo_writers.hpp"

namespace kerare {

uvec2 jpegSize(ByteSpan) { failWithout("KERARE_JPEG"); }
Bitmap decodeJpeg(ByteSpan) { failWithout("KERARE_JPEG"); }
Bytes encodeJpeg(const Picture&, unsigned) { failWithout("KERARE_JPEG"); }

}  // namespace kerare
