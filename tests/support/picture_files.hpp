#pragma once

// Small picture files, as tests need them.

#include <string>

#include "core/bytes.hpp"
#include "core/math.hpp"

namespace kerare::test {

/// Each number is little-endian, and takes as many bytes as its digit in `widths` says.
Bytes packed(std::string_view widths, const std::vector<std::int64_t>& numbers);
Bytes joined(const std::vector<Bytes>& parts);

struct Ktx2Extras {
  Bytes descriptor, global;
  std::string key, value;
};
Bytes ktx2Of(uvec2 size, uint format, const Bytes& level, uint scheme = 0, const Ktx2Extras& extras = {});

/// How a JPEG is to be stored. The spaces are libjpeg's.
struct JpegCoding {
  int given, stored;
  std::vector<uvec2> sampling{};  ///< of each component; 1 by 1 if left out
  bool progressive = false;
};
/// 96x96, whose left half has the first colour and whose right half the second.
Bytes jpegOf(const Bytes& left, const Bytes& right, const JpegCoding& coding);

}  // namespace kerare::test
