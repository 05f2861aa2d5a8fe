#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "apps/program.hpp"
#include "kerare/kerare.hpp"

namespace kerare::test {
namespace {

class Shop : public ProgramTest {
 protected:
  void SetUp() override { addTriangle(); }
};

TEST_F(Shop, ABatchBecomesJpegsWithShadowsAndAWhiteEdge) {
  addTriangle("u.gltf");
  const Words batch = render({"--each", "t.gltf", "u.gltf", "--size", "96x96", "--background", "white", "--margin",
                              "0.2", "--set", "ground.resolution=64", "--set", "ground.border=0.5", "--quality", "95"});
  succeed(batch + Words{"--ground", "shadow", "-o", "shop/{}.jpg"});
  succeed(batch + Words{"-o", "{}.jpg"});
  EXPECT_EQ(filesIn("shop"), (Words{"t.jpg", "u.jpg"}));
  EXPECT_LT(psnrOf("t.jpg", "shop/t.jpg"), 50);
  const std::vector<std::uint8_t> pixels = Picture::load(folder / "shop/u.jpg").srgb8;
  EXPECT_THAT(std::vector(pixels.end() - 4L * 96, pixels.end()), testing::Each(255));
}

TEST_F(Shop, ABatchReplacesItsOwnPicturesButNoTexture) {
  for (const std::string extension : {".jpg", ".webp", ".avif"}) {
    const Words batch = render({"--each", "t.gltf", "-o", "{}" + extension});
    succeed(batch);
    succeed(batch);
    folder.write("t" + extension, "a texture");
    EXPECT_THAT(run(batch).err, testing::HasSubstr("may be a texture"));
    EXPECT_EQ(contentOf("t" + extension), "a texture");
  }
}

TEST_F(Shop, FlagsAndASceneFileGiveTheSameShot) {
  folder.write("s.toml", R"(version = 1
    model.file = "t.gltf"
    environment = { studio = "contrast", rotation = 20 }
    framing = { azimuth = -30, elevation = 40, margin = 0.2 }
    settings = { ground.mode = "shadow", ground.reflection = 0.5 })");
  succeed(render({"s.toml", "--set", "ground.resolution=32", "-o", "a.png"}));
  succeed(render({"t.gltf", "--set", "ground.resolution=32", "--environment", "studio:contrast",
                  "--environment-rotation", "20", "--azimuth", "-30", "--elevation", "40", "--margin", "0.2",
                  "--ground", "reflection", "-o", "b.png"}));
  EXPECT_EQ(contentOf("a.png"), contentOf("b.png"));
}

TEST_F(Shop, SequencesTakeEveryFormatAndCompareReadsThem) {
  succeed(render({"t.gltf", "--raw", "--frames", "1", "--bits", "16", "-o", "#.png"}));
  EXPECT_EQ(Picture::loadInFull(folder / "0.png").format, PixelFormat::Srgb16);
  for (const std::string extension : {".jpg", ".webp", ".avif", ".exr"}) {
    succeed(render({"t.gltf", "--raw", "--frames", "1", "-o", "#" + extension}));
    const auto result =
        nlohmann::json::parse(succeed(kerare({"compare", "0.png", "0" + extension, "--json", "-o", "d.png"})));
    EXPECT_GT(result["psnr"], 35) << extension;
    EXPECT_LT(result["flip"], 0.06) << extension;
  }
  EXPECT_EQ(Picture::load(folder / "d.png").width, 32);
  EXPECT_EQ(succeed(kerare({"compare", "0.jpg", "0.jpg"})), "PSNR: inf dB\nFLIP: 0.0000\n");
  expectFailure(kerare({"compare", "0.png", "t.gltf"}), 1, "t.gltf");
  expectFailure(kerare({"compare", "0.png", "0.jpg", "-o", "0.png"}), 2, "another file");
  expectFailure(kerare({"compare", "0.png"}), 2, "PICTURE");
}

TEST_F(Shop, BadFlagsAreNamed) {
  for (const Words& flags : {Words{"--quality", "101"},
                             {"--quality", "80"},
                             {"--bits", "12"},
                             {"--bits", "16", "-o", "a.jpg"},
                             {"--bits", "16", "--frames", "1", "-o", "a.mp4"},
                             {"--hdr", "-o", "a.webp"},
                             {"--ground", "grass"},
                             {"--margin", "0.5"},
                             {"--elevation", "91"},
                             {"--azimuth", "1", "--eye", "1,1,1"},
                             {"--environment-rotation", "left"}}) {
    expectFailure(render({"t.gltf"}) + flags, 2, flags[0]);
  }
  expectFailure(render({"t.gltf", "--environment", "studio:loft"}), 2, "the studios are");
  EXPECT_EQ(filesIn(), Words{"t.gltf"});
}

}  // namespace
}  // namespace kerare::test
