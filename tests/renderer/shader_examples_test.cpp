// The shaders of examples/shaders, each on a card that floats over a floor, in the ultra preset.

#include <gtest/gtest.h>

#include <map>
#include <numbers>

#include "platform/files.hpp"
#include "scene/shader.hpp"
#include "support/rendering.hpp"

namespace kerare::test {
namespace {

/// The card reaches from -1 to 1 along X and Z. The sun gives white a radiance of 1, and throws its shadow 2 m along
/// -X.
class ShaderExample : public testing::Test {
 protected:
  static constexpr unsigned side = 96;
  static constexpr double perMetre = 16;
  static constexpr float sunLux = std::numbers::pi_v<float>;

  static ShaderUse example(const std::string& name) {
    return {loadShader(sourceFolder() / "examples/shaders" / (name + ".glsl"))};
  }

  /// Every scene has all the materials, so that the tests share their pipelines.
  static const std::map<std::string, Material>& looks() {
    static const auto all = [] {
      std::map<std::string, Material> made;
      for (const char* name : {"dissolve", "hologram", "toon", "banner", "snow"})
        (made[name] = matte()).shader = example(name);
      made["plain"] = matte();
      made["dissolve"].alphaMode = Material::AlphaMode::Mask;
      made["hologram"].alphaMode = Material::AlphaMode::Blend;
      made["snow"].shader.textures["rock"] = {.bitmap = bitmapOf(2, {{255, 0, 0, 255}, {0, 255, 0, 255}}),
                                              .magnify = Texture::Filter::Nearest};
      for (auto& [name, material] : made) material.doubleSided = true;
      return made;
    }();
    return all;
  }

  void show(const std::string& name, const std::map<std::string, std::vector<float>>& values = {}) {
    scene = darkScene();
    for (auto [known, material] : looks()) {
      if (known == name) material.shader.values = values;
      const MaterialId id = scene.addMaterial(material);
      if (known == name) card = scene.addObject(Mesh(shapes::plane(32)), id, {{0, 1, 0}});
    }
    Material floor = matte();
    floor.baseColor = {0.25F, 0.25F, 0.25F};
    floor.specular = 0;
    add(scene, shapes::plane(), floor, {.scale = {6, 1, 6}});
    mirror_ = add(scene, shapes::plane(), {.metallic = 1, .roughness = 0}, {{0, 4, 0}, {1, 0, 0, 0}, {1.5, 1, 1.5}});
    scene.addSun({2, 1, 0}, sunLux * std::sqrt(5.0F));
  }

  /// With one bounce, a mirror shows the sun's light alone, and no other surface gains any.
  static Settings ultra() { return rawSettings({{"samples", "4"}, {"rays.bounces", "1"}}, "ultra"); }
  static Shot downward() {
    Shot shot = shotFromAbove(side / perMetre, side);
    shot.camera.eye = {-1, 3, 0};
    shot.camera.target = {-1, 0, 0};
    return shot;
  }

  Scene withoutMirror() const {
    Scene bare = scene;
    bare.remove(mirror_);
    return bare;
  }

  /// The mirror hangs over the card, and is seen from between the two. So only rays can find the card.
  void draw() {
    above = renderer().still(withoutMirror(), downward(), ultra());
    Shot up = downward();
    up.camera.height = 0;
    up.camera.up = {0, 0, -1};
    up.camera.eye = {0, 3, 0};
    up.camera.target = {0, 4, 0};
    // The card's image lies 4 m off, where this is 3 m across.
    up.camera.fov = glm::degrees(2 * std::atan(1.5 / 4));
    mirrored = renderer().still(scene, up, ultra());
    EXPECT_TRUE(ran("shade hits"));
  }

  static std::size_t indexAt(double x, double z) {
    return static_cast<std::size_t>((z + 3) * perMetre) * side + static_cast<std::size_t>((x + 4) * perMetre);
  }
  vec3 seen(double x, double z) const {
    return pixel(above, static_cast<unsigned>(indexAt(x, z) % side), static_cast<unsigned>(indexAt(x, z) / side));
  }
  /// The share of the sun that passes that point of the card.
  float passed(double x, double z) const { return seen(x - 2, z).g / 0.25F; }
  vec3 reflected(double x, double z) const {
    return pixel(mirrored, static_cast<unsigned>((1.5 - x) / 3 * side), static_cast<unsigned>((1.5 + z) / 3 * side));
  }

  /// In metres along X and Z.
  std::function<dvec2(double, double)> velocitySince(Scene earlier) const {
    earlier.remove(mirror_);
    const DataLayers data = renderer().dataLayers(withoutMirror(), downward(), earlier, downward().camera);
    return [data](double x, double z) {
      return dvec2(data.velocity[2 * indexAt(x, z)], data.velocity[2 * indexAt(x, z) + 1]) / perMetre;
    };
  }
  /// Of a card that has come a quarter of a metre along Z.
  std::function<dvec2(double, double)> velocityOfASlide() const {
    Scene earlier = scene;
    earlier.setTransform(card, {{0, 1, -0.25}});
    return velocitySince(earlier);
  }

  /// Over a band of the card that runs along X.
  template <typename Value>
  static float meanAlongX(double z, const Value& value) {
    float sum = 0;
    for (int i = 0; i < 24; ++i) {
      for (const double aside : {-0.1, 0.0, 0.1}) sum += value((i - 11.5) / perMetre, z + aside);
    }
    return sum / 72;
  }

  Scene scene;
  NodeId card = NodeId::None;
  Picture above, mirrored;

 private:
  NodeId mirror_ = NodeId::None;
};

TEST_F(ShaderExample, EachIsUnderFortyLines) {
  for (const char* name : {"dissolve", "hologram", "toon", "banner", "snow", "outline"})
    EXPECT_LT(std::ranges::count(readFile(example(name).code->file), '\n'), 40) << name;
}

TEST_F(ShaderExample, DissolveHasTheSameHolesInItsShadowVelocityAndReflection) {
  show("dissolve", {{"scale", {1.5F}}, {"edge", {0}}, {"glow", {0, 0, 0}}});
  draw();
  EXPECT_NEAR(seen(0, 0).g, 1, 0.02);
  EXPECT_LT(passed(0, 0), 0.15);

  scene.setShaderValues(card, {0.5F, 0, 0, 0});
  draw();
  const auto velocity = velocityOfASlide();
  int solids = 0;
  int holes = 0;
  for (double z = -0.78; z < 0.8; z += 0.125) {
    for (double x = -0.78; x < 0.8; x += 0.125) {
      // The floor is at most a quarter as bright as the card. Points near an edge are left out.
      int solid = 0;
      for (int k = 0; k < 9; ++k)
        solid += seen(x + (k % 3 - 1) / perMetre, z + (std::floor(k / 3.0) - 1) / perMetre).g > 0.6F ? 1 : 0;
      if (solid % 9 != 0) continue;
      ++(solid == 9 ? solids : holes);
      EXPECT_EQ(passed(x, z) < 0.5F, solid == 9) << x << ", " << z;
      EXPECT_EQ(reflected(x, z).g > 0.6F, solid == 9) << x << ", " << z;
      EXPECT_NEAR(velocity(x, z).y, solid == 9 ? 0.25 : 0, 1e-3);
    }
  }
  EXPECT_GT(solids, 15);
  EXPECT_GT(holes, 15);

  scene.setShaderValues(card, {1, 0, 0, 0});
  draw();
  EXPECT_NEAR(seen(0, 0).g, 0.25, 0.01);
  EXPECT_NEAR(passed(0, 0), 1, 0.02);
  EXPECT_NEAR(reflected(0, 0).g, 0.25, 0.03);
}

TEST_F(ShaderExample, HologramsLinesRunThroughItsShadowVelocityAndReflection) {
  show("hologram",
       {{"glow", {0, 0, 2}}, {"lines", {0, 0, 0.5F}}, {"speed", {1}}, {"faint", {0.25F}}, {"strong", {0.75F}}});
  for (const double time : {0.0, 0.5}) {
    scene.setTime(time);
    draw();
    const auto velocity = velocityOfASlide();
    for (const double z : {-0.5, 0.5}) {
      const float opacity = (z > 0) == (time == 0) ? 0.75F : 0.25F;
      const float blue = 2 * opacity + 0.25F * (1 - opacity);
      EXPECT_NEAR(seen(0, z).b, blue, 0.08);
      EXPECT_NEAR(seen(0, z).g, 0.25F * (1 - opacity), 0.01);
      EXPECT_NEAR(meanAlongX(z, [&](double x, double at) { return passed(x, at); }), 1 - opacity, 0.06);
      EXPECT_NEAR(meanAlongX(z, [&](double x, double at) { return reflected(x, at).b; }), blue, 0.15);
      EXPECT_NEAR(velocity(0, z).y, opacity > 0.5F ? 0.25 : 0, 1e-3);
    }
  }
}

TEST_F(ShaderExample, ToonRoundsLightUpToABandInMirrorsToo) {
  // The card gets 0.4 of the full light, which lies in the second of three bands.
  show("toon", {{"fullLight", {2.5F * sunLux}}});
  draw();
  EXPECT_NEAR(seen(0, 0).g, 2.5 * 2 / 3, 0.02);
  EXPECT_NEAR(reflected(0, 0).g, 2.5 * 2 / 3, 0.06);
  EXPECT_LT(passed(0, 0), 0.15);
  EXPECT_NEAR(velocityOfASlide()(0, 0).y, 0.25, 1e-3);
}

TEST_F(ShaderExample, BannerWavesInItsShadowVelocityAndReflection) {
  show("banner", {{"reach", {0.45F}}, {"waves", {1}}});
  const auto swing = [](double x, double time) {
    return 0.45 * (x + 1) / 2 * std::sin(2 * std::numbers::pi * ((x + 1) / 2 - time));
  };
  for (const double time : {0.0, 0.5}) {
    scene.setTime(time - 0.1);
    const Scene earlier = scene;
    scene.setTime(time);
    draw();
    const auto velocity = velocitySince(earlier);
    // Here it has swung a third of a metre, so that one edge lies beyond the mesh at rest.
    constexpr double x = 8.5 / perMetre;
    for (const double edge : {-1.0, 1.0}) {
      for (const bool inside : {true, false}) {
        const double z = swing(x, time) + edge * (inside ? 0.87 : 1.13);
        EXPECT_EQ(seen(x, z).g > 0.6F, inside) << z;
        EXPECT_EQ(passed(x, z) < 0.5F, inside) << z;
        EXPECT_EQ(reflected(x, z).g > 0.6F, inside) << z;
      }
    }
    EXPECT_NEAR(velocity(x, 0).y, swing(x, time) - swing(x, time - 0.1), 2e-3);
    EXPECT_NEAR(velocity(x, 0).x, 0, 1e-3);
  }
}

TEST_F(ShaderExample, SnowCoversATextureThatLiesInTheWorld) {
  show("snow", {{"cover", {0}}, {"size", {2}}});
  draw();
  for (const vec3 red : {seen(0.5, 0), reflected(0.5, 0)}) EXPECT_LT(glm::distance(red, vec3(1, 0, 0)), 0.05);
  for (const vec3 green : {seen(-0.5, 0), reflected(-0.5, 0)}) EXPECT_LT(glm::distance(green, vec3(0, 1, 0)), 0.05);

  show("snow", {{"snow", {0.5F, 0.6F, 0.7F}}});
  draw();
  for (const vec3 white : {seen(0.5, 0), reflected(0.5, 0)}) EXPECT_LT(glm::distance(white, vec3(0.5, 0.6, 0.7)), 0.04);
  EXPECT_LT(passed(0, 0), 0.15);
  EXPECT_NEAR(velocityOfASlide()(0, 0).y, 0.25, 1e-3);
}

TEST_F(ShaderExample, OutlineRingsAMarkedObjectAndLeavesItsShadowVelocityAndReflection) {
  show("plain");
  scene.setShaderValues(card, {0, 0, 0, 1});
  scene.setPasses({{.name = "outline", .shader = example("outline")}});
  draw();
  for (const double z : {-1.07, 1.07}) EXPECT_LT(glm::distance(seen(0, z), vec3(4, 2, 0)), 1e-3);
  EXPECT_NEAR(seen(0, 0.9).r, 1, 0.02);
  EXPECT_NEAR(seen(0, 1.22).r, 0.25, 0.02);
  EXPECT_LT(passed(0, 0), 0.15);
  EXPECT_NEAR(passed(0, 1.1), 1, 0.1);
  EXPECT_NEAR(reflected(0, 0).r, 1, 0.04);
  EXPECT_NEAR(reflected(0, 1.07).r, 0.25, 0.04);
  EXPECT_NEAR(velocityOfASlide()(0, 0).y, 0.25, 1e-3);
}

}  // namespace
}  // namespace kerare::test
