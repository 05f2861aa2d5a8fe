#include "platform/variables.hpp"

#include <windows.h>

#include "platform/paths.hpp"

namespace kerare {

std::optional<std::string> environmentVariable(const char* name) {
  const std::filesystem::path wideName = pathOf(name);
  const DWORD room = ::GetEnvironmentVariableW(wideName.c_str(), nullptr, 0);
  if (room == 0) return std::nullopt;
  std::wstring value(room, 0);
  value.resize(::GetEnvironmentVariableW(wideName.c_str(), value.data(), room));
  return textOf(value);
}

}  // namespace kerare
