#pragma once

#include <dlfcn.h>

#include <cstdlib>
#include <memory>
#include <string>

#include "layer/faults.hpp"
#include "support/files.hpp"

namespace kerare::test {

/// Puts the test layer under every instance that is made while it lives, also in other processes.
class FaultLayer {
 public:
  /// With `validated`, the validation layer lies over it, and so sees the device that it shows.
  explicit FaultLayer(bool validated = false)
      : path_("VK_LAYER_PATH", usualPath() + ":" + folder().string()),
        layers_("VK_INSTANCE_LAYERS",
                std::string(validated ? "VK_LAYER_KHRONOS_validation:" : "") + "VK_LAYER_KERARE_faults") {
    reset();
  }

  void reset() const { std::construct_at(faults_); }
  Faults* operator->() const { return faults_; }

 private:
  /// Debian 12's loader orders layers as it finds them, so ours comes last.
  static std::string usualPath() {
    const char* path = std::getenv("VK_LAYER_PATH");
    return path != nullptr ? path : "/usr/local/share/vulkan/explicit_layer.d:/usr/share/vulkan/explicit_layer.d";
  }
  static std::filesystem::path folder() { return buildFolder() / "fault-layer"; }

  ScopedVariable path_, layers_;
  // Never closed, so that the loader finds the same copy.
  Faults* faults_ = reinterpret_cast<Faults* (*)()>(
      dlsym(dlopen((folder() / "libkerare_fault_layer.so").c_str(), RTLD_NOW), "kerareFaults"))();
};

}  // namespace kerare::test
