// Compiles the renderer's own shaders again while it runs, with other code around them. Their sources are embedded.

#pragma once

#include <future>
#include <memory>
#include <string>
#include <vector>

#include "gpu/program.hpp"

namespace kerare::gpu {

struct Surroundings {
  std::string before, after;  ///< the first comes straight after `#version`
  bool int64 = true;
};

/// The compiler's messages if it refuses the source of `file`, which is relative to src/, with that code around it.
std::string findGlslErrors(std::string_view file, const Surroundings& code);

/// Such a shader, which is compiled on a thread of its own or found in the user's cache.
class Variant {
 public:
  /// It has the parameters and the constants of the model.
  Variant(const Shader& model, Surroundings code);

  [[nodiscard]] bool isReady() const;
  /// Waits for it. A device knows its pipelines by this address, so the variant must outlive those that use it.
  [[nodiscard]] const Shader& shader() const { return compiled_.get()->shader; }

 private:
  struct Compiled {
    std::vector<uint> words;
    Shader shader;
  };

  std::shared_future<std::unique_ptr<Compiled>> compiled_;
};

}  // namespace kerare::gpu
