// The formats that trade detail for size. Each takes a quality from 1 to 100, names its colour space, and names Kerare
// as its maker within its first or last kilobyte.
#pragma once

#include "core/bytes.hpp"
#include "kerare/picture.hpp"

namespace kerare {

inline constexpr std::string_view makerXmp =
    R"(<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">)"
    R"(<rdf:Description rdf:about="" xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmp:CreatorTool="Kerare"/>)"
    R"(</rdf:RDF></x:xmpmeta>)";

/// From `Srgb8`, laid over white in linear light.
Bytes encodeJpeg(const Picture& picture, unsigned quality);

/// From `Srgb8`.
Bytes encodeWebp(const Picture& picture, unsigned quality);

/// In 8 bits from `Srgb8`, and in 10 from `Srgb16` or `Hdr10`.
Bytes encodeAvif(const Picture& picture, unsigned quality);

}  // namespace kerare
