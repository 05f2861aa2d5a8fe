#include "platform/variables.hpp"

#include <cstdlib>

namespace kerare {

std::optional<std::string> environmentVariable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? std::optional<std::string>(value) : std::nullopt;
}

ScopedVariable::ScopedVariable(const char* name, const std::string& value)
    : name_(name), old_(environmentVariable(name)) {
  ::setenv(name, value.c_str(), 1);
}

ScopedVariable::~ScopedVariable() { old_ ? ::setenv(name_, old_->c_str(), 1) : ::unsetenv(name_); }

}  // namespace kerare
