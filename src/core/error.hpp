#pragma once

#include <fmt/format.h>

#include <string>
#include <utility>

#include "kerare/error.hpp"

namespace kerare {

template <typename... Args>
[[noreturn]] void fail(Error::Kind kind, fmt::format_string<Args...> format, Args&&... args) {
  throw Error(kind, fmt::format(format, std::forward<Args>(args)...));
}

template <typename... Args>
[[noreturn]] void failInput(fmt::format_string<Args...> format, Args&&... args) {
  fail(Error::Kind::Input, format, std::forward<Args>(args)...);
}

template <typename... Args>
[[noreturn]] void failUsage(fmt::format_string<Args...> format, Args&&... args) {
  fail(Error::Kind::Usage, format, std::forward<Args>(args)...);
}

/// Runs `work`, and puts `place` in front of any error that it throws.
template <typename Work>
auto within(const std::string& place, Work&& work) {
  try {
    return std::forward<Work>(work)();
  } catch (const Error& error) {
    throw Error(error.kind(), place + ": " + error.what());
  }
}

void emitWarning(const std::string& message);

template <typename... Args>
void warn(fmt::format_string<Args...> format, Args&&... args) {
  emitWarning(fmt::format(format, std::forward<Args>(args)...));
}

}  // namespace kerare
