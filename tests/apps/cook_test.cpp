#include <gmock/gmock.h>

#include "apps/program.hpp"

namespace kerare::test {
namespace {

using CookCommand = ProgramTest;

TEST_F(CookCommand, WritesAFileThatStandsForItsInput) {
  addTriangle();
  succeed(kerare({"cook", "t.gltf"}));
  succeed(render({"t.gltf", "--time", "1", "-o", "source.png"}));
  succeed(render({"t.kcook", "--time", "1", "-o", "cooked.png"}));
  EXPECT_EQ(contentOf("cooked.png"), contentOf("source.png"));
  expectFailure(kerare({"cook", "t.gltf", "-o", "t.gltf"}), 2, "must end in .kcook");
  expectFailure(kerare({"info", "t.kcook", "--scene", "1"}), 1, "another scene or variant");
  folder.write("t.gltf", contentOf("t.gltf") + " ");
  expectFailure(kerare({"info", "t.kcook"}), 1, "t.kcook: it is stale: 't.gltf' has changed");
}

}  // namespace
}  // namespace kerare::test
