#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "apps/program.hpp"
#include "kerare/light.hpp"

namespace kerare::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

class Commands : public ProgramTest {
 protected:
  void SetUp() override { addTriangle(); }
  [[nodiscard]] nlohmann::json jsonOf(const Words& arguments) const {
    return nlohmann::json::parse(succeed(kerare(arguments + Words{"--json"})));
  }
};

TEST_F(Commands, RenderNamesThePictureAfterItsInputAndRepeatsItself) {
  succeed(kerare({"render", "t.gltf", "--size", "48x32"}));
  const std::string first = contentOf("t.png");
  EXPECT_EQ(loadBitmap(folder / "t.png")->width, 48);
  succeed(kerare({"render", "t.gltf", "--size", "48x32"}));
  EXPECT_EQ(contentOf("t.png"), first);
  EXPECT_THAT(filesIn(), ElementsAre("t.gltf", "t.png"));
}

TEST_F(Commands, ADefaultNameSparesATexture) {
  folder.write("t.png", "a texture");
  expectFailure(render({"t.gltf"}), 1, "t.png: not replaced");
  EXPECT_EQ(contentOf("t.png"), "a texture");
}

TEST_F(Commands, RawIsExposureTimesRadianceAndValuesMayBeNegative) {
  succeed(render({"t.gltf", "--eye", "-9,-1,0", "--target", "-10,-1,0", "--sun", "-1,-1,0:3", "--time", "-1.5", "--set",
                  "exposure.compensation=-1", "--environment", "1,2,3", "--raw", "--exposure", "4", "-o", "a.exr"}));
  const auto picture = loadPanorama(folder / "a.exr");
  for (int channel = 0; channel < 3; ++channel) EXPECT_NEAR(picture->rgb[channel], 4 * (channel + 1), 0.05);
}

TEST_F(Commands, BadInputAndFailuresGiveStatusOne) {
  folder.write("cut.gltf", contentOf("t.gltf").substr(0, 200));
  folder.write("s.toml", "version = 1\n[settings]\nsampels = 1");
  expectFailure(render({"no\nsuch.glb"}), 1, "such.glb: cannot read: No such file");
  expectFailure(render({"cut.gltf"}), 1, "kerare: cut.gltf: ");
  expectFailure(render({"s.toml"}), 1, "s.toml: line 3: unknown setting");
  expectFailure(render({"t.gltf", "--environment", "no.hdr"}), 1, "no.hdr: cannot read");
  expectFailure(render({"t.gltf", "-o", "no/a.png"}), 1, "no/a.png: cannot write");
  expectFailure(render({"t.gltf", "--device", "abacus"}), 1, "no usable Vulkan device matches 'abacus'");
  expectFailure(Words{"env", "VK_DRIVER_FILES=none", "KERARE_FALLBACK_DRIVER=none"} + render({"t.gltf"}), 1,
                "no usable Vulkan device");
  EXPECT_THAT(filesIn(), ElementsAre("cut.gltf", "s.toml", "t.gltf"));
}

TEST_F(Commands, BadUsageGivesStatusTwo) {
  expectFailure(kerare({}), 2, "no command");
  expectFailure(kerare({"rendre"}), 2, "unknown command 'rendre'");
  expectFailure(kerare({"render"}), 2, "INPUT");
  expectFailure(render({"t.gltf", "--set", "sampels=2"}), 2, "did you mean 'samples'?");
  expectFailure(render({"t.gltf", "--turntable", "--frames", "2:3"}), 2, "--turntable=FRAMES");
  expectFailure(render({"t.gltf", "--frames", "2", "-o", "a.png"}), 2, "####");
  expectFailure(render({"t.gltf", "--each", "-o", "a.png"}), 2, "a folder");
  for (const Words& flag : std::vector<Words>{{"--wat"},
                                              {"--size", "0x5"},
                                              {"--eye", "1,2"},
                                              {"--fov", "180"},
                                              {"--sun", "0,0,0:1"},
                                              {"--exposure", "nan"},
                                              {"--preset", "best"},
                                              {"--frames", "5:4"},
                                              {"--fps", "1/0"},
                                              {"--camera", "7"},
                                              {"--animation", "walk"},
                                              {"--variant", "blue"},
                                              {"-o", "a.tiff"}}) {
    expectFailure(render(Words{"t.gltf"} + flag), 2, flag.back());
  }
}

TEST_F(Commands, HelpHasExamples) {
  for (const Words& command : {Words{}, {"render"}, {"encode"}, {"bench"}, {"info"}, {"settings"}}) {
    EXPECT_THAT(succeed(kerare(command + Words{"--help"})), HasSubstr("Examples:"));
  }
}

TEST_F(Commands, BenchPrintsTimesAndAdvancesAnimation) {
  const Words flags{"t.gltf", "--size", "32x24", "--preset", "draft", "--eye", "0,0,9", "--frames", "3"};
  const auto times = jsonOf(Words{"bench", "-o", "moving.png"} + flags);
  EXPECT_GT(times["frame_ms"].get<double>(), 0);
  EXPECT_EQ(times["frames"], 3);
  EXPECT_TRUE(times["passes"].at(0)["name"].is_string());
  EXPECT_GT(times["passes"].back()["ms"].get<double>(), 0);
  succeed(kerare(Words{"bench", "-o", "still.png", "--animation", "none"} + flags));
  EXPECT_NE(contentOf("moving.png"), contentOf("still.png"));
}

TEST_F(Commands, AModelThatItsOwnLightsLeaveBlackGetsTheStudio) {
  auto model = nlohmann::json::parse(contentOf("t.gltf"));
  model["extensions"]["KHR_lights_punctual"]["lights"] = {{{"type", "point"}, {"range", 0.1}}};
  model["nodes"][1] = {{"translation", {0, 0, -9}}, {"extensions", {{"KHR_lights_punctual", {{"light", 0}}}}}};
  model["scene"] = 1;
  folder.write("dark.gltf", model.dump());
  EXPECT_THAT(run(render({"dark.gltf"})).err, HasSubstr("studio"));
  succeed(render({"dark.gltf", "--environment", "studio", "-o", "studio.png"}));
  EXPECT_EQ(contentOf("dark.png"), contentOf("studio.png"));
}

TEST_F(Commands, TheManualListsTheSettingsOfThisBuild) {
  std::filesystem::copy(sourceFolder() / "docs/settings.md", folder.path());
  EXPECT_THAT(contentOf("settings.md"), testing::EndsWith(succeed(kerare({"settings", "--markdown"}))));
}

TEST_F(Commands, AovWritesTheChosenLayersAndTheCamera) {
  const Words view{"t.gltf", "--eye", "2,0,8", "--target", "2,0,0", "--exposure", "1", "--fps", "4"};
  succeed(render(view + Words{"--aov", "velocity,id", "--frames", "2", "-o", "f#.exr"}));
  EXPECT_THAT(filesIn(), ElementsAre("f0.exr", "f0.json", "f1.exr", "f1.json", "t.gltf"));
  EXPECT_THAT(contentOf("f1.exr"), AllOf(HasSubstr("velocity.X"), Not(HasSubstr("albedo.R"))));
  EXPECT_EQ(nlohmann::json::parse(contentOf("f1.json"))["ids"].size(), 1);
  succeed(render(view + Words{"--aov", "albedo", "-o", "still.exr"}));
  EXPECT_THAT(contentOf("still.exr"), AllOf(HasSubstr("albedo.R"), Not(HasSubstr("velocity.X"))));

  expectFailure(render(view + Words{"--aov", "depth,colour", "-o", "a.exr"}), 2, "--aov");
  expectFailure(render(view + Words{"--aov", "depth", "-o", "a.mp4"}), 2, "a picture");
  succeed(render(view + Words{"--aov", "depth,object", "-o", "toned.png"}));
  succeed(render(view + Words{"--aov", "depth,object", "--aov-format", "exr", "-o", "toned.jpg"}));
  EXPECT_THAT(filesIn(),
              testing::IsSupersetOf({"toned.png", "toned.depth.png", "toned.object.png", "toned.layers.exr"}));
}

TEST_F(Commands, InfoFollowsTheInputFlags) {
  EXPECT_EQ(jsonOf({"info", "t.gltf"})["clips"], nlohmann::json::parse(R"([{"name": "slide", "seconds": 2}])"));
  EXPECT_EQ(jsonOf({"info", "t.gltf", "t.gltf", "--scene", "two"})["triangles"], 4);
  EXPECT_EQ(jsonOf({"info", "t.gltf", "--time", "1", "--animation", "slide"})["bounds"][1][0], 3);
  EXPECT_EQ(jsonOf({"info", "t.gltf", "--time", "1", "--animation", "none"})["bounds"][1][0], 1);
  EXPECT_FALSE(jsonOf({"info"})["devices"].empty());
  EXPECT_EQ(jsonOf({"settings", "--set", "samples=7"})["samples"]["value"], 7);
  folder.write("in/s.toml", "version = 1\nmodel.file = '../t.gltf'");
  EXPECT_EQ(jsonOf({"info", "in/s.toml", "t.gltf"})["triangles"], 2);
  expectFailure(kerare({"info", "in/s.toml", "--confine"}), 1, "confined");
}

TEST_F(Commands, UpAndScaleConvertOnlyTheFormatsThatDoNotSay) {
  folder.write("t.obj", "v 0 0 0\nv 1000 0 0\nv 1000 2000 3000\nf 1 2 3");
  for (const auto& [axis, height] : {std::pair{"x", 1}, {"Y", 2}, {"z", 3}, {"-x", -1}, {"-y", -2}, {"-z", -3}}) {
    const auto bounds = jsonOf({"info", "t.obj", "--up", axis, "--scale", "0.001"})["bounds"];
    EXPECT_NEAR(bounds[height > 0 ? 1 : 0][1].get<double>(), height, 1e-5) << axis;
  }
  const Outcome gltf = run(kerare({"info", "t.gltf", "--scale", "2"}));
  EXPECT_THAT(gltf.err, HasSubstr("--up and --scale are for"));
  EXPECT_EQ(gltf.out, succeed(kerare({"info", "t.gltf"})));
  expectFailure(kerare({"info", "t.obj", "--up", "w"}), 2, "--up");
  expectFailure(kerare({"info", "t.obj", "--scale", "0"}), 2, "--scale");
}

TEST_F(Commands, ASceneFileSaysWhatFlagsDoAndFlagsOverrideIt) {
  folder.write("s.toml", R"(version = 1
    preset = "standard"
    settings = { exposure.auto = false, exposure.scale = 0.5 }
    environment.color = [1, 0.5, 0]
    model = [{ file = "t.gltf", variant = "red" }]
    camera = [{ eye = [0, 0, 5], fov = 30 }, { eye = [0, 0, -5] }])");
  const Words same{"t.gltf", "--variant", "red", "--eye", "0,0,5", "--target", "0,0,0", "--fov", "30"};
  succeed(render({"s.toml", "-o", "file.png"}));
  succeed(render(same + Words{"--environment", "1,0.5,0", "--exposure", "0.5", "-o", "flags.png"}));
  EXPECT_EQ(contentOf("file.png"), contentOf("flags.png"));
  const Words overrides{"--environment", "studio", "--exposure", "2", "--fov", "20", "--eye", "1,1,4"};
  succeed(render(Words{"s.toml", "-o", "file.png"} + overrides));
  succeed(render(same + overrides + Words{"-o", "flags.png"}));
  EXPECT_EQ(contentOf("file.png"), contentOf("flags.png"));
}

TEST_F(Commands, ABatchGoesOnPastABadFile) {
  addTriangle("-it's \"5%d\" $x.gltf");
  addTriangle("other/t.gltf");
  folder.write("bad.glb", "glTF");
  const Outcome outcome = run(render(
      {"--each", "demo:lights", "-it's \"5%d\" $x.gltf", "bad.glb", "t.gltf", "-o", "thumbs/", "--", "other/t.gltf"}));
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("kerare: bad.glb: "));
  EXPECT_THAT(outcome.err, HasSubstr("1 of 5 inputs failed"));
  EXPECT_THAT(filesIn("thumbs"), ElementsAre("-it's \"5%d\" $x.png", "lights.png", "t-2.png", "t.png"));
  succeed(render({"t.gltf", "-o", "-alone.png"}));
  for (const char* name : {"-it's \"5%d\" $x.png", "t.png", "t-2.png"}) {
    EXPECT_EQ(contentOf(std::string("thumbs/") + name), contentOf("-alone.png")) << name;
  }
}

}  // namespace
}  // namespace kerare::test
