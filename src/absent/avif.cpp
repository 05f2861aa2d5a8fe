#include "core/build_options.hpp"
#include "io/avif_reader.hpp"
#include "io/photo_writers.hpp"

namespace kerare {

bool isAvif(ByteSpan bytes) { return bytes.size() > 12 && asText(bytes).substr(4, 7) == "ftypavi"; }
Picture decodeAvif(ByteSpan, bool) { failWithout("KERARE_AVIF"); }
Bytes encodeAvif(const Picture&, unsigned) { failWithout("KERARE_AVIF"); }

}  // namespace kerare
