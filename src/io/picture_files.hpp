#pragma once

#include <filesystem>

#include "core/bytes.hpp"
#include "kerare/picture.hpp"

namespace kerare {

inline constexpr unsigned defaultQuality = 90;

/// What `Picture::save` would write to a file of this name.
Bytes encodePictureFor(const Picture& picture, const std::filesystem::path& path, unsigned quality);

}  // namespace kerare
