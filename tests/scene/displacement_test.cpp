#include <map>

#include "scene/painting.hpp"
#include "scene/scene_data.hpp"
#include "support/rooms.hpp"
#include "support/skins.hpp"

namespace kerare::test {
namespace {

/// The half of a plane towards +X is 0.2 higher.
Material stepped() {
  Material material = matte();
  material.heightTexture = {.bitmap = painting::paint({64, 64}, [](vec2 uv) { return vec4(uv.x > 0.5F ? 1 : 0); }),
                            .wrapU = Texture::Wrap::Clamp};
  material.displacement = 0.2F;
  material.displacementMidlevel = 0;
  return material;
}

/// It does not tile, so the two sides of a seam ask for different heights.
Material rugged(unsigned triangles) {
  return {.doubleSided = true,
          .heightTexture = {.bitmap = painting::paint(
                                {256, 256}, [](vec2 uv) { return vec4(painting::noise(vec3(uv * 5.0F, 0), 2)); }),
                            .wrapU = Texture::Wrap::Clamp,
                            .wrapV = Texture::Wrap::Clamp},
          .displacement = 0.3F,
          .displacementTriangles = triangles};
}

const GeometryRef& shownMesh(const Scene& scene, uint row = 0) {
  return Internals::of(scene).content().instances[row].geometry;
}

TEST(Displacement, MovesTheSurfaceInDataLayersAndTurnsItsNormals) {
  Scene scene;
  Material ramp = stepped();
  ramp.heightTexture.bitmap = painting::paint({32, 32}, [](vec2 uv) { return vec4(uv.x); });
  ramp.displacement = 1;
  ramp.displacementMidlevel = 0.5F;
  add(scene, shapes::plane(), ramp);
  const Shot shot = shotFromAbove(1, 20);
  const DataLayers data =
      renderer().dataLayers(scene, shot, Labelling{.layers = {DataLayer::Position, DataLayer::Normal}});
  for (std::size_t i = 0; i < data.position.size(); i += 3) {
    ASSERT_NEAR(data.position[i + 1], data.position[i] / 2, 0.004);
    ASSERT_NEAR(data.normal[i] / data.normal[i + 1], -0.5, 0.05);
  }
}

TEST(Displacement, KeepsItsShapeInClay) {
  Material material = rugged(500);
  material.displacementMidlevel = 0;
  Scene scene;
  add(scene, shapes::sphere(12), material);
  const auto outline = [&](const char* clay) {
    Picture picture = renderer().still(scene, shotOf({0, 0, 3}),
                                       rawSettings({{"clay.enabled", clay}, {"background.mode", "transparent"}}));
    for (std::size_t i = 0; i < picture.linear.size(); ++i) picture.linear[i] = picture.linear[i | 3U];
    return picture;
  };
  const Picture own = outline("false");
  EXPECT_EQ(differingPixels(outline("true"), own), 0);
  material.displacementMidlevel = 0.5F;
  scene = {};
  add(scene, shapes::sphere(12), material);
  EXPECT_GT(differingPixels(outline("true"), own), 20) << "the midlevel does not show";
}

TEST(Displacement, CastsItsShadowInMapsAndByRaysAndPaths) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), stepped());
  scene.addSun({1, 1, 0}, std::numbers::pi_v<float> * std::numbers::sqrt2_v<float>);
  for (const auto& [preset, rays] : {std::pair("draft", "0"), std::pair("draft", "1"), std::pair("reference", "0")}) {
    // Pixels are 1 cm wide, so the shadow ends 20 of them left of the step.
    const Picture picture = renderer().still(
        scene, shotFromAbove(0.65),
        rawSettings({{"shadows.enabled", "true"}, {"rays.shadows", rays}, {"rays.bounces", "1"}}, preset));
    EXPECT_LT(pixel(picture, 32 - 14, 32).g, 0.05) << preset << rays;
    EXPECT_NEAR(pixel(picture, 32 - 23, 32).g, 1, 0.1) << preset << rays;
  }
}

TEST(Displacement, LeavesSeamsAndHardEdgesShutWithinItsBudget) {
  MeshData flat = shapes::cube();
  flat.normals.clear();
  for (const MeshData& mesh : {shapes::cube(), flat, shapes::sphere(12)}) {
    Scene scene;
    add(scene, mesh, rugged(3000));
    const Geometry& geometry = *shownMesh(scene);
    EXPECT_LE(geometry.triangleCount(), 3000U);
    EXPECT_GT(geometry.triangleCount(), 1200U);
    // In a closed surface, each edge is walked once each way.
    std::map<std::array<float, 6>, int> edges;
    for (std::size_t i = 0; i < geometry.indices.size(); ++i) {
      const vec3 a = geometry.positions[geometry.indices[i]];
      const vec3 b = geometry.positions[geometry.indices[i - i % 3 + (i + 1) % 3]];
      ++edges[{a.x, a.y, a.z, b.x, b.y, b.z}];
      --edges[{b.x, b.y, b.z, a.x, a.y, a.z}];
    }
    EXPECT_TRUE(std::ranges::all_of(edges, [](const auto& edge) { return edge.second == 0; }));
  }
}

TEST(Displacement, IsDrawnMoreCoarselyFromAfarWithNoCrack) {
  Scene scene = darkScene();
  add(scene, shapes::sphere(24), rugged(200000));
  const Settings settings = rawSettings({{"lod.build", "all"}, {"lod.error", "1"}, {"background.mode", "transparent"}});
  EXPECT_EQ(leastOf(renderer().still(scene, shotOf({0.7, 0.1, 0}, {0.3, 0, 1}, 128, 120), settings), 3), 1);
  const auto levelFrom = [&](double distance) {
    Settings levels = settings;
    levels.set("debug.view", "lods");
    return centerOf(renderer().still(scene, shotOf({0, 0, distance}), levels));
  };
  EXPECT_NE(levelFrom(1.2), levelFrom(30));
}

TEST(Displacement, IsSkinnedWithItsVelocity) {
  Scene scene;
  const Skinned skin = addSkinned(scene, shapes::plane(), 1, stepped());
  const Scene earlier = scene;
  scene.setTransform(skin.joint, {{0.1, 0, 0}});
  const Shot shot = shotFromAbove(0.65);
  const DataLayers data = renderer().dataLayers(scene, shot, earlier, shot.camera);
  EXPECT_NEAR(data.depth[32 * 65 + 36] - data.depth[32 * 65 + 50], 0.2, 1e-3);
  EXPECT_NEAR(data.velocity[2UL * (32 * 65 + 50)], 10, 0.01);
}

TEST(Displacement, IsSharedAndFollowsItsMaterial) {
  Scene scene;
  const Mesh plane(shapes::plane());
  Material material = stepped();
  const MaterialId id = scene.addMaterial(material);
  scene.duplicate(scene.addObject(plane, id));
  scene.addObject(plane, id);
  EXPECT_EQ(shownMesh(scene, 1), shownMesh(scene));
  EXPECT_EQ(shownMesh(scene, 2), shownMesh(scene));
  material.displacement = -0.5F;
  scene.setMaterial(id, material);
  EXPECT_NEAR(scene.bounds().low.y, -0.5, 1e-6);
  EXPECT_NEAR(scene.bounds().high.y, 0, 1e-6);
  material.displacement = 0;
  scene.setMaterial(id, material);
  EXPECT_EQ(shownMesh(scene)->triangleCount(), 2U);
}

}  // namespace
}  // namespace kerare::test
