#include <gmock/gmock.h>

#include <chrono>
#include <numbers>
#include <thread>

#include "support/rendering.hpp"

namespace kerare::test {
namespace {

ShaderUse shaderOf(const std::string& body) { return {makeShader("#pragma kerare 1\n" + body)}; }

ShaderUse surfaceThat(const std::string& statements, const std::string& before = "") {
  return shaderOf(before + "\nvoid surface(Point point, inout Surface surface) {" + statements + "}");
}

Material blackWith(const ShaderUse& shader) {
  Material material{.baseColor = {}};
  material.shader = shader;
  return material;
}

TEST(MaterialShader, OneThatChangesNothingGivesTheBuiltInBytes) {
  const auto texels = bitmapOf(2, {{200, 90, 30, 255}, {40, 200, 180, 60}, {128, 128, 255, 200}, {90, 160, 230, 255}});
  const auto draw = [&](const ShaderUse& shader) {
    Scene scene;
    scene.addSun({1, 2, 1}, 3);
    scene.setEnvironment(Environment::studio());
    Material material{
        .metallic = 0.3F, .emissive = {0.1F, 0, 0}, .baseColorTexture = {texels}, .normalTexture = {texels}};
    material.shader = shader;
    add(scene, shapes::plane(), material, {{0, -1, 0}, {}, {5, 1, 5}});
    material.alphaMode = Material::AlphaMode::Mask;
    add(scene, shapes::sphere(24), material, {{-1.5, 0, 0}});
    material.alphaMode = Material::AlphaMode::Blend;
    add(scene, shapes::sphere(24), material, {{1.5, 0, 0}});
    Shot shot = shotOf({0, 3, 6}, {}, 64);
    shot.format = PixelFormat::Srgb8;
    return renderer().still(scene, shot, settingsOf("draft", {{"samples", "2"}})).srgb8;
  };
  EXPECT_EQ(draw(surfaceThat("")), draw({}));
}

/// Three shaders that declare the same names, each on a strip, beside a strip that has none.
Scene stripsOfShaders() {
  Scene scene = darkScene();
  const std::string names = "uniform vec3 tint = vec3(1); uniform Texture map; float gain() { return ";
  const auto put = [&](const Material& material, double x) {
    return add(scene, shapes::plane(), material, {{x, 0, 0}, {}, {0.5, 1, 2}});
  };
  Material first = blackWith(surfaceThat("surface.emission = tint * gain();", names + "0.25; }"));
  put(first, -1.5);
  Material second = blackWith(surfaceThat(
      "surface.emission = tint * gain() * textureAt(map, point.uv).rgb + point.values.xyz;", names + "2.0; }"));
  second.shader.values["tint"] = {1, 0.5F, 1};
  second.shader.textures["map"].bitmap = bitmapOf(1, {{51, 255, 0, 255}});
  scene.setShaderValues(put(second, -0.5), {0, 0, 0.75F, 0});
  put(blackWith(surfaceThat("surface.emission = vec3(point.position.x, point.local.z + 1.0, point.time) * gain();",
                            names + "1.0; }")),
      0.5);
  put({.baseColor = {}, .emissive = {0.5F, 0, 0}}, 1.5);
  scene.setTime(3);
  return scene;
}

TEST(MaterialShader, EachPixelGetsItsOwnShadersParametersTexturesAndValues) {
  for (Renderer* by : {&renderer(), &portableRenderer()}) {
    const Picture picture = by->still(stripsOfShaders(), shotFromAbove(4, 60), rawSettings());
    EXPECT_EQ(ran("bin pixels", *by), by == &portableRenderer());
    for (unsigned x = 0; x < 60; ++x) {
      const std::array expected{vec3(0.25), vec3(0.4, 1, 0.75), vec3((x + 0.5) / 15 - 2, 1.35, 3), vec3(0.5, 0, 0)};
      EXPECT_LT(glm::distance(vec3(pixel(picture, x, 40)), expected.at(x / 15)), 0.012) << x;
    }
  }
}

TEST(MaterialShader, ASceneWithoutAnyRunsNoneOfTheirPasses) {
  Scene scene = darkScene();
  add(scene, shapes::plane());
  portableRenderer().still(scene, shotFromAbove(4, 16), rawSettings());
  for (const char* pass : {"bin pixels", "vertex shaders", "judge hits", "shader pass"})
    EXPECT_FALSE(ran(pass, portableRenderer()));
}

TEST(MaterialShader, DataLayersShowWhatItMakes) {
  Scene scene = darkScene();
  add(scene, shapes::plane(),
      blackWith(surfaceThat("surface.color = vec3(0.2, 2.0, 0.0 / point.time); surface.normal = vec3(3, 4, 0);")));
  const Shot shot = shotFromAbove(1, 1);
  const DataLayers data = renderer().dataLayers(scene, shot, scene, shot.camera);
  EXPECT_THAT(data.albedo, testing::Pointwise(testing::FloatNear(1e-5F), std::vector{0.2F, 1.0F, 0.0F}));
  EXPECT_THAT(data.normal, testing::Pointwise(testing::FloatNear(1e-5F), std::vector{0.6F, 0.8F, 0.0F}));
}

TEST(MaterialShader, CachedShadowMapsFollowHolesThatMoveWithTheTime) {
  Material shutter = blackWith(surfaceThat("surface.opacity = float(point.local.z > point.time);"));
  shutter.alphaMode = Material::AlphaMode::Mask;
  // One mesh for the device's rasterizer, and one for that in compute.
  for (const unsigned cells : {1U, 160U}) {
    Scene scene = darkScene();
    add(scene, shapes::plane(), matte(), {.scale = {4, 1, 4}});
    add(scene, shapes::plane(cells), shutter, {{1, 1, 0}});
    scene.addSun({2, 1, 0}, std::numbers::pi_v<float> * std::sqrt(5.0F));
    Shot shot = shotFromAbove(4, 32);
    for (const double time : {-0.5, 0.5, -0.5}) {
      scene.setTime(time);
      const Picture picture = renderer().frame(scene, shot, rawSettings({{"shadows.enabled", "true"}}));
      for (const unsigned x : {8U, 24U}) {
        EXPECT_NEAR(pixel(picture, x, 9).g, 1, 0.02);
        EXPECT_NEAR(pixel(picture, x, 16).g, time > 0 ? 1 : 0, 0.05);
        EXPECT_NEAR(pixel(picture, x, 22).g, 0, 0.05);
      }
    }
  }
}

TEST(MaterialShader, AVertexGoesAsFarAsTheReachAndIsNotCulledThere) {
  Material lifted = glowing({1, 1, 1});
  lifted.shader =
      shaderOf("uniform float reach = 10.0; void vertex(Point p, inout Vertex v) { v.position.x += 1000.0; }");
  Scene scene = darkScene();
  const MaterialId id = scene.addMaterial(lifted);
  scene.addObject(Mesh(shapes::plane()), id, {{-10, 0, 0}});
  EXPECT_NEAR(meanOf(renderer().frame(scene, shotFromAbove(4, 16), rawSettings())).g, 0.25, 1e-3);
  lifted.shader.values["reach"] = {8};
  scene.setMaterial(id, lifted);
  EXPECT_NEAR(meanOf(renderer().frame(scene, shotFromAbove(4, 16), rawSettings())).g, 0.125, 1e-3);
  renderer().frame(scene, shotFromAbove(4, 16), rawSettings());
  EXPECT_FALSE(ran("vertex shaders"));
}

TEST(MaterialShader, BakedLightHasItsEmissionAsAtTimeZero) {
  Scene scene = darkScene();
  Material walls = blackWith(surfaceThat("surface.emission = vec3(level + point.time);", "uniform float level = 0.5;"));
  walls.doubleSided = true;
  const MaterialId id = scene.addMaterial(walls);
  scene.addObject(Mesh(shapes::cube()), id, {.scale = {2, 2, 2}});
  scene.setMoving(add(scene, shapes::sphere(16), matte(), {.scale = {0.3, 0.3, 0.3}}), true);
  scene.setTime(5);
  const Settings baked = rawSettings({{"probes.enabled", "true"},
                                      {"probes.count", "64"},
                                      {"probes.rays", "256"},
                                      {"probes.cubemaps", "1"},
                                      {"probes.cache", "false"}});
  const Picture picture = renderer().still(scene, shotOf({0, 0, 1.5}, {}, 17), baked);
  EXPECT_NEAR(centerOf(picture).g, 0.5, 0.04);
  EXPECT_NEAR(pixel(picture, 0, 0).g, 5.5, 0.1);
  walls.shader.values["level"] = {1};
  scene.setMaterial(id, walls);
  EXPECT_NEAR(centerOf(renderer().still(scene, shotOf({0, 0, 1.5}, {}, 17), baked)).g, 1, 0.08);
}

TEST(MaterialShader, TheDevicesOwnRaysFindItsHoles) {
  Material half = blackWith(surfaceThat("surface.opacity = float(point.local.z > point.time);"));
  half.alphaMode = Material::AlphaMode::Mask;
  Scene scene = darkScene();
  add(scene, shapes::plane(), matte(), {.scale = {4, 1, 4}});
  add(scene, shapes::plane(), half, {{1, 1, 0}});
  scene.addSun({2, 1, 0}, std::numbers::pi_v<float> * std::sqrt(5.0F));
  Picture picture;
  const std::string error = errorOf([&] {
    picture =
        renderer().still(scene, shotFromAbove(4, 32),
                         rawSettings({{"shadows.enabled", "true"}, {"rays.tracer", "device"}, {"rays.shadows", "1"}}));
  });
  if (error.find("has no ray queries") != std::string::npos) GTEST_SKIP() << error;
  ASSERT_EQ(error, "no error");
  EXPECT_TRUE(ran("trace shadows"));
  EXPECT_NEAR(pixel(picture, 8, 12).g, 1, 0.05);
  EXPECT_NEAR(pixel(picture, 8, 20).g, 0, 0.05);
}

TEST(MaterialShader, AFrameThatDoesNotWaitKeepsTheOldShaderUntilTheNewIsCompiled) {
  const Scratch cache;
  const ScopedVariable coldCache("XDG_CACHE_HOME", cache.path());
  Scene scene = darkScene();
  const MaterialId id = scene.addMaterial(blackWith(surfaceThat("surface.emission = vec3(1);")));
  scene.addObject(Mesh(shapes::plane()), id);
  Shot shot = shotFromAbove(1, 8);
  Renderer own({.validate = true});
  EXPECT_EQ(centerOf(own.frame(scene, shot, rawSettings())).g, 1);

  // No earlier run of this test in the process has compiled it.
  static int runs = 0;
  scene.setMaterial(id, blackWith(surfaceThat("surface.emission = vec3(2);", "// " + std::to_string(++runs))));
  shot.waitsForData = false;
  EXPECT_EQ(centerOf(own.frame(scene, shot, rawSettings())).g, 1);
  EXPECT_TRUE(own.report().streaming);
  for (int i = 0; i < 6000 && own.report().streaming; ++i) {
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
    const float seen = centerOf(own.frame(scene, shot, rawSettings())).g;
    EXPECT_EQ(seen, own.report().streaming ? 1 : 2);
  }
  EXPECT_FALSE(own.report().streaming);
  EXPECT_FALSE(std::filesystem::is_empty(cache / "kerare/shaders"));
}

TEST(MaterialShader, PaintsADecal) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), {.baseColor = {0, 0, 1}});
  Decal decal{.size = {1, 1, 0.2}};
  decal.shader =
      surfaceThat("surface.color = tint; surface.opacity = float(point.position.x > 0.0);", "uniform vec3 tint;");
  decal.shader.values["tint"] = {1, 0, 0};
  scene.addEffect(decal, {.rotation = facing({0, -1, 0})});
  scene.addEffect(Decal{.size = {0.2, 0.2, 0.2}, .color = {0, 1, 0}}, {{0, 0, 0.8}, facing({0, -1, 0})});
  scene.addSun({1, 1, 0}, std::numbers::pi_v<float> * std::sqrt(2.0F));
  const Picture picture = renderer().still(scene, shotFromAbove(2, 20), rawSettings({{"decals.enabled", "true"}}));
  EXPECT_LT(glm::distance(vec3(pixel(picture, 12, 10)), vec3(1, 0, 0)), 0.12);
  EXPECT_LT(glm::distance(vec3(pixel(picture, 7, 10)), vec3(0, 0, 1)), 0.12);
  EXPECT_LT(glm::distance(vec3(pixel(picture, 10, 18)), vec3(0, 1, 0)), 0.12);
}

TEST(MaterialShader, PaintsTheSpritesOfItsOwnEmitter) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), glowing({}), {{0, -5, 0}, {}, {4, 1, 4}});
  ParticleEmitter emitter{.rate = 0, .bursts = {{.count = 1}}};
  emitter.speed = {};
  emitter.diameter = {1.6F};
  emitter.color = {{}};
  emitter.emission = {{0, 1, 0}};
  scene.addEffect(emitter, {{-1, 0, 0}});
  emitter.shader = surfaceThat(
      "surface.color = vec3(0); surface.emission = vec3(2, 0, 0); surface.opacity = point.uv.y < 0.5 ? 1.0 : 0.25;");
  scene.addEffect(emitter, {{1, 0, 0}});
  scene.setTime(0.1);
  const Picture picture = renderer().still(scene, shotFromAbove(4, 40), rawSettings({{"particles.enabled", "true"}}));
  EXPECT_LT(glm::distance(vec3(pixel(picture, 10, 20)), vec3(0, 1, 0)), 0.05);
  EXPECT_LT(glm::distance(vec3(pixel(picture, 30, 15)), vec3(2, 0, 0)), 0.02);
  EXPECT_LT(glm::distance(vec3(pixel(picture, 30, 25)), vec3(0.5, 0, 0)), 0.02);
}

}  // namespace
}  // namespace kerare::test
