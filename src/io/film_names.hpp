// Which files are videos. Even a build without video must know, to name the option that it lacks.
#pragma once

#include <filesystem>

namespace kerare {

/// Whether the name is that of a kind of file that is read as a video.
bool isVideoName(const std::filesystem::path& path);

}  // namespace kerare
