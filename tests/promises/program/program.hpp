// A program written against the first release, which calls each of its public functions. Frozen: every later release
// must build and run it as it is.
#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>

namespace kerare::first_release {

inline void require(bool holds, const std::string& what) {
  if (!holds) throw std::logic_error("broken promise: " + what);
}

void checkMembers();
/// `stored` holds files of version 1.
void useScenes(const std::filesystem::path& stored);
/// Writes into the current folder.
void useRenderers();

}  // namespace kerare::first_release
