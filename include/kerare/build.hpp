#pragma once

#include <string>
#include <vector>

#include "kerare/export.hpp"

namespace kerare {

/// A part of Kerare that a build can leave out. To use one that is left out is an `Error`, which names the option.
struct BuildOption {
  std::string name;   ///< as CMake knows it, such as "KERARE_EMBREE"
  std::string gives;  ///< for people; the wording may change
  bool isOn = false;
};

/// Every option, and whether this build holds it. Later versions may list more.
KERARE_API std::vector<BuildOption> listBuildOptions();

}  // namespace kerare
