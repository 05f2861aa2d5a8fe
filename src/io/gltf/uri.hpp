#pragma once

#include "platform/files.hpp"

namespace kerare::gltf {

bool isDataUri(std::string_view uri);
Bytes readDataUri(std::string_view uri);

/// The file that a URI names, relative to `folder`. Where none has that very name, it tries what tools write by
/// mistake: no percent-encoding, backslashes, the wrong letter case, and a path on the author's machine.
/// A URI of the network is an error, and with `confine` so is any that leads out of the folder, by a link or otherwise.
std::filesystem::path resolveUri(std::string_view uri, const std::filesystem::path& folder, bool confine);

Bytes decodeBase64(std::string_view text);
/// A `%` without two hexadecimal digits stays as it is, and so does `+`.
std::string decodePercents(std::string_view text);

}  // namespace kerare::gltf
