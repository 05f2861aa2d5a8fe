#include "platform/variables.hpp"

#include <cstdlib>

namespace kerare {

std::optional<std::string> environmentVariable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? std::optional<std::string>(value) : std::nullopt;
}

}  // namespace kerare
