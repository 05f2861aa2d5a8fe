#include <gtest/gtest.h>

#include <map>

#include "shaders.hpp"

namespace kerare::test {
namespace {

/// Half floats and subgroup operations, which only variants may use.
bool isOptional(uint capability) { return capability == 9 || (capability >= 61 && capability <= 68); }

// lavapipe allows eight times as many threads as Vulkan promises, and has subgroups of one size.
TEST(Shaders, KeepToWhatEveryDeviceHas) {
  constexpr uint capability = 17, executionMode = 16, executionModeId = 331, constant = 43, specConstant = 50;
  constexpr uint localSize = 17, localSizeId = 38;
  uint computeShaders = 0;
  for (const gpu::Shader* shader : shaders::all()) {
    std::map<uint, uint> constants;
    std::span<const uint> sizes;
    bool byId = false;
    for (std::span code = shader->code.subspan(5); !code.empty(); code = code.subspan(code[0] >> 16U)) {
      const uint operation = code[0] & 0xffffU;
      EXPECT_FALSE(operation == capability && *shader->flag == 0 && isOptional(code[1])) << shader->name;
      if (operation == constant || operation == specConstant) constants[code[2]] = code[3];
      if ((operation == executionMode && code[2] == localSize) ||
          (operation == executionModeId && code[2] == localSizeId)) {
        sizes = code.subspan(3, 3);
        byId = operation == executionModeId;
      }
    }
    uint threads = 1;
    for (const uint size : sizes) threads *= byId ? constants.at(size) : size;
    EXPECT_LE(threads, 128) << shader->name;
    computeShaders += sizes.empty() ? 0 : 1;
  }
  EXPECT_GT(computeShaders, 30);
}

}  // namespace
}  // namespace kerare::test
