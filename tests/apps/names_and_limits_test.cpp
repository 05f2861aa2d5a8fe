#include <gmock/gmock.h>
#include <sys/resource.h>

#include "apps/program.hpp"
#include "platform/files.hpp"

namespace kerare::test {
namespace {

using testing::ElementsAre;

using OutputNames = ProgramTest;

TEST_F(OutputNames, AnInputsNameStaysText) {
  for (const char* name : {"Chair #2.gltf", "#{}#.gltf"}) addTriangle(name);
  const Words both = render({"--each", "Chair #2.gltf", "#{}#.gltf", "--frames", "7:7", "-o"});
  succeed(both + Words{"before/##{}.png"});
  EXPECT_THAT(filesIn("before"), ElementsAre("07#{}#.png", "07Chair #2.png"));
  succeed(both + Words{"after/{}##.png"});
  EXPECT_THAT(filesIn("after"), ElementsAre("#{}#07.png", "Chair #207.png"));
  succeed(both + Words{"none/{}.png"});
  EXPECT_THAT(filesIn("none"), ElementsAre("#{}#.png", "Chair #2.png"));
  expectFailure(render({"--each", "Chair #2.gltf", "--frames", "2", "-o", "none/{}.png"}), 2, "a name with ####");
}

class ProcessLimits : public ProgramTest {
 protected:
  static Words under(const std::string& limit) {
    return {"bash", "-c", "ulimit -c 0 " + limit + " && exec \"$@\"", "bash"};
  }
};

TEST_F(ProcessLimits, AFileOverTheSizeLimitIsAnErrorAndLeavesWhatWasThere) {
  succeed(render({"demo:materials", "--size", "96x96", "-o", "0.png"}));
  for (const std::string name : {"a.mp4", "a.gif"}) {
    folder.write(name, "before");
    expectFailure(under("-f 1") + kerare({"encode", "#.png", "--frames", "1", "-o", name}), 1,
                  name + ": ffmpeg failed: it was ended by signal 25 (File size limit");
    EXPECT_EQ(contentOf(name), "before");
  }
  const std::string before = contentOf("0.png");
  expectFailure(under("-f 1") + render({"demo:materials", "--size", "128x128", "-o", "0.png"}), 1, "ulimit -f");
  EXPECT_EQ(contentOf("0.png"), before);
  expectFailure(under("-f 1") + kerare({"settings"}), 1, "cannot write");
}

TEST_F(ProcessLimits, TheLibraryRaisesNoSignalAtTheSizeLimit) {
  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  const rlimit tight{1000, before.rlim_max};
  setrlimit(RLIMIT_FSIZE, &tight);
  const std::string fits = errorOf([&] { writeFile(folder / "a", Bytes(1000)); });
  const std::string over = errorOf([&] { writeFile(folder / "a", Bytes(1001)); });
  setrlimit(RLIMIT_FSIZE, &before);
  EXPECT_EQ(fits, "no error");
  EXPECT_THAT(over, testing::EndsWith("a: cannot write: File too large: ulimit -f allows 1000 bytes"));
  EXPECT_EQ(contentOf("a").size(), 1000);
}

TEST_F(ProcessLimits, APictureThatMemoryCannotHoldIsRefusedBeforeItIsDrawn) {
  if (succeed(kerare({"info"})).find("llvmpipe") == std::string::npos)
    GTEST_SKIP() << "no device that works in the memory of the process";
  addTriangle();
  // Its samples would take hours.
  const Words huge = render({"t.gltf", "--device", "cpu", "--samples", "4096", "-o", "a.png", "--size"});
  expectFailure(under("-d 3000000") + huge + Words{"30000x30000"}, 1,
                "out of memory: a picture of 30000x30000 needs about ");
  // Two eyes are not drawn in tiles.
  const Words stereo{"--set", "stereo.separation=0.06"};
  expectFailure(under("-d 2000000") + huge + Words{"8000x8000"} + stereo, 1,
                "out of memory: a picture of 8000x8000 needs about ");
  expectFailure(huge + Words{"40000x10"} + stereo, 2, "outside this device's limits");
  EXPECT_THAT(filesIn(), ElementsAre("t.gltf"));
}

using FittedCameras = ProgramTest;

TEST_F(FittedCameras, ASceneFilesAspectWidensTheViewUnlessAFlagSetsIt) {
  addTriangle();
  // Twice as wide as the picture, so the tangent of half the angle doubles: from 1/2 to 1.
  folder.write("s.toml",
               "version = 1\nmodel.file = 't.gltf'\ncamera = { eye = [0, 0, 2], fov = 53.130102, aspect = 2 }");
  const Words square = render({"s.toml", "--size", "32x32", "--exposure", "1"});
  succeed(square + Words{"-o", "fitted.png"});
  succeed(square + Words{"--fov", "90", "-o", "wide.png"});
  succeed(square + Words{"--fov", "53.130102", "-o", "narrow.png"});
  EXPECT_GT(psnrOf("fitted.png", "wide.png"), 50);
  EXPECT_LT(psnrOf("fitted.png", "narrow.png"), 35);
}

}  // namespace
}  // namespace kerare::test
