#include "text_file.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <random>

#include "kerare/error.hpp"

namespace kerare::cli {

void saveText(const std::filesystem::path& path, std::string_view text) {
  std::error_code ignored;
  // A link stays a link: what it leads to is replaced.
  const std::filesystem::path target =
      std::filesystem::exists(path, ignored) ? std::filesystem::canonical(path, ignored) : path;
  const std::filesystem::path hidden = target.parent_path() / fmt::format(".kerare-{}.partial", std::random_device()());
  std::FILE* file = std::fopen(hidden.c_str(), "wbx");
  const bool written = file != nullptr && std::fwrite(text.data(), 1, text.size(), file) == text.size();
  if (file != nullptr && std::fclose(file) == 0 && written && std::rename(hidden.c_str(), target.c_str()) == 0) return;
  const int cause = errno;
  if (file != nullptr) std::filesystem::remove(hidden, ignored);
  throw Error(Error::Kind::Output, fmt::format("{}: cannot write it: {}", path.string(), std::strerror(cause)));
}

}  // namespace kerare::cli
