#include <sstream>

#include "apps/program.hpp"
#include "core/math.hpp"

namespace kerare::test {
namespace {

using OpenXr = ProgramTest;

TEST_F(OpenXr, EachEyeOfTheExampleSeesTheCubeWhereItIs) {
  if (!std::filesystem::exists(buildFolder() / "openxr_example")) GTEST_SKIP() << "OpenXR is not installed";
  Words command{"env", "XR_RUNTIME_JSON=" + (buildFolder() / "openxr-runtime/runtime.json").string(),
                "VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation",
                "VK_LAYER_ENABLES=VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT"};
  if (const auto driver = buildFolder() / "kerare-driver/lavapipe.json"; std::filesystem::exists(driver))
    command.push_back("VK_DRIVER_FILES=" + driver.string());
  const std::string output = succeed(command + Words{buildFolder() / "openxr_example"});
  ASSERT_EQ(output.find("Validation"), std::string::npos) << output;

  // From where the head starts. A pixel there is 10 mm wide, and the eyes are 64 mm apart.
  const dvec3 cube(0.2, -0.2, -0.8);
  std::istringstream rays(output);
  int count = 0;
  for (dvec3 from, way; rays >> from.x >> from.y >> from.z >> way.x >> way.y >> way.z; ++count)
    EXPECT_LT(glm::length(glm::cross(cube - from, way)), 0.01) << "ray " << count;
  EXPECT_EQ(count, 8) << output;
}

}  // namespace
}  // namespace kerare::test
