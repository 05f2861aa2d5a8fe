#pragma once

#include <optional>
#include <string>

namespace kerare {

/// As UTF-8.
std::optional<std::string> environmentVariable(const char* name);

}  // namespace kerare
