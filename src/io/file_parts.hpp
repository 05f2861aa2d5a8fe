#pragma once

#include <cstring>

#include "core/bytes.hpp"
#include "core/error.hpp"

namespace kerare {

/// A little-endian number, or an array of them, at a fixed place in a file's header.
template <typename Value = std::uint32_t>
Value headerField(ByteSpan bytes, std::size_t offset) {
  if (bytes.size() < offset + sizeof(Value)) failInput("byte {}: the file ends within its header", bytes.size());
  Value value{};
  std::memcpy(&value, &bytes[offset], sizeof value);
  return value;
}

/// The part that a header points to. An error calls it `what`.
inline ByteSpan partOfFile(ByteSpan bytes, std::uint64_t offset, std::uint64_t length, std::string_view what) {
  if (offset > bytes.size() || length > bytes.size() - offset)
    failInput("byte {}: the file ends before the end of {}", bytes.size(), what);
  return bytes.subspan(offset, length);
}

}  // namespace kerare
