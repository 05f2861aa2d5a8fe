#include "apps/program.hpp"

namespace kerare::test {
namespace {

using InBetween = ProgramTest;

TEST_F(InBetween, AFilmIsNearOneThatIsDrawnAndTheSameInPieces) {
  addTriangle();
  const Words film{"t.gltf", "--size", "96x48",       "--eye", "2,0.5,5",    "--target", "2,0.5,0",
                   "--fps",  "4",      "--animation", "slide", "--exposure", "1"};
  succeed(render(film + Words{"--frames", "0:4", "-o", "drawn#.png"}));
  succeed(render(film + Words{"--frames", "0:4", "--in-between", "1", "-o", "made#.png"}));
  succeed(render(film + Words{"--frames", "3:3", "--in-between", "1", "-o", "piece#.png"}));
  EXPECT_GT(psnrOf("made2.png", "drawn2.png"), 45);
  EXPECT_GT(psnrOf("made3.png", "drawn3.png"), psnrOf("drawn2.png", "drawn3.png") + 8);
  EXPECT_NE(contentOf("made3.png"), contentOf("drawn3.png"));
  EXPECT_EQ(contentOf("piece3.png"), contentOf("made3.png"));
  expectFailure(render({"t.gltf", "--in-between", "1"}), 2, "is for a film");
}

}  // namespace
}  // namespace kerare::test
