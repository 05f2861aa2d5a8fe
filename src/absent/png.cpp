#include "core/build_options.hpp"
#include "io/png_reader.hpp"
#include "io/png_writer.hpp"

namespace kerare {

uvec2 pngSize(ByteSpan) { failWithout("KERARE_PNG"); }
Bitmap decodePng(ByteSpan) { failWithout("KERARE_PNG"); }
std::vector<std::uint16_t> decodePngIn16Bits(ByteSpan) { failWithout("KERARE_PNG"); }
Bytes encodePng(unsigned, unsigned, ByteSpan, const std::string&) { failWithout("KERARE_PNG"); }
Bytes encodeSrgb16Png(unsigned, unsigned, std::span<const std::uint16_t>, const std::string&) {
  failWithout("KERARE_PNG");
}
Bytes encodeHdr10Png(unsigned, unsigned, std::span<const std::uint16_t>, const std::string&) {
  failWithout("KERARE_PNG");
}
Bytes encodeDataPng(unsigned, unsigned, std::span<const std::uint16_t>) { failWithout("KERARE_PNG"); }

}  // namespace kerare
