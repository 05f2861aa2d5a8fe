#include <gtest/gtest.h>

#include "support/lacking.hpp"
#include "support/rooms.hpp"

namespace kerare::test {
namespace {

/// A glowing wall that faces +Z, this far behind the origin.
NodeId addGlowingWall(Scene& scene, double distance, const Material& material = glowing({1, 1, 1})) {
  return add(scene, shapes::plane(), material,
             {.translation = {0, 0, -distance},
              .rotation = {std::sqrt(0.5), 0, 0, std::sqrt(0.5)},
              .scale = {2 * distance, 1, 2 * distance}});
}

Shot shotAlongZ(unsigned size = 65) { return shotOf({}, {0, 0, -5}, size); }

/// Through the middle of a pixel of that shot.
dvec3 rayOfPixel(unsigned x, unsigned y, unsigned size) {
  const dvec2 plane = (dvec2(x + 0.5, y + 0.5) / (size / 2.0) - 1.0) * std::tan(glm::radians(20.0));
  return glm::normalize(dvec3(plane.x, -plane.y, -1));
}

double henyeyGreenstein(double cosine, double g) {
  return (1 - g * g) / (4 * std::numbers::pi * std::pow(1 + g * g - 2 * g * cosine, 1.5));
}

/// The sum along a ray from the origin of `weight(distance, cosine)` over the squared distance to a lamp.
double alongRay(dvec3 ray, dvec3 lamp, const std::function<double(double, double)>& weight) {
  constexpr double step = 0.002;
  double sum = 0;
  for (int i = 0; i < 50000; ++i) {
    const dvec3 toLamp = lamp - ray * ((i + 0.5) * step);
    sum += step * weight((i + 0.5) * step, glm::dot(glm::normalize(toLamp), ray)) / glm::dot(toLamp, toLamp);
  }
  return sum;
}

TEST(Fog, IsTheSameWithoutStorageImages) {
  Scene scene;
  addGlowingWall(scene, 5);
  const Picture clear = renderer().still(scene, shotAlongZ(24), rawSettings());
  scene.addEffect(Fog{.density = 0.2F});
  const Picture stored = renderer().still(scene, shotAlongZ(24), rawSettings());
  EXPECT_EQ(differingPixels(stored, clear, 0.02F), 24 * 24);
  // An image may round its halves another way.
  EXPECT_EQ(
      differingPixels(stored, rendererWithout("storage-images").still(scene, shotAlongZ(24), rawSettings()), 2e-3F), 0);
}

TEST(Fog, LetsThroughWhatBeersLawSaysAtAnyScale) {
  for (const double scale : {1e-3, 1.0, 1e3}) {
    for (const double depth : {0.3, 1.0, 3.0}) {
      Scene scene = darkScene();
      addGlowingWall(scene, 7 * scale);
      scene.addEffect(Fog{.density = static_cast<float>(depth / (7 * scale))});
      for (const char* reach : {"0", "1e-3"}) {
        if (scale > 1e-3 && reach[0] != '0') continue;
        const Picture picture =
            renderer().still(scene, shotOf({}, {0, 0, -5 * scale}), rawSettings({{"fog.distance", reach}}));
        for (const unsigned x : {32U, 5U})
          EXPECT_NEAR(pixel(picture, x, x).y / std::exp(depth / rayOfPixel(x, x, 65).z), 1, 0.02)
              << scale << " " << depth;
      }
    }
  }
}

TEST(Fog, ThinsWithHeightAndKeepsToItsVolume) {
  Scene scene = darkScene();
  addGlowingWall(scene, 10);
  const NodeId fog = scene.addEffect(Fog{.density = 0.2F, .height = 2}, {.translation = {0, -1, 0}});
  const dvec3 ray = rayOfPixel(32, 8, 65);
  const double depth = 0.2 * 2 / ray.y * (std::exp(-0.5) - std::exp(-(1 - 10 * ray.y / ray.z) / 2));
  EXPECT_NEAR(pixel(renderer().still(scene, shotAlongZ(), rawSettings()), 32, 8).y / std::exp(-depth), 1, 0.02);

  scene.setTransform(fog, {.translation = {0, 0, -5}});
  for (const auto shape : {Fog::Shape::Box, Fog::Shape::Ellipsoid}) {
    scene.setEffect(fog, Fog{.shape = shape, .size = {2, 2, 2}, .edge = 0, .density = 0.5F});
    const Picture picture = renderer().still(scene, shotAlongZ(), rawSettings({{"samples", "8"}}));
    EXPECT_NEAR(centerOf(picture).y, std::exp(-1), 0.012);
    EXPECT_EQ(pixel(picture, 2, 32).y, 1);
  }
}

TEST(Fog, WispsDriftWithTheWindAndKeepTheMeanDensity) {
  Scene scene = darkScene();
  addGlowingWall(scene, 10);
  const NodeId fog = scene.addEffect(Fog{.density = 0.05F, .noise = 1, .noiseSize = 1.5F, .wind = {1, 0, 0}});
  const auto draw = [&] { return renderer().still(scene, shotAlongZ(), rawSettings()); };
  const Picture before = draw();
  EXPECT_GT(greatestOf(before) - leastOf(before), 0.1);
  EXPECT_NEAR(meanOf(before).y, std::exp(-0.52), 0.1);
  scene.setTime(3);
  EXPECT_LT(psnr(draw(), before), 35);
  scene.setTransform(fog, {.translation = {-3, 0, 0}});
  EXPECT_GT(psnr(draw(), before), 55);
}

TEST(Fog, WhiteFogCannotBeSeenInEvenLight) {
  Scene scene;
  scene.setEnvironment({.color = {0.5F, 0.5F, 0.5F}});
  scene.addEffect(Fog{.density = 3, .height = 1});
  const Picture picture = renderer().still(scene, shotAlongZ(), rawSettings());
  EXPECT_NEAR(leastOf(picture), 0.5, 0.01);
  EXPECT_NEAR(greatestOf(picture), 0.5, 0.01);
}

TEST(Fog, ALampGlowsAsNumericalIntegrationSays) {
  Scene scene = darkScene();
  scene.addLight({.intensity = 100, .range = 1000}, {.translation = {0, 0, -5}});
  const NodeId fog = scene.addEffect(Fog());
  for (const float g : {0.0F, 0.5F}) {
    scene.setEffect(fog, Fog{.density = 0.05F, .anisotropy = g});
    const Picture still = renderer().still(scene, shotAlongZ(129), rawSettings({{"samples", "8"}}));
    Picture moving;
    Shot shot = shotAlongZ(129);
    for (int i = 0; i < 12; ++i) {
      shot.cut = i == 0;
      shot.camera.eye.z = 0.05 * (11 - i);
      moving = renderer().frame(scene, shot, rawSettings({{"taa.enabled", "true"}}));
    }
    for (const unsigned x : {72U, 85U, 120U}) {
      const double expected = alongRay(rayOfPixel(x, 64, 129), {0, 0, -5}, [&](double along, double cosine) {
        return 100 * 0.05 * std::exp(-0.05 * along) * henyeyGreenstein(cosine, g);
      });
      EXPECT_NEAR(pixel(still, x, 64).y / expected, 1, 0.1) << x;
      EXPECT_NEAR(pixel(moving, x, 64).y / expected, 1, 0.1) << x;
    }
  }
}

TEST(Fog, ABlockerCastsADarkShaft) {
  for (const bool sun : {true, false}) {
    Scene scene = darkScene();
    addBlock(scene, grey(0), {-3, 4, -5}, {3, 0.05, 4});
    addBlock(scene, grey(0), {0, -4, -5}, {6, 0.05, 4});
    sun ? scene.addSun({0, 1, 0}, 100) : scene.addLight({.intensity = 3000}, {.translation = {0, 6, -5}});
    scene.addEffect(Fog{.shape = Fog::Shape::Box, .size = {10, 6, 6}, .density = 0.05F}, {.translation = {0, 0, -5}});
    const Picture picture = renderer().still(scene, shotAlongZ(), rawSettings({{"shadows.enabled", "true"}}));
    EXPECT_TRUE(ran("halve shadows"));
    EXPECT_GT(pixel(picture, 44, 32).y, 0.5);
    EXPECT_LT(pixel(picture, 20, 32).y, 0.01);
  }
}

TEST(Fog, HidesTransparentSurfacesAsItDoesOpaqueOnes) {
  const auto draw = [](Material::AlphaMode mode, float alpha) {
    Scene scene;
    scene.setEnvironment({.color = {0.2F, 0.2F, 0.2F}});
    Material material = glowing({1, 1, 1});
    material.alphaMode = mode;
    material.alpha = alpha;
    addGlowingWall(scene, 4, material);
    addGlowingWall(scene, 9);
    scene.addEffect(Fog{.density = 0.2F});
    return centerOf(renderer().still(scene, shotAlongZ(), rawSettings())).y;
  };
  const auto fogged = [](double distance) { return 0.2 + 0.8 * std::exp(-0.2 * distance); };
  EXPECT_NEAR(draw(Material::AlphaMode::Opaque, 1), fogged(4), 0.01);
  EXPECT_NEAR(draw(Material::AlphaMode::Blend, 0.5F), (fogged(4) + fogged(9)) / 2, 0.01);
}

TEST(Shafts, ScatterAsMieAndRayleighSay) {
  Scene scene = darkScene();
  const NodeId lamp = scene.addLight({}, {.translation = {0, 0, -5}});
  const auto drawWith = [&](Light::Shaft shaft) {
    scene.setLight(lamp, {.intensity = 100, .range = 1000, .shaft = shaft});
    return pixel(renderer().still(scene, shotAlongZ(129), rawSettings()), 95, 65);
  };
  const dvec3 ray = rayOfPixel(95, 65, 129);
  const double mie = alongRay(ray, {0, 0, -5}, [](double, double cosine) { return 2 * henyeyGreenstein(cosine, 0.6); });
  const double rayleigh =
      alongRay(ray, {0, 0, -5}, [](double, double cosine) { return 2 * 3 / (16 * pi) * (1 + cosine * cosine); });
  EXPECT_NEAR(drawWith({.mie = 0.02F, .anisotropy = 0.6F}).x / mie, 1, 0.05);
  const vec4 blue = drawWith({.rayleigh = 0.02F});
  EXPECT_NEAR(blue.y / rayleigh, 1, 0.05);
  EXPECT_NEAR(blue.z / blue.x, std::pow(680.0 / 440, 4), 0.05);
  EXPECT_EQ(drawWith({}).y, 0);
  EXPECT_FALSE(ran("shafts"));
}

TEST(Shafts, EndSharplyAtTheConeAndAtAShadow) {
  Scene scene = darkScene();
  addBlock(scene, grey(0), {-1, 2.5, -5}, {1, 0.02, 1});
  scene.addLight(
      {.type = Light::Type::Spot, .intensity = 500, .innerAngle = 14, .outerAngle = 15, .shaft = {.mie = 0.1F}},
      {.translation = {0, 4, -5}, .rotation = facing({0, -1, 0})});
  const Picture picture = renderer().still(scene, shotAlongZ(129), rawSettings({{"shadows.enabled", "true"}}));
  EXPECT_GT(pixel(picture, 68, 64).y, 0.1);
  EXPECT_LT(pixel(picture, 60, 64).y, 0.001);
  // The cone is 1.07 m in radius here, which is 39 pixels.
  EXPECT_GT(pixel(picture, 98, 64).y, 0.05);
  EXPECT_EQ(pixel(picture, 108, 64).y, 0);
}

}  // namespace
}  // namespace kerare::test
