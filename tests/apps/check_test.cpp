#include <gmock/gmock.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>
#include <set>
#include <string>

#include "apps/program.hpp"
#include "inspection/guide.hpp"
#include "shaders.hpp"
#include "support/fault_layer.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;

class DeviceCheck : public ProgramTest {};

TEST_F(DeviceCheck, PassesAndRunsEveryStage) {
  const nlohmann::json report = nlohmann::json::parse(succeed(kerare({"check", "--json"})));
  EXPECT_TRUE(report["device"].contains("driver"));
  std::map<std::string, std::set<std::string>> stagesRunBy;
  for (const nlohmann::json& check : report["checks"]) {
    EXPECT_FALSE(check["answers"].empty());
    std::set<std::string>& stages = stagesRunBy[check["name"]];
    for (const auto& [pass, time] : check["passes"].items()) stages.insert(Guide::builtIn().pass(pass).stage);
  }
  // What these checks run is in no frame's list of passes, so only their answers show that they ran.
  const std::set<std::string> apart{"data_layers", "motion", "noise", "probes", "simulate", "streaming"};
  for (const auto& part : std::filesystem::directory_iterator(sourceFolder() / "src/stages")) {
    for (const auto& entry : std::filesystem::directory_iterator(part)) {
      const std::string stage = entry.path().filename();
      if (stage == "overlay") continue;  // it needs a window
      EXPECT_TRUE(stagesRunBy.contains(stage) && (apart.contains(stage) || stagesRunBy[stage].contains(stage)))
          << stage;
    }
  }
}

TEST_F(DeviceCheck, FailsTheStageWhoseShaderIsBroken) {
  const FaultLayer layer;
  const ScopedVariable portable("KERARE_WITHOUT", "int64");
  const ScopedVariable broken("KERARE_TEST_FAULTS",
                              "0 0 " + std::to_string(fingerprintOf(shaders::marchShafts.portable)));
  const Outcome outcome = run(kerare({"check", "shafts", "shade", "--device", "cpu", "-o", "pictures"}));
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out,
              testing::ContainsRegex("shade +ok .*shafts +FAILED .*a lamp's halo is .*1 of 2 checks passed"));
  EXPECT_THAT(filesIn("pictures"), testing::IsSupersetOf({"shade-1.exr", "shafts-1.exr"}));
}

TEST_F(DeviceCheck, GoesOnAfterItsDeviceIsLost) {
  const FaultLayer layer;
  const ScopedVariable lost("KERARE_TEST_FAULTS", "0 1");
  const Outcome outcome = run(kerare({"check", "raster", "shade", "--device", "cpu"}));
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, testing::ContainsRegex("raster +FAILED .*the device was lost.*shade +ok"));
  expectFailure(kerare({"check", "wings"}), 2, "'wings' is not one of raster, ");
}

class FailingProgram : public ProgramTest {};

TEST_F(FailingProgram, SaysOneLineAndLeavesNoHalfFile) {
  addTriangle();
  const FaultLayer layer;
  for (const auto& [faults, message] :
       {std::pair{"1", "out of memory"}, {"60", "out of memory"}, {"0 1", "was lost"}, {"0 2", "was lost"}}) {
    const ScopedVariable failing("KERARE_TEST_FAULTS", faults);
    expectFailure(render({"t.gltf", "--device", "cpu", "-o", "still.png"}), 1, message);
  }
  const ScopedVariable midway("KERARE_TEST_FAULTS", "0 20");
  expectFailure(render({"t.gltf", "--device", "cpu", "--frames", "40", "-o", "film.mp4"}), 1, "was lost");
  EXPECT_THAT(filesIn(), testing::ElementsAre("t.gltf"));

  expectFailure(render({"t.gltf", "--device", "cpu", "--frames", "40", "-o", "f##.png"}), 1, "was lost");
  const Words files = filesIn();
  EXPECT_TRUE(files.size() > 1 && files.size() < 41);
  for (const std::string& file : files) {
    if (file == "t.gltf") continue;
    EXPECT_THAT(contentOf(file), HasSubstr("IEND")) << file;
  }
}

}  // namespace
}  // namespace kerare::test
