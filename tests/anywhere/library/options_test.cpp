#include <gmock/gmock.h>

#include <algorithm>
#include <kerare/kerare.hpp>
#include <map>

#include "anywhere/folder.hpp"

namespace kerare::test {
namespace {

bool holds(const std::string& option) {
  const std::vector<BuildOption> options = listBuildOptions();
  const auto found = std::ranges::find(options, option, &BuildOption::name);
  return found != options.end() ? found->isOn : throw std::logic_error("no option " + option);
}

Picture redPixel() { return {1, 1, PixelFormat::Srgb8, {255, 0, 0, 255}}; }

}  // namespace

TEST(BuildOptions, AnErrorNamesTheOptionIfAndOnlyIfItIsOff) {
  const ForeignFolder folder;
  Scene scene;
  const auto save = [&](const char* name) { return [&, name] { redPixel().save(folder.path / name); }; };
  const std::multimap<std::string, std::function<void()>> uses{
      {"KERARE_PNG", save("a.png")},
      {"KERARE_JPEG", save("a.jpg")},
      {"KERARE_WEBP", save("a.webp")},
      {"KERARE_AVIF", save("a.avif")},
      {"KERARE_TIFF", [&] { loadBitmap(folder.write("a.tif", {"II*\0....", 8})); }},
      {"KERARE_OPENEXR", [&] { loadPanorama(folder.write("a.exr", "\x76\x2f\x31\x01")); }},
      {"KERARE_FILES", [&] { scene.load(folder.write("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")); }},
      {"KERARE_FILES", [&] { loadSceneFile(scene, folder.write("a.toml", "version = 1\n")); }},
      {"KERARE_FILES", [&] { const SceneFileWriter writer(folder.path); }},
      {holds("KERARE_FILES") ? "KERARE_ASSIMP" : "KERARE_FILES", [&] { scene.load(folder.write("a.dae", "")); }},
      {"KERARE_VIDEO", [&] { const VideoWriter writer(folder.path / "a.txt", {}); }},
      {"KERARE_TEXT", [&] { loadFont(folder.write("a.ttf", "no font")); }},
      {"KERARE_EMBREE", [&] { castRay(scene, {}); }},
      {"KERARE_GLSLANG", [] { makeShader("#pragma kerare 1\nvoid surface(Point point, inout Surface surface) {}"); }},
      {"KERARE_DEMOS", [&] { scene.load("demo:none"); }}};
  for (const auto& [option, use] : uses) {
    const std::string message = messageOf(use);
    EXPECT_EQ(message.find("-D" + option + "=ON") == std::string::npos, holds(option)) << option << ": " << message;
  }
}

TEST(BuildOptions, PicturesHaveForeignNames) {
  const ForeignFolder folder;
  // A TGA of one red pixel, which even the core reads.
  const std::string_view tga("\0\0\2\0\0\0\0\0\0\0\0\0\1\0\1\0\x18\0\0\0\xff", 21);
  EXPECT_EQ(loadBitmap(folder.write(foreignName, tga))->rgba, redPixel().srgb8);
  EXPECT_THAT(messageOf([&] { loadBitmap(folder.path / "none"); }), testing::HasSubstr(foreignText));
  if (!holds("KERARE_PNG")) return;
  redPixel().save(folder.path / u8"я.png");
  EXPECT_EQ(Picture::load(folder.path / u8"я.png").srgb8, redPixel().srgb8);
}

TEST(BuildOptions, ModelsNameOtherFilesInUtf8) {
  if (!holds("KERARE_FILES")) GTEST_SKIP() << "this build reads no models";
  const ForeignFolder folder;
  folder.write(u8"ケ.mtl", "newmtl m\nKd 0 1 0\n");
  folder.write(u8"я.obj", "mtllib ケ.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
  std::vector<std::string> warnings;
  const WarningHandler former = setWarningHandler([&](const std::string& line) { warnings.push_back(line); });
  Scene scene;
  loadSceneFile(scene, folder.write("a.toml", "version = 1\n[[model]]\nfile = \"я.obj\"\n"));
  setWarningHandler(former);
  EXPECT_EQ(scene.statistics().triangles, 1U);
  EXPECT_THAT(warnings, testing::IsEmpty());
}

}  // namespace kerare::test
