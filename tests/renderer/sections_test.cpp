#include <gmock/gmock.h>

#include "support/rooms.hpp"

namespace kerare::test {
namespace {

/// Of the ground that a shot from above, 4 m high, shows.
double squareMetresOf(const DataLayers& layers, float albedo) {
  double pixels = 0;
  for (std::size_t i = 0; i < layers.id.size(); ++i) pixels += std::abs(layers.albedo[3 * i + 1] - albedo) < 0.01F;
  return pixels * 16 / static_cast<double>(layers.id.size());
}

DataLayers layersFromAbove(const Scene& scene) {
  const Shot shot = shotFromAbove(4, 96);
  return renderer().dataLayers(scene, shot, scene, shot.camera);
}

TEST(Sections, CapABallWithItsCircleWhereverItIsMovedOrMirrored) {
  Scene scene = darkScene();
  const NodeId ball = add(scene, shapes::sphere(48), grey(0.8F));
  scene.setSections({{.position = {0, 0.6, 0}, .capColor = {0.25F, 0.25F, 0.25F}}});
  const DataLayers layers = layersFromAbove(scene);
  EXPECT_NEAR(squareMetresOf(layers, 0.25F), std::numbers::pi * 0.64, 0.04);
  const std::size_t middle = 48 * 96 + 48;
  EXPECT_NEAR(layers.normal[3 * middle + 1], 1, 1e-4);
  EXPECT_EQ(layers.id[middle], layers.instances.at(0).id);
  const RayHit hit = castRay(scene, {{0.1, 5, 0}, {0, -1, 0}}).value();
  EXPECT_NEAR(hit.position.y, 0.6, 1e-5);
  EXPECT_EQ(hit.node, ball);

  scene.setTransform(ball, {.translation = {0, 0.6, 0}, .scale = {-1.5, 1, 1}});
  EXPECT_NEAR(squareMetresOf(layersFromAbove(scene), 0.25F), std::numbers::pi * 1.5, 0.06);
  scene.setTransform(ball, {.translation = {0, 2, 0}});
  EXPECT_THAT(layersFromAbove(scene).id, testing::Each(0U));
  scene.setSections({});
  EXPECT_NEAR(squareMetresOf(layersFromAbove(scene), 0.8F), std::numbers::pi, 0.05);
}

TEST(Sections, SeveralCutEachOthersCapsAndSpareOtherLayers) {
  Scene scene = darkScene();
  const NodeId block = add(scene, shapes::cube(), grey(0.8F));
  scene.setSections({{.capColor = {0.25F, 0.25F, 0.25F}, .layers = 1}, {{0.5, 0, 0}, {1, 0, 0}}});
  EXPECT_NEAR(squareMetresOf(layersFromAbove(scene), 0.25F), 3, 1e-6);
  scene.setLayers(block, 2);
  EXPECT_NEAR(squareMetresOf(layersFromAbove(scene), 0.8F), 3, 1e-6);
}

TEST(Sections, OpenMeshesAreCutAndGetNoCap) {
  Scene scene = darkScene();
  MeshData box = shapes::cube();
  box.indices.resize(box.indices.size() - 6);
  add(scene, box, grey(0.8F));
  add(scene, shapes::plane(3), grey(0.5F), {.translation = {0, -1.5, 0}, .scale = {2, 1, 2}});
  scene.setSections({{.capColor = {0.25F, 0.25F, 0.25F}}, {{1.5, 0, 0}, {1, 0, 0}}});
  const DataLayers layers = layersFromAbove(scene);
  EXPECT_EQ(squareMetresOf(layers, 0.25F), 0);
  EXPECT_NEAR(squareMetresOf(layers, 0.5F), 14, 1e-6);
}

TEST(Sections, CutAMeshAsItIsPosed) {
  Scene scene = darkScene();
  MeshData mesh = shapes::cube();
  mesh.targets = {{.positions = mesh.positions}};
  const NodeId block = add(scene, mesh, grey(0.8F));
  scene.setSections({{.capColor = {0.25F, 0.25F, 0.25F}}});
  EXPECT_NEAR(squareMetresOf(layersFromAbove(scene), 0.25F), 4, 1e-6);
  scene.setMorphWeights(block, {0.5F});
  EXPECT_NEAR(squareMetresOf(layersFromAbove(scene), 0.25F), 9, 1e-6);
}

TEST(Sections, LetLightIntoARoomAsIfItHadNoRoof) {
  const auto lit = [](Scene scene) {
    scene.addSun({0.3, 1, 0.2}, 2);
    return scene;
  };
  Scene cut = lit(darkScene());
  addRoom(cut, grey(0.7F), 1, 0.2);
  cut.setSections({{.capColor = {0.7F, 0.7F, 0.7F}}});
  Scene built = lit(darkScene());
  addBlock(built, grey(0.7F), {0, -1.1, 0}, {1.2, 0.1, 1.2});
  for (const double side : {-1.1, 1.1}) {
    addBlock(built, grey(0.7F), {side, -0.6, 0}, {0.1, 0.6, 1.2});
    addBlock(built, grey(0.7F), {0, -0.6, side}, {1.2, 0.6, 0.1});
  }
  const Shot shot = shotOf({1, 4, 2}, {0, -0.5, 0}, 48);
  for (const char* preset : {"light", "standard", "high", "ultra"}) {
    const Settings settings = bounceSettings(preset, {{"samples", "4"}});
    EXPECT_GT(psnr(renderer().still(cut, shot, settings), renderer().still(built, shot, settings)), 35) << preset;
  }
  renderer().frame(cut, shot, rawSettings());
  renderer().frame(cut, shot, rawSettings());
  const std::size_t idle = renderer().report().uploadedBytes;
  add(cut, shapes::cube(), matte(), {.translation = {0, 9, 0}});
  renderer().frame(cut, shot, rawSettings());
  renderer().frame(cut, shot, rawSettings());
  EXPECT_EQ(renderer().report().uploadedBytes, idle) << "what has not changed is not cut again";
}

TEST(Sections, ThatAreNoPlanesAreRefused) {
  EXPECT_THAT(errorOf([] { Scene().setSections({{.normal = {}}}); }), testing::HasSubstr("'normal' must not be zero"));
  EXPECT_THAT(errorOf([] { Scene().setSections({{.position = {NAN, 0, 0}}}); }), testing::HasSubstr("'position'"));
  EXPECT_THAT(errorOf([] { Scene().setSections(std::vector<Section>(17)); }), testing::HasSubstr("at most 16"));
}

}  // namespace
}  // namespace kerare::test
