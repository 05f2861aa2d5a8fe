#include "text_file.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <fstream>
#include <random>

#include "kerare/error.hpp"

namespace kerare::cli {

void saveText(const std::filesystem::path& path, std::string_view text) {
  std::error_code ignored;
  // A link stays a link: what it leads to is replaced.
  const std::filesystem::path target =
      std::filesystem::exists(path, ignored) ? std::filesystem::canonical(path, ignored) : path;
  const std::filesystem::path hidden = target.parent_path() / fmt::format(".kerare-{}.partial", std::random_device()());
  std::ofstream file(hidden, std::ios::binary);
  file << text;
  file.close();
  std::error_code cause(errno, std::generic_category());
  if (file) std::filesystem::rename(hidden, target, cause);
  if (file && !cause) return;
  std::filesystem::remove(hidden, ignored);
  throw Error(Error::Kind::Output, fmt::format("{}: cannot write it: {}", path.string(), cause.message()));
}

}  // namespace kerare::cli
