#include <gmock/gmock.h>

#include "apps/program.hpp"

namespace kerare::test {
namespace {

using ArchitectsFlags = ProgramTest;

TEST_F(ArchitectsFlags, DoWhatTheSceneFileDoes) {
  addTriangle();
  folder.write("a.toml", R"(version = 1
look = "clay"
model = [{file = "t.gltf"}]
sky = {latitude = 48.86, longitude = 2.35, date = "2026-06-21T15:30+02:00", rotation = 20}
section = [{position = [0.2, 0, 0], normal = [-1, 0, 0]}]
camera = [{eye = [0, -1, 2], target = [0.3, 0.3, 0], upright = true, shift_x = 0.1, shift_y = -0.05}]
)");
  succeed(render({"a.toml", "-o", "file.png"}));
  const Words view =
      render({"t.gltf", "--look", "clay", "--place", "48.86,2.35", "--date", "2026-06-21T15:30+02:00", "--north", "20",
              "--eye", "0,-1,2", "--target", "0.3,0.3,0", "--upright", "--shift", "0.1,-0.05"});
  succeed(view + Words{"--section", "-x:0.2", "-o", "flags.png"});
  EXPECT_EQ(contentOf("flags.png"), contentOf("file.png"));
  succeed(view + Words{"-o", "uncut.png"});
  EXPECT_LT(psnrOf("uncut.png", "file.png"), 40);
}

TEST_F(ArchitectsFlags, MakeASequenceOfPanoramas) {
  addTriangle();
  succeed(render({"t.gltf", "--panorama", "equirectangular", "--size", "32x16", "--frames", "2", "-o", "p#.jpg"}));
  EXPECT_THAT(contentOf("p1.jpg"), testing::HasSubstr("GPano:ProjectionType=\"equirectangular\""));
}

TEST_F(ArchitectsFlags, NameWhatIsWrong) {
  addTriangle();
  for (const auto& [flags, message] : std::vector<std::pair<Words, std::string>>{
           {{"--shift", "1"}, "--shift: '1'"},
           {{"--panorama", "ball"}, "--panorama: 'ball'"},
           {{"--panorama", "cube_map"}, "six times as high as wide"},
           {{"--section", "w:1"}, "--section: 'w:1'"},
           {{"--section", "0,0,0:1,1,1"}, "--section: '0,0,0"},
           {{"--section", "y:1", "--cap-color", "2,0,0"}, "--cap-color: '2,0,0'"},
           {{"--date", "2026-06-21T12:00Z"}, "--place"},
           {{"--date", "2026-06-21T12:00", "--place", "0,0"}, "offset from UTC"},
           {{"--date", "2026-06-21T12:00Z", "--place", "91,0"}, "--place: '91,0'"}})
    expectFailure(render({"t.gltf"}) + flags, 2, message);
}

}  // namespace
}  // namespace kerare::test
