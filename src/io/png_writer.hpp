#pragma once

#include "platform/files.hpp"

namespace kerare {

/// Encodes sRGB texels with straight alpha. An opaque picture is stored without its alpha.
Bytes encodePng(unsigned width, unsigned height, ByteSpan rgba, const std::string& xmp = "");
Bytes encodeSrgb16Png(unsigned width, unsigned height, std::span<const std::uint16_t> rgba,
                      const std::string& xmp = "");

/// The same for 16 bits of PQ with Rec. 2020 primaries, which a cICP chunk declares.
Bytes encodeHdr10Png(unsigned width, unsigned height, std::span<const std::uint16_t> rgba, const std::string& xmp = "");

/// One or three numbers for each pixel, which are no colours.
Bytes encodeDataPng(unsigned width, unsigned height, std::span<const std::uint16_t> values);

}  // namespace kerare
