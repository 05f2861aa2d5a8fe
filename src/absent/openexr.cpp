#include "core/build_options.hpp"
#include "io/exr.hpp"

namespace kerare {

Panorama decodeExr(ByteSpan, ExrUse, const std::string&) { failWithout("KERARE_OPENEXR"); }
Picture decodeExrPicture(ByteSpan) { failWithout("KERARE_OPENEXR"); }
Bytes encodeExr(unsigned, unsigned, const std::vector<ExrChannel>&, Projection) { failWithout("KERARE_OPENEXR"); }

}  // namespace kerare
