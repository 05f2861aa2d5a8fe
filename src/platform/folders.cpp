#include "platform/folders.hpp"

#include "platform/paths.hpp"
#include "platform/variables.hpp"

namespace kerare {

std::optional<std::filesystem::path> findCompanion(const char* variable, const char* name) {
  const std::optional<std::string> chosen = environmentVariable(variable);
  const std::filesystem::path file = chosen ? pathOf(*chosen) : libraryFolder() / pathOf(name);
  std::error_code ignored;
  return std::filesystem::is_regular_file(file, ignored) ? std::optional(file) : std::nullopt;
}

}  // namespace kerare
