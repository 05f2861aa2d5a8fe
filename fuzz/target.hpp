#pragma once

#include <cstdlib>

#include "kerare/error.hpp"
#include "platform/files.hpp"

namespace kerare::fuzz {

/// Stops the run if a reader has let through what later code relies on it to refuse.
inline void require(bool holds) {
  if (!holds) std::abort();
}

/// An `Error` is the right answer to bad input. Any other exception ends the run as a crash.
template <typename Read>
int attempt(const Read& read) {
  setWarningHandler(nullptr);
  try {
    read();
  } catch (const Error& error) {
    require(*error.what() != 0);
  }
  return 0;
}

}  // namespace kerare::fuzz
