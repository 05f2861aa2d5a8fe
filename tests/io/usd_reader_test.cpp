#include "core/error.hpp"
#include "io/meshes/triangulate.hpp"
#include "io/model_files.hpp"
#include "platform/child.hpp"
#include "support/files.hpp"
#include "support/loaded.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;

bool pythonRuns(const std::string& code) {
  Child python;
  return !python.start({"python3", "-c", code}, {}) && python.wait().succeeded();
}

class Usd : public testing::Test {
 protected:
  void SetUp() override {
    static const bool installed = pythonRuns("import pxr.Usd");
    if (!installed) GTEST_SKIP() << "python3 has no usd-core; scripts/test installs it";
  }

  Scratch folder;
  Warnings warnings;
  std::filesystem::path stage = sourceFolder() / "tests/io/exports/stage.usda";
};

TEST_F(Usd, AStageMovesInMetresWithYUp) {
  Scene scene = loaded(stage);
  EXPECT_THAT(warnings.lines, testing::ElementsAre(testing::EndsWith("stage.usda: left out: DomeLight")));
  EXPECT_THAT(boundsNamed(scene, "Ell").high, isAt(2, 2, 0));
  EXPECT_THAT(boundsNamed(scene, "Posts").high, isAt(10.5, 0.5, 2));
  scene.setTime(0.5);
  EXPECT_THAT(boundsNamed(scene, "Ell").low, isAt(-2, 0, 0));
  EXPECT_NEAR(boundsNamed(scene, "Skin").high.x, 3, 1e-4);
  EXPECT_NEAR(boundsNamed(scene, "Skin").high.y, 3, 1e-4);

  const Camera eye = cameraNamed(scene, "Eye");
  EXPECT_THAT(eye.eye, isAt(0, 1, 5));
  EXPECT_THAT(directionOf(eye), isAt(0, 0, -1));
  EXPECT_NEAR(eye.fov, 90, 1e-4);
  // A ball of 1 m and 10 cd/m².
  EXPECT_NEAR(lightNamed(scene, "Bulb").intensity, 10 * pi, 1e-4);
  EXPECT_EQ(lightNamed(scene, "Window").type, Light::Type::Rectangle);
  EXPECT_EQ(lightNamed(scene, "Window").width, 3);
}

TEST_F(Usd, APackageBringsItsMaterialAndItsPicture) {
  const std::string package = folder / "t.usdz";
  ASSERT_TRUE(pythonRuns(
      fmt::format("from pxr import UsdUtils; UsdUtils.CreateNewUsdzPackage('{}', '{}')", stage.string(), package)));
  const Model model = readModelFile(package, {.confine = true});
  const auto& [geometry, index] = model.meshes.at(0).at(0);
  const Material& paint = model.materials.at(index);
  ASSERT_TRUE(paint.baseColorTexture.bitmap);
  EXPECT_EQ(paint.baseColorTexture.bitmap->width, 16);
  EXPECT_THAT(lookUp(paint.baseColorTexture, 1, 0), isAt(0, 2, 0));
  EXPECT_EQ(paint.alphaMode, Material::AlphaMode::Mask);
  EXPECT_EQ(paint.alphaCutoff, 0.25);
  EXPECT_EQ(paint.roughness, 0.125);
  EXPECT_EQ(paint.emissiveStrength, 6);
  EXPECT_EQ(geometry->uv0.at(0), vec2(0.25, 0));
  double area = 0;
  for (std::size_t i = 0; i < geometry->indices.size(); i += 3) {
    const auto at = [&](std::size_t corner) { return dvec3(geometry->positions[geometry->indices[i + corner]]); };
    area += glm::length(areaVector(std::array{at(0), at(1), at(2)})) / 2;
  }
  EXPECT_DOUBLE_EQ(area, 7) << "no triangle covers the notch";
}

TEST_F(Usd, ReferencesAreFollowedUnlessTheyLeadOutside) {
  const auto box = folder.write("box.usda", "#usda 1.0\ndef Cube \"Box\" {\n}\n");
  const auto path = folder.write("in/t.usda",
                                 "#usda 1.0\ndef \"A\" (references = @../box.usda@</Box>) {\n}\n"
                                 "def \"B\" (references = @gone.usda@) {\n}\n");
  const Model model = readModelFile(path);
  EXPECT_EQ(model.meshes.at(0).at(0).geometry->triangleCount(), 12);
  EXPECT_THAT(model.files, testing::ElementsAre(box));
  EXPECT_THAT(warnings.lines, testing::ElementsAre(HasSubstr("gone.usda")));
  EXPECT_THAT(errorOf([&] { readModelFile(path, {.confine = true}); }), HasSubstr("outside the model's folder"));
}

TEST_F(Usd, DamageIsOneLine) {
  for (const auto& [name, text] : {std::pair{"t.usda", "#usda 1.0\ndef Cube \"Box\" {\n"}, {"t.usdc", "PXR-USDC"}}) {
    const auto path = folder.write(name, text);
    EXPECT_THAT(errorOf([&] { readModelFile(path); }), testing::StartsWith(path.string() + ": "));
  }
}

TEST(WithoutUsd, TheErrorSaysWhatToInstall) {
  const Scratch folder;
  folder.write("pxr/__init__.py", "raise ImportError\n");
  const ScopedVariable hidden("PYTHONPATH", folder.path());
  EXPECT_THAT(errorOf([&] { readModelFile(folder.write("t.usda", "#usda 1.0\n")); }),
              HasSubstr("pip install usd-core"));
}

}  // namespace
}  // namespace kerare::test
