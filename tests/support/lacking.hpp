#pragma once

#include <cstdlib>
#include <map>
#include <string>

#include "kerare/kerare.hpp"

namespace kerare::test {

/// A renderer under validation whose device lacks these features, as KERARE_WITHOUT lists them. Like the shared ones,
/// it is never destroyed.
inline Renderer& rendererWithout(const std::string& features) {
  static auto& made = *new std::map<std::string, Renderer>();
  if (!made.contains(features)) {
    setenv("KERARE_WITHOUT", features.c_str(), 1);
    made.try_emplace(features, RendererOptions{.validate = true});
    unsetenv("KERARE_WITHOUT");
  }
  return made.at(features);
}

/// One that takes the paths of a GPU, with every feature that the device has.
inline Renderer& gpuRenderer() { return rendererWithout("cpu-paths"); }

}  // namespace kerare::test
