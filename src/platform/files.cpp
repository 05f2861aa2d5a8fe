#include "platform/files.hpp"

#include <random>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "platform/file_steps.hpp"

namespace kerare {

void failToRead(const std::filesystem::path& path, int code) {
  failInput("{}: cannot read: {}", textOf(path), std::generic_category().message(code));
}

void failToWrite(const std::filesystem::path& path, int code) {
  fail(Error::Kind::Output, "{}: cannot write: {}", textOf(path), std::generic_category().message(code));
}

void failToConnect(std::error_code cause) {
  fail(Error::Kind::Output, "cannot talk to another program: {}", cause.message());
}

void checkFileSize(const std::filesystem::path& path, std::size_t size) {
  if (size > limits::fileBytes)
    failInput("{}: {} bytes is over the limit of {}", textOf(path), size, limits::fileBytes);
}

std::filesystem::path hiddenNameBeside(const std::filesystem::path& path) {
  std::random_device random;
  return path.parent_path() / fmt::format(".kerare-{:08x}{:08x}.part", random(), random());
}

std::filesystem::path finalPathOf(const std::filesystem::path& path) {
  std::error_code ignored;
  const auto target = std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored);
  return target.empty() ? path : target;
}

void writeFile(const std::filesystem::path& path, ByteSpan bytes) {
  PendingFile file(path);
  file.write(bytes);
  file.commit();
}

std::string extensionOf(const std::filesystem::path& path) { return lowerCase(textOf(path.extension())); }

}  // namespace kerare
