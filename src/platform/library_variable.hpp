#pragma once

#include <mutex>
#include <string>
#include <string_view>
#include <vector>

namespace kerare {

/// For as long as it lives, one loaded library finds an environment variable when it looks from this thread. The
/// environment itself is not changed, so other threads, other libraries and child processes see nothing.
/// On Linux, the only system with a fallback driver, it points the library's imports of getenv at a function that knows
/// the variable, and then back.
class LibraryVariable {
 public:
  /// `library` is the name of its file, up to the first dot or dash.
  LibraryVariable(std::string_view library, std::string name, std::string value);
  LibraryVariable(const LibraryVariable&) = delete;
  LibraryVariable& operator=(const LibraryVariable&) = delete;
  ~LibraryVariable();

  /// False if the library is not loaded, or its imports cannot be changed.
  [[nodiscard]] bool isShown() const { return !changed_.empty(); }

  struct Import {
    void** slot;
    void* target;
    bool readOnly;
  };

 private:
  std::unique_lock<std::mutex> turn_;
  std::string name_, value_;
  std::vector<Import> changed_;
};

}  // namespace kerare
