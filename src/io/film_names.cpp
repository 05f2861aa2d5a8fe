#include "io/film_names.hpp"

#include "kerare/video.hpp"
#include "platform/files.hpp"

namespace kerare {

bool VideoWriter::writes(const std::filesystem::path& path) {
  const std::string extension = extensionOf(path);
  return extension == ".mp4" || extension == ".webm" || extension == ".gif";
}

bool isVideoName(const std::filesystem::path& path) {
  const std::string extension = extensionOf(path);
  return VideoWriter::writes(path) || extension == ".mov" || extension == ".mkv";
}

}  // namespace kerare
