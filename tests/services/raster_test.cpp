#include <algorithm>

#include <random>

#include "support/lacking.hpp"
#include "support/rendering.hpp"

namespace kerare::test {
namespace {

/// Many knots behind walls, some mirrored, and two panels in exactly the same place.
Scene yard() {
  Scene scene;
  const Mesh knot(shapes::knot());
  const Mesh cube(shapes::cube());
  std::mt19937 random(3);
  std::uniform_real_distribution<float> unit;
  const auto paint = [&] { return scene.addMaterial({.baseColor = {unit(random), unit(random), unit(random)}}); };
  for (int i = 0; i < 100; ++i) {
    const int row = i / 10;
    const double mirror = i % 3 == 0 ? -1 : 1;
    scene.addObject(knot, paint(),
                    {{(i % 10 - 4.5) * 2.5, 1, -row * 2.5}, facing({unit(random), 0.3, 1}), {mirror, 1, 1}});
  }
  scene.addObject(cube, paint(), {.translation = {0, -0.1, 0}, .scale = {40, 0.1, 40}});
  scene.addObject(cube, paint(), {.translation = {-2, 1.5, -1.2}, .scale = {5, 1.5, 0.1}});
  for (int i = 0; i < 2; ++i) scene.addObject(cube, paint(), {.translation = {5, 1, -3.7}, .scale = {2, 2, 0.1}});
  return scene;
}

TEST(Culling, ChangesNoPixelOnTheFirstFrameInMotionOrAfterACut) {
  const Scene scene = yard();
  const std::vector<Vec3> eyes{{0, 1.5, 5}, {0.4, 1.5, 5}, {1.5, 1.7, 4}, {9, 2, -30}, {0, 1, -0.2}, {0, 30, 1}};
  for (const double height : {0.0, 12.0}) {
    for (std::size_t i = 0; i < eyes.size(); ++i) {
      Shot shot = shotOf(eyes[i], {0, 1, -8}, 150, 70);
      shot.camera.height = height;
      shot.cut = i == 0;  // the later jumps come unannounced
      const Picture culled = renderer().frame(scene, shot, rawSettings());
      EXPECT_EQ(ran("late"), i > 0);
      shot.view = 1;
      EXPECT_EQ(differingPixels(culled, renderer().frame(scene, shot, rawSettings({{"culling.enabled", "false"}}))), 0U)
          << i;
      EXPECT_FALSE(ran("pyramid"));
    }
  }
}

TEST(Culling, DropsWhatIsHiddenOrFacesAway) {
  Scene scene;
  add(scene, shapes::sphere());
  const auto clustersDrawn = [&](const Settings& settings) {
    Shot shot = shotOf({0, 0, 5}, {}, 200);
    const auto slots = capture<uvec2>("slots", [&] {
      for (const bool cut : {true, false}) {
        shot.cut = cut;
        renderer().frame(scene, shot, settings);
      }
    });
    // The sphere's 9,024 triangles fill at least this many clusters.
    return std::count_if(slots.begin(), slots.begin() + 141, [](uvec2 slot) { return slot.x == 1U << 31; });
  };
  EXPECT_EQ(clustersDrawn(rawSettings({{"culling.enabled", "false"}, {"lod.error", "0"}})), 141);
  EXPECT_LT(clustersDrawn(rawSettings({{"culling.occlusion", "false"}, {"lod.error", "0"}})), 100);
  add(scene, shapes::cube(), {}, {.translation = {-1, 0, 2}, .scale = {1, 2, 0.1}});
  EXPECT_LT(clustersDrawn(rawSettings({{"lod.error", "0"}})), 60);
}

TEST(Rasterizers, AgreeWithEachOtherAndWithThePortablePath) {
  const Scene scene = yard();
  const Shot shot = shotOf({1, 2, 4}, {0, 1, -8}, 200, 70);
  const Picture mixed = renderer().still(scene, shot, rawSettings());
  // Depths differ in their last bit, so where two surfaces cross, either may win.
  EXPECT_LE(differingPixels(mixed, renderer().still(scene, shot, rawSettings({{"raster.compute", "false"}})), 0.01F),
            8U);
  EXPECT_LE(differingPixels(mixed, portableRenderer().still(scene, shot, rawSettings()), 0.01F), 8U);
}

TEST(Rasterizers, DrawTheSameWithADepthAttachment) {
  const Scene scene = yard();
  // With every triangle large, a GPU's path differs by that alone. The two panels tie, and levels of detail fade.
  const Settings settings = rawSettings({{"raster.compute", "false"}, {"taa.enabled", "true"}, {"lod.error", "2"}});
  for (const double x : {1.0, 2.5, 4.0}) {
    Shot shot = shotOf({x, 2, 4}, {0, 1, -8}, 120, 70);
    shot.cut = x == 1;
    EXPECT_EQ(differingPixels(renderer().frame(scene, shot, settings), gpuRenderer().frame(scene, shot, settings)), 0U)
        << x;
  }
}

TEST(Rasterizers, GiveTheSameBytesWithoutSubgroups) {
  Scene scene = yard();
  scene.addSun({1, 2, 1}, 3);
  const Settings settings = rawSettings({{"shadows.enabled", "true"}});
  for (const double x : {1.0, 4.0}) {
    Shot shot = shotOf({x, 2, 4}, {0, 1, -8}, 120, 70);
    shot.cut = x == 1;
    EXPECT_EQ(differingPixels(gpuRenderer().frame(scene, shot, settings),
                              rendererWithout("cpu-paths,subgroups").frame(scene, shot, settings)),
              0U)
        << x;
  }
}

TEST(Rasterizers, LeaveNoCrackBetweenSmallLargeAndClippedTriangles) {
  MeshData mesh = shapes::plane(90);
  std::mt19937 random(5);
  std::uniform_real_distribution<float> nudge(-0.004F, 0.004F);
  for (std::size_t i = 0; i < mesh.positions.size(); i += 3) {
    for (const std::size_t axis : {0, 2})
      mesh.positions[i + axis] = 40 * std::pow(mesh.positions[i + axis] + nudge(random), 3.0F);
  }
  Scene scene = darkScene();
  add(scene, mesh, glowing({1, 1, 1}));
  for (int i = 0; i < 24; ++i) {
    const Shot shot = shotOf({std::sin(i) * 0.7, 0.3 + 0.1 * i, std::cos(i) * 0.4}, {}, 181, 30 + i);
    EXPECT_GT(leastOf(renderer().still(scene, shot, rawSettings({{"lod.error", "0"}}))), 0.99F) << i;
  }
}

TEST(Rasterizers, GiveAPixelOnASharedEdgeToTheSameSide) {
  // Corners and diagonals fall exactly on pixel centres.
  Scene scene = darkScene();
  add(scene, shapes::plane(5), glowing({1, 1, 1}), {.scale = {10, 1, 10}});
  const Picture compute = renderer().still(scene, shotFromAbove(33, 33), rawSettings());
  EXPECT_NEAR(meanOf(compute).y * 33 * 33, 400, 0.01);
  EXPECT_EQ(differingPixels(compute,
                            renderer().still(scene, shotFromAbove(33, 33), rawSettings({{"raster.compute", "false"}}))),
            0U);
}

TEST(LevelsOfDetail, AreUsedAndMakeNoVisibleChange) {
  Scene scene;
  scene.load("demo:materials");
  const Shot shot{.camera = scene.frame(1.5), .width = 450, .height = 300};
  const Picture automatic = renderer().still(scene, shot, settingsOf("draft"));
  const Picture full = renderer().still(scene, shot, settingsOf("draft", {{"lod.error", "0"}}));
  EXPECT_GT(differingPixels(automatic, full), 100U);
  EXPECT_GT(psnr(automatic, full), 40);
}

TEST(LevelsOfDetail, KeepThePaintOfAFlatMesh) {
  MeshData mesh = shapes::plane(40);
  for (std::size_t i = 0; i < mesh.positions.size(); i += 3) {
    const float shade = 0.5F + 0.5F * std::sin(mesh.positions[i] * 20) * std::cos(mesh.positions[i + 2] * 15);
    mesh.colors.insert(mesh.colors.end(), {shade, shade, shade, 1});
  }
  Scene scene;
  add(scene, mesh, matte());
  const Shot shot = shotFromAbove(2, 120);
  EXPECT_GT(psnr(renderer().still(scene, shot, rawSettings()),
                 renderer().still(scene, shot, rawSettings({{"lod.error", "0"}}))),
            40);
}

TEST(LevelsOfDetail, FadeByDitherWithoutHoles) {
  Scene scene = darkScene();
  add(scene, shapes::sphere(), glowing({1, 1, 1}));
  std::size_t fadingFrames = 0;
  for (int i = 0; i < 30; ++i) {
    const Shot shot = shotOf({0, 0, 20 * std::pow(1.05, i)}, {}, 48, 3 / std::pow(1.05, i));
    const auto pixels = [&](const char* fade) {
      // The lens narrows as the camera backs off, so the error is what makes the levels change.
      Settings settings = rawSettings({{"lod.fade", fade}}, "standard");
      settings.set("lod.error", 0.1 * std::pow(1.1, i));
      Shot first = shot;
      first.cut = true;
      return capture<float>("depth", [&] { renderer().frame(scene, first, settings); });
    };
    const auto faded = pixels("true");
    EXPECT_LT(std::ranges::max(faded), 1000);
    fadingFrames += faded != pixels("false") ? 1 : 0;
  }
  EXPECT_GT(fadingFrames, 0U);
  EXPECT_LT(fadingFrames, 20U);
}

TEST(Faces, AreCulledFromBehindUnlessDoubleSided) {
  for (const bool doubleSided : {false, true}) {
    Scene scene = darkScene();
    Material material = matte();
    material.doubleSided = doubleSided;
    add(scene, shapes::plane(), material);
    scene.addSun({0, -1, 0}, pi);
    EXPECT_NEAR(centerOf(renderer().still(scene, shotOf({0, -3, 0}), rawSettings())).y, doubleSided ? 1 : 0, 0.01);
  }
}

TEST(AlphaMask, CutsSmallTrianglesInComputeAsTheDeviceDoes) {
  Material material = glowing({1, 1, 1});
  material.baseColorTexture = {.bitmap = bitmapOf(2, {{0, 0, 0, 0}, {0, 0, 0, 255}}), .scale = {5, 1}};
  material.alphaMode = Material::AlphaMode::Mask;
  Scene scene = darkScene();
  add(scene, shapes::sphere(), material);
  const auto draw = [&](const char* compute) {
    return renderer().still(scene, shotOf({0, 1, 1.5}, {}, 96, 80), rawSettings({{"raster.compute", compute}}));
  };
  const Picture inCompute = draw("true");
  EXPECT_GT(meanOf(inCompute).y, 0.1);
  EXPECT_LT(differingPixels(inCompute, draw("false"), 0.01F), 10U);
}

TEST(AlphaMask, CutsAtTheThreshold) {
  Material material = glowing({1, 1, 1});
  material.baseColorTexture = {.bitmap = bitmapOf(2, {{0, 0, 0, 0}, {0, 0, 0, 255}}), .wrapU = Texture::Wrap::Clamp};
  material.alphaMode = Material::AlphaMode::Mask;
  material.alphaCutoff = 0.75F;
  Scene scene = darkScene();
  add(scene, shapes::plane(), material);
  // Alpha climbs from 0 at u = 1/4 to 1 at u = 3/4.
  EXPECT_NEAR(meanOf(renderer().still(scene, shotFromAbove(2, 64), rawSettings())).y, 0.375, 0.01);
}

}  // namespace
}  // namespace kerare::test
