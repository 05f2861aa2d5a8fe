#pragma once

#include "core/files.hpp"

namespace kerare::gltf {

/// The bytes of a data URI, or of the file that a URI names, relative to `folder`. Nothing is fetched from a network.
Bytes readUri(std::string_view uri, const std::filesystem::path& folder);

Bytes decodeBase64(std::string_view text);
/// A `%` without two hexadecimal digits stays as it is, and so does `+`.
std::string decodePercents(std::string_view text);

}  // namespace kerare::gltf
