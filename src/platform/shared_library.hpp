#pragma once

#include <string>
#include <string_view>

namespace kerare {

/// A library that is loaded while the program runs, and stays until it ends.
class SharedLibrary {
 public:
  /// A path, or a file's name to look for where the system does. It is empty if that cannot be loaded.
  explicit SharedLibrary(const std::string& file);

  static std::string fileName(std::string_view name, int majorVersion);

  explicit operator bool() const { return handle_ != nullptr; }

  /// It is an `Error` if there is none of this name.
  template <typename Signature>
  [[nodiscard]] Signature* function(const char* name) const {
    return reinterpret_cast<Signature*>(symbol(name));
  }

 private:
  [[nodiscard]] void* symbol(const char* name) const;

  std::string file_;
  void* handle_;
};

}  // namespace kerare
