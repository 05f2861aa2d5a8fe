// What a game changes between frames arrives in the picture, and nothing else is uploaded.

#include <gmock/gmock.h>

#include <random>

#include "support/sheets.hpp"

namespace kerare::test {
namespace {

// An instance's row or two, and what culling keeps of it.
constexpr std::size_t fewRows = 1024;

class GameChanges : public testing::Test {
 protected:
  Picture draw() { return renderer().frame(scene, frontShot(), rawSettings()); }
  static std::size_t uploaded() { return renderer().report().uploadedBytes; }

  Scene scene = darkScene();
};

TEST_F(GameChanges, AnotherMaterialMeshParentOrCopyUploadsNoMeshAgain) {
  const Mesh ball(shapes::sphere(32));
  const MaterialId red = scene.addMaterial(glowing({1, 0, 0}));
  const MaterialId green = scene.addMaterial(glowing({0, 1, 0}));
  const NodeId first = scene.addObject(ball, red, {{-1, 1, 0}});
  const NodeId second = scene.addObject(Mesh(sheetOf()), red, {{1, 1, 0}});
  EXPECT_EQ(seenAt(draw(), 1.9, 1.9), vec3(1, 0, 0));

  scene.assignMaterial(second, green);
  scene.assignMaterial(first, green, green);
  EXPECT_EQ(seenAt(draw(), 1.9, 1.9), vec3(0, 1, 0));
  EXPECT_LT(uploaded(), fewRows);

  scene.setMesh(second, ball);
  const Picture round = draw();
  EXPECT_LT(uploaded(), fewRows);
  EXPECT_EQ(seenAt(round, 1.9, 1.9), vec3(0));
  EXPECT_EQ(seenAt(round, 1, 1), vec3(0, 1, 0));

  scene.setParent(scene.duplicate(first), scene.addGroup({{0, -2, 0}}), Keep::Local);
  EXPECT_EQ(seenAt(draw(), -1, -1), vec3(1, 0, 0));
  EXPECT_LT(uploaded(), fewRows);
}

TEST_F(GameChanges, EditedVerticesMoveWithTheirVelocityAndOnlyTheirRunIsUploaded) {
  MeshData mesh = sheetOf(0.5F);
  mesh.positions.resize(3UL * 5000);
  mesh.uv0.clear();
  mesh.editable = true;
  const Mesh shared(mesh);
  const MaterialId white = scene.addMaterial(glowing({1, 1, 1}));
  const NodeId edited = scene.addObject(shared, white, {{0, 1, 0}});
  scene.addObject(shared, white, {{0, -1, 0}});
  draw();

  const Scene before = scene;
  for (const float right : {1.0F, 1.5F}) {
    scene.setVertices(edited, 2, {{right, -0.5F, 0, right, 0.5F, 0}});
    const Picture picture = draw();
    EXPECT_LT(uploaded(), 64UL * 32 + fewRows);
    EXPECT_EQ(meanOf(picture).y * 16, 1 + (right + 0.5F));
    EXPECT_EQ(seenAt(picture, 0.9, -1), vec3(0));
  }
  EXPECT_EQ(castRay(scene, {{1.4, 1, 5}}).value().node, edited);
  // The middle of the stretched sheet has come half a metre.
  const DataLayers data = renderer().dataLayers(scene, frontShot(), before, frontShot().camera);
  EXPECT_NEAR(data.velocity[2UL * (16 * 64 + 39)] + data.velocity[2UL * (16 * 64 + 40)], 16, 0.01);
  scene = before;
  EXPECT_EQ(meanOf(draw()).y * 16, 2);
}

TEST_F(GameChanges, ASkinAndAMorphFromArraysAreDrawnAsPosed) {
  MeshData mesh = sheetOf(0.5F);
  mesh.joints.resize(16);
  mesh.weights = {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0};
  mesh.targets = {{.positions = {0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0}}};
  const NodeId node = add(scene, mesh, glowing({1, 1, 1}));
  const NodeId joint = scene.addGroup();
  scene.setSkin(node, {{joint}});
  draw();
  scene.setMorphWeights(node, {0.5F});
  scene.setTransform(joint, {{0, 1, 0}});
  const Picture picture = draw();
  EXPECT_LT(uploaded(), fewRows);
  EXPECT_EQ(meanOf(picture).y * 16, 1.5F);
  EXPECT_EQ(seenAt(picture, 0.9, 1.4), vec3(1));
}

TEST_F(GameChanges, TexelsAreUploadedByTheTileAndReachEveryLevel) {
  const auto canvas = makeCanvas(filledBitmap(512, 512, {0, 0, 0, 255}));
  add(scene, sheetOf(), screenOf(canvas), {{-1, 1, 0}});
  Material tiny = screenOf(canvas);
  tiny.emissiveTexture = {.bitmap = canvas, .scale = {4096, 4096}};
  add(scene, sheetOf(), tiny, {{1, 1, 0}});
  const Scene blank = scene;
  draw();

  scene.setTexels(canvas, 40, 40, filledBitmap(1, 1, {0, 0, 255, 255}));
  draw();
  EXPECT_THAT(uploaded(), testing::AllOf(testing::Ge(32U * 32 * 4), testing::Lt(32U * 32 * 4 + 64)));
  draw();
  EXPECT_EQ(uploaded(), 0U);

  scene.setTexels(canvas, 256, 0, filledBitmap(256, 256, {0, 255, 0, 255}));
  const Picture painted = draw();
  EXPECT_EQ(seenAt(painted, -0.5, 1.5), vec3(0, 1, 0));
  EXPECT_EQ(seenAt(painted, -0.5, 0.5), vec3(0));
  EXPECT_NEAR(seenAt(painted, 1, 1).y, 0.25, 0.01);
  scene = blank;
  EXPECT_EQ(greatestOf(draw()), 0);

  EXPECT_THAT(errorOf([&] { scene.setTexels(canvas, 512, 0, filledBitmap(1, 1, {})); }),
              testing::HasSubstr("reach beyond"));
  EXPECT_THAT(errorOf([&] { scene.setTexels(std::make_shared<const Bitmap>(*canvas), 0, 0, filledBitmap(1, 1, {})); }),
              testing::HasSubstr("makeCanvas"));
}

TEST_F(GameChanges, ACanvasOfAnySizeShowsWhatAPlainBitmapOfTheSameStrokesDoes) {
  std::mt19937 random(3);
  Bitmap expected = filledBitmap(61, 45, {9, 9, 9, 255});
  const auto canvas = makeCanvas(expected);
  const auto layerOf = [](const auto& bitmap) {
    return UiLayer{.widgets = {{.sprite = Widget::Sprite{bitmap}, .cached = true}}, .height = 0};
  };
  const NodeId node = scene.addUi(layerOf(canvas));
  const Shot shot{.width = 64, .height = 64};
  for (int stroke = 0; stroke < 12; ++stroke) {
    const uvec2 corner(random() % 61, random() % 45);
    const glm::u8vec4 color(random(), random(), random(), 255);
    const Bitmap texels = filledBitmap(1 + random() % (61 - corner.x), 1 + random() % (45 - corner.y), color);
    scene.setTexels(canvas, corner.x, corner.y, texels);
    for (unsigned row = 0; row < texels.height; ++row)
      std::copy_n(texels.rgba.begin(), 4 * texels.width, &expected.rgba[4UL * ((corner.y + row) * 61 + corner.x)]);
    if (stroke % 3 == 0) renderer().frame(scene, shot, rawSettings());
  }
  const Picture live = renderer().frame(scene, shot, rawSettings());
  scene.setUi(node, layerOf(std::make_shared<const Bitmap>(expected)));
  EXPECT_EQ(differingPixels(live, renderer().frame(scene, shot, rawSettings())), 0U);
}

}  // namespace
}  // namespace kerare::test
