#pragma once

#include <filesystem>
#include <fstream>
#include <functional>
#include <random>
#include <string>

#include "kerare/error.hpp"

namespace kerare::test {

/// No one code page of Windows has all these characters, and the last lies beyond 16 bits.
inline constexpr const char8_t* foreignName = u8"ケラレ ü я 🎥";
inline constexpr const char* foreignText = "ケラレ ü я 🎥";

/// A new folder with that name, removed with all in it when this goes.
class ForeignFolder {
 public:
  ForeignFolder() { std::filesystem::create_directories(path); }
  ForeignFolder(const ForeignFolder&) = delete;
  ForeignFolder& operator=(const ForeignFolder&) = delete;
  ~ForeignFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path.parent_path(), ignored);
  }

  std::filesystem::path write(const std::filesystem::path& name, std::string_view content) const {
    std::ofstream(path / name, std::ios::binary) << content;
    return path / name;
  }

  const std::filesystem::path path =
      std::filesystem::temp_directory_path() / ("kerare-test-" + std::to_string(std::random_device()())) / foreignName;
};

/// The message of the `Error` that `work` throws, or "no error".
inline std::string messageOf(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace kerare::test
