// Files that other tools wrote.

#include <gmock/gmock.h>

#include <map>

#include "io/gltf/document.hpp"
#include "support/gltf_builder.hpp"

namespace kerare::test {
namespace {

Model readAsset(const std::string& name) { return gltf::readModel(readFile(asset(name)), asset(name)); }

TEST(GltfAssets, EveryModelLoadsAndPlaysWithNoWarning) {
  SKIP_WITHOUT_ASSETS();
  const Warnings warnings;
  std::size_t count = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(asset())) {
    if (!entry.path().extension().native().starts_with(".gl")) continue;
    Scene scene;
    ASSERT_EQ(errorOf([&] { scene.load(entry.path(), {.confine = true}); }), "no error");
    scene.setTime(0.7);
    EXPECT_GT(scene.bounds().high.x, scene.bounds().low.x) << entry.path();
    ++count;
  }
  EXPECT_GT(count, 0);
  EXPECT_THAT(warnings.lines, testing::IsEmpty());
}

TEST(GltfAssets, DracoAndQuantizedModelsHaveTheShapeOfThePlainOnes) {
  SKIP_WITHOUT_ASSETS();
  for (const auto& [plain, packed] :
       {std::pair{"Duck/Duck.glb", "Duck-Draco/Duck.gltf"},
        {"Duck/Duck.glb", "Duck-Quantized/Duck.gltf"},
        {"RiggedFigure/RiggedFigure.glb", "RiggedFigure-Draco/RiggedFigure.gltf"},
        {"AnimatedMorphCube/AnimatedMorphCube.glb", "AnimatedMorphCube-Quantized/AnimatedMorphCube.gltf"}}) {
    const auto measure = [](const char* name) {
      Scene scene;
      scene.load(asset("khronos") / name);
      scene.setTime(0.9);
      const auto [low, high] = scene.bounds();
      return dvec4(high.x, high.y, high.z, low.x + low.y + low.z);
    };
    EXPECT_TRUE(isNear(measure(packed), measure(plain), 0.01)) << packed;
  }
}

TEST(GltfAssets, EveryMeshoptStreamDecodesToItsFallback) {
  SKIP_WITHOUT_ASSETS();
  const std::filesystem::path path = asset("khronos/MeshoptCubeTest/MeshoptCubeTest.gltf");
  const Bytes file = readFile(path);
  const Bytes fallback = readFile(path.parent_path() / "MeshoptCubeTestFallback.bin");
  gltf::Document document(file, path, true, limits::decodedBytes);
  std::map<std::string_view, int> filters;
  for (std::size_t i = 0; i < document["bufferViews"].size(); ++i) {
    const Json view = document["bufferViews"].at(i);
    const Json packed = view["extensions"]["KHR_meshopt_compression"];
    // The triangle codec may rotate a triangle's corners.
    if (!packed || packed["mode"].text() == "TRIANGLES") continue;
    const ByteSpan decoded = document.view(Json::parse(std::to_string(i)));
    const std::string_view filter = packed["filter"].text("NONE");
    ++filters[filter];
    ASSERT_EQ(decoded.size(), view["byteLength"].count());
    for (std::size_t at = 0; at < decoded.size(); ++at) {
      ASSERT_NEAR(decoded[at], fallback.at(view["byteOffset"].count(0) + at), filter == "NONE" ? 0 : 1) << view.path();
    }
  }
  EXPECT_EQ(filters.size(), 5);
}

TEST(GltfAssets, MadeTangentsAgreeWithThoseThatBlenderSupplied) {
  SKIP_WITHOUT_ASSETS();
  const Model model = readAsset("khronos/NormalTangentMirrorTest/NormalTangentMirrorTest.gltf");
  Geometry bare = geometryOf(model);
  const std::vector<vec4> supplied = atCorners(bare, bare.tangents);
  bare.tangents.clear();
  const GeometryRef made = finishGeometry(bare, &model.materials[0].normalTexture);
  const std::vector<vec4> found = atCorners(*made, made->tangents);
  ASSERT_EQ(found.size(), supplied.size());
  for (std::size_t i = 0; i < found.size(); ++i) ASSERT_TRUE(isNear(found[i], supplied[i], 0.02)) << i;
}

}  // namespace
}  // namespace kerare::test
