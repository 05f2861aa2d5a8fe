#pragma once

#include <optional>
#include <string>

namespace kerare {

std::optional<std::string> environmentVariable(const char* name);

}  // namespace kerare
