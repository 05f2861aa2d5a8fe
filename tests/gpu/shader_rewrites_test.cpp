#include "gpu/shader_rewrites.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <vector>

#include "gpu/context.hpp"
#include "gpu/spirv.hpp"
#include "shaders.hpp"

namespace kerare::test {
namespace {

// scripts/test-drivers shows that they draw the same pictures, on the drivers that need them.
TEST(ShaderRewrites, LeaveEveryShaderValid) {
  const gpu::Device device({.validate = true});
  const gpu::Capabilities& has = device.capabilities();
  if (!has.rayQueries || !has.halfFloats) GTEST_SKIP() << "some shaders need a feature that the device lacks";
  for (const gpu::Shader* shader : shaders::all()) {
    const gpu::spirv::Module plain(gpu::withPlainAddresses(shader->portable));
    const auto holdsAPointer = [&](const gpu::spirv::Instruction& one) {
      return one[0] == gpu::spirv::TypeStruct &&
             std::ranges::any_of(one.begin() + 1, one.end(), [&](uint id) { return plain.references.contains(id); });
    };
    EXPECT_TRUE(std::ranges::none_of(plain.instructions, holdsAPointer)) << shader->name;
    device.replaceShader(*shader, plain.codeOf(plain.instructions));
    device.replaceShader(*shader, gpu::withLoadsByLane(shader->portable));
    EXPECT_EQ(device.context()->adapter.instance->takeMessages(), std::vector<std::string>()) << shader->name;
  }
}

}  // namespace
}  // namespace kerare::test
