#include "support/files.hpp"

#include <cstdlib>

#include "platform/files.hpp"

namespace kerare::test {

std::filesystem::path buildFolder() { return std::filesystem::canonical("/proc/self/exe").parent_path(); }

std::filesystem::path sourceFolder() {
  const char* named = std::getenv("KERARE_SOURCE");
  return named != nullptr ? named : buildFolder().parent_path();
}

std::filesystem::path asset(const std::string& name) {
  const char* named = std::getenv("KERARE_ASSETS");
  return (named != nullptr ? named : sourceFolder().parent_path() / "shared/assets") / name;
}

Scratch::Scratch() {
  std::string pattern = std::filesystem::temp_directory_path() / "kerare-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
  path_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path Scratch::write(const std::string& name, std::string_view content) const {
  std::filesystem::create_directories((path_ / name).parent_path());
  writeFile(path_ / name, asBytes(content));
  return path_ / name;
}

std::string errorOf(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

Warnings::Warnings() : previous_(setWarningHandler([this](const std::string& line) { lines.push_back(line); })) {}

Warnings::~Warnings() { setWarningHandler(std::move(previous_)); }

}  // namespace kerare::test
