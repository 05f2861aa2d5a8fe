#include <algorithm>

#include "core/convert.hpp"
#include "support/rendering.hpp"

namespace kerare::test {
namespace {

Material veil(Color radiance, float alpha) {
  Material material = glowing(radiance);
  material.alphaMode = Material::AlphaMode::Blend;
  material.alpha = alpha;
  material.doubleSided = true;
  return material;
}

/// Glass that reflects nothing, so that only what it lets through is seen.
Material clearGlass(Color color = {1, 1, 1}) {
  return {.baseColor = color, .roughness = 0, .specular = 0, .transmission = 1};
}

Quat tiltedAboutZ(double degrees) {
  return {0, 0, std::sin(glm::radians(degrees) / 2), std::cos(glm::radians(degrees) / 2)};
}

vec3 middleOf(const Scene& scene, const Settings& settings = rawSettings()) {
  return centerOf(renderer().still(scene, shotFromAbove(2), settings));
}

#define EXPECT_COLOR(actual, expected, tolerance) \
  EXPECT_LT(glm::distance(vec3(actual), expected), tolerance) << (actual).x << " " << (actual).y << " " << (actual).z

TEST(Transparency, TwoIntersectingQuadsAreRightOnBothSides) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), veil({1, 0, 0}, 0.5F), {.rotation = tiltedAboutZ(20)});
  add(scene, shapes::plane(), veil({0, 0, 1}, 0.5F), {.rotation = tiltedAboutZ(-20)});
  for (Renderer* each : {&renderer(), &portableRenderer()}) {
    const Picture picture = each->still(scene, shotFromAbove(2), rawSettings());
    EXPECT_COLOR(pixel(picture, 50, 32), vec3(0.5, 0, 0.25), 0.002F);
    EXPECT_COLOR(pixel(picture, 14, 32), vec3(0.25, 0, 0.5), 0.002F);
  }
}

TEST(Transparency, ManyLayersWithinOneMeshAreOrderedByDepth) {
  // More than the list first has room for, in a shuffled order, each with its own grey.
  constexpr int count = 24;
  MeshData stack;
  for (int i = 0; i < count; ++i) {
    const auto level = static_cast<float>(i * 7 % count) / count;
    const MeshData quad = shapes::plane();
    for (const uint corner : quad.indices) {
      stack.positions.insert(stack.positions.end(),
                             {quad.positions[std::size_t{3} * corner], level, quad.positions[3 * corner + 2]});
      stack.colors.insert(stack.colors.end(), {level, level, level, 0.2F});
    }
  }
  float expected = 0;
  for (int i = 0; i < count; ++i) expected = glm::mix(expected, static_cast<float>(i) / count, 0.2F);
  Scene scene = darkScene();
  add(scene, stack, {.alphaMode = Material::AlphaMode::Blend, .unlit = true});
  Shot shot = shotFromAbove(2);
  shot.view = 11;
  const Picture picture = renderer().still(scene, shot, rawSettings());
  EXPECT_NEAR(leastOf(picture), expected, 0.004);
  EXPECT_NEAR(greatestOf(picture), expected, 0.004);
}

TEST(Transparency, ABlendedSurfaceIsLitAndShadowedAndCastsAPartialShadow) {
  Material half = matte();
  half.alphaMode = Material::AlphaMode::Blend;
  half.alpha = 0.25F;
  Scene scene = darkScene();
  add(scene, shapes::plane(), matte(), {.scale = {3, 1, 3}});
  add(scene, shapes::plane(), half, {.translation = {0, 0.01, 0}, .scale = {3, 1, 1}});
  add(scene, shapes::plane(), matte(), {.translation = {-1, 50, 0}, .scale = {1, 1, 3}});
  scene.addSun({0, 1, 0}, pi);
  const Picture picture = renderer().still(scene, shotFromAbove(4), rawSettings({}, "standard"));
  EXPECT_NEAR(pixel(picture, 50, 32).y, 0.25 + 0.75 * 0.75, 0.01);
  EXPECT_NEAR(pixel(picture, 50, 4).y, 1, 0.01);
  EXPECT_EQ(pixel(picture, 14, 32).y, 0);
}

TEST(Glass, AbsorbsThroughASlabByBeersLaw) {
  for (const double thickness : {0.1, 0.5, 1.5}) {
    Material slab = clearGlass();
    slab.thickness = 2;
    slab.attenuationColor = {0.8F, 0.5F, 0.2F};
    slab.attenuationDistance = 0.5F;
    Scene scene = darkScene();
    add(scene, shapes::plane(), glowing({1, 1, 1}));
    add(scene, shapes::cube(), slab, {.translation = {0, 1, 0}, .scale = {0.9, thickness / 2, 0.9}});
    EXPECT_COLOR(middleOf(scene), glm::pow(vec3(0.8, 0.5, 0.2), vec3(static_cast<float>(thickness / 0.5))), 0.005F);
  }
}

/// A floor that glows with its own x, from 0 at -1 to 1 at +1.
Scene ramp() {
  MeshData floor = shapes::plane();
  for (std::size_t i = 0; i < floor.positions.size(); i += 3) {
    const float shade = floor.positions[i] / 2 + 0.5F;
    floor.colors.insert(floor.colors.end(), {shade, shade, shade, 1});
  }
  Scene scene = darkScene();
  add(scene, floor, {.unlit = true});
  return scene;
}

TEST(Glass, RefractsBySnellsLawAndSplitsColours) {
  const auto shiftOf = [](double ior) {
    return std::sin(glm::radians(45.0) - std::asin(std::sin(glm::radians(45.0)) / ior));
  };
  Material prism = clearGlass();
  prism.thickness = 1;
  prism.dispersion = 10;
  Scene scene = ramp();
  add(scene, shapes::plane(), prism, {{0, 2, 0}, tiltedAboutZ(45)});
  EXPECT_COLOR(middleOf(scene),
               vec3(shiftOf(1.5 - 0.125 * 0.83), shiftOf(1.5), shiftOf(1.5 + 0.125 * 0.83)) / 2.0F + 0.5F, 0.006F);
}

TEST(Glass, BlursByItsRoughnessAndKeepsTheMean) {
  Scene stripes = darkScene();
  Material floor = glowing({1, 1, 1});
  floor.emissiveTexture = {
      .bitmap = bitmapOf(2, {{0, 0, 0, 0}, {255, 255, 255, 0}}), .magnify = Texture::Filter::Nearest, .scale = {8, 1}};
  add(stripes, shapes::plane(), floor);
  float contrast = 2;
  for (const float roughness : {0.0F, 0.35F, 0.8F}) {
    Material glass = clearGlass();
    glass.roughness = roughness;
    Scene scene = stripes;
    add(scene, shapes::plane(), glass, {{0, 1, 0}});
    const Picture picture = renderer().still(scene, shotFromAbove(2, 128), rawSettings());
    EXPECT_NEAR(meanOf(picture).y, 0.5, 0.01);
    const float now = pixel(picture, 76, 64).y - pixel(picture, 68, 64).y;
    EXPECT_LT(now, std::exchange(contrast, now) - 0.1F);
    EXPECT_EQ(ran("glass blur"), roughness > 0);
  }
  EXPECT_LT(contrast, 0.03F);
}

TEST(Glass, CastsATintedShadow) {
  for (const bool sun : {true, false}) {
    Scene scene = darkScene();
    add(scene, shapes::plane(), matte());
    add(scene, shapes::plane(), clearGlass({0.9F, 0.5F, 0.1F}), {{0, 5, 0}});
    sun ? scene.addSun({0, 1, 0}, pi) : scene.addLight({.intensity = 100 * pi}, {{0, 10, 0}});
    EXPECT_COLOR(middleOf(scene, rawSettings({}, "standard")), vec3(0.9, 0.5, 0.1) * 0.96F, 0.015F);
  }
}

TEST(Transparency, GivesTheRightAlphaOverNothing) {
  const auto alphaOf = [](const Material& material) {
    Scene scene = darkScene();
    add(scene, shapes::plane(), material);
    return centerOf(renderer().still(scene, shotFromAbove(2), rawSettings({{"background.mode", "transparent"}}))).w;
  };
  EXPECT_NEAR(alphaOf(veil({1, 1, 1}, 0.3F)), 0.3, 0.002);
  EXPECT_NEAR(alphaOf({.roughness = 0, .transmission = 1}), 0.04, 0.002);
  EXPECT_NEAR(alphaOf(clearGlass({0.5F, 0.5F, 0.5F})), 0.5, 0.002);

  Scene scene = darkScene();
  add(scene, shapes::plane(), clearGlass({0.9F, 0.5F, 0.1F}));
  EXPECT_COLOR(middleOf(scene, rawSettings({{"background.mode", "color"}, {"background.color", "1,1,1"}})),
               vec3(0.9, 0.5, 0.1), 0.003F);
}

TEST(Unlit, ShowsItsColourAtDefaultSettingsInAnyLight) {
  const Material grey{.baseColorTexture = {bitmapOf(1, {{122, 255, 3, 255}})}, .unlit = true};
  for (const float lux : {0.0F, 0.01F, 1e5F}) {
    Scene scene;
    add(scene, shapes::plane(), grey);
    add(scene, shapes::plane(), {}, {.translation = {0, -0.1, 0}, .scale = {3, 1, 3}});
    if (lux > 0) scene.addSun({0, 1, 0.2}, lux);
    const Shot shot{.camera = {.eye = {0, 5, 1}}, .width = 64, .height = 64};
    for (const Picture& picture : {renderer().still(scene, shot), renderer().frame(scene, shot)}) {
      EXPECT_LE(maxComponent(glm::abs(vec3(centerOf(picture)) - vec3(122, 255, 3))), 1) << lux;
    }
  }
}

TEST(LayeredMaterials, KeepTheEnergyOfEvenLight) {
  const std::vector<Material> whites{{.ior = 2},
                                     {.specular = 0.3F},
                                     {.clearcoat = 1, .clearcoatRoughness = 0.3F},
                                     {.sheenColor = {1, 1, 1}, .sheenRoughness = 0.5F},
                                     {.metallic = 1, .anisotropyStrength = 0.8F},
                                     {.diffuseTransmission = 0.5F}};
  Scene scene;
  scene.setEnvironment({.color = {0.5F, 0.5F, 0.5F}});
  for (std::size_t i = 0; i < whites.size(); ++i)
    add(scene, shapes::sphere(), whites[i], {{2.2 * static_cast<double>(i) - 5.5, 0, 0}});
  add(scene, shapes::sphere(), {.roughness = 0.3F, .transmission = 1, .thickness = 1}, {{0, 0, 2.2}});
  const Picture picture = renderer().still(scene, shotFromAbove(14, 200), rawSettings());
  EXPECT_TRUE(ran("forward"));
  EXPECT_GT(leastOf(picture), 0.49F);
  EXPECT_LT(greatestOf(picture), 0.51F);
}

TEST(LayeredMaterials, ReflectWhatFresnelSaysHeadOn) {
  const auto reflectance = [](Material material) {
    material.roughness = 0;
    Scene scene;
    scene.setEnvironment({});
    add(scene, shapes::plane(), material);
    return middleOf(scene);
  };
  EXPECT_COLOR(reflectance({.baseColor = {}, .ior = 2.42F}), vec3(0.1724), 0.002F);
  EXPECT_COLOR(reflectance({.baseColor = {}, .specular = 0.5F, .specularColor = {2, 1, 0}}), vec3(0.04, 0.02, 0),
               0.001F);
  EXPECT_COLOR(reflectance({.baseColor = {}, .clearcoat = 1}), vec3(0.04 + 0.96 * 0.04), 0.001F);
  // A quarter-wave film whose index is the root of the base's cancels green light; a half-wave film is not there.
  const auto film = [&](float nanometres) {
    return reflectance({.baseColor = {},
                        .iridescence = 1,
                        .iridescenceIor = 1.2247F,
                        .iridescenceThicknessMaximum = nanometres})
        .y;
  };
  EXPECT_LT(film(545 / 4.0F / 1.2247F), 0.003F);
  EXPECT_NEAR(film(545 / 2.0F / 1.2247F), 0.04, 0.003);
}

TEST(LayeredMaterials, AnswerASunAsTheirFormulasSay) {
  const auto lit = [](const Material& material, Vec3 sun) {
    Scene scene = darkScene();
    add(scene, shapes::plane(), material);
    scene.addSun(sun, 1);
    return middleOf(scene, rawSettings({}, "standard")).y;
  };
  EXPECT_NEAR(lit({.specular = 0, .diffuseTransmission = 0.6F, .diffuseTransmissionColor = {1, 0.5F, 1}}, {0, -1, 0}),
              0.3 / pi, 0.001);
  EXPECT_NEAR(lit({.specular = 0, .diffuseTransmission = 0.6F}, {0, 1, 0}), 0.4 / pi, 0.001);

  // Alphas of 0.09 and 0.3175, a half vector 15 degrees off, and an albedo within 2% of 1.
  Material brushed{.metallic = 1, .roughness = 0.3F, .anisotropyStrength = 0.5F};
  const float along = lit(brushed, {0.5, 0.866, 0});
  EXPECT_NEAR(along, 1.082, 0.03);
  EXPECT_NEAR(lit(brushed, {0, 0.866, 0.5}), 0.033, 0.002);
  brushed.anisotropyRotation = pi / 2;
  EXPECT_NEAR(lit(brushed, {0, 0.866, 0.5}), along, 0.005);

  // With a roughness of 1, D is 3 sin(30 degrees) / (2 pi); the two lambdas are 0 and 0.72.
  EXPECT_NEAR(lit({.baseColor = {}, .specular = 0, .sheenColor = {1, 1, 1}, .sheenRoughness = 1}, {0.866, 0.5, 0}),
              0.0597 / 1.72, 0.003);
}

TEST(LayeredMaterials, GetTheShadowsAndOcclusionOfDeferredOnes) {
  const auto draw = [](float specular) {
    Scene scene;
    scene.setEnvironment({});
    const Material material{.baseColor = {0.4F, 0.4F, 0.4F}, .specular = specular};
    add(scene, shapes::plane(), material, {.scale = {3, 1, 3}});
    add(scene, shapes::knot(), material, {{0, 0.8, 0}});
    scene.addSun({1, 1, 0}, 2);
    scene.addLight({.intensity = 3}, {{-1, 2, 1}});
    return renderer().still(scene, shotOf({1, 3, 4}, {}, 96), rawSettings({}, "standard"));
  };
  const Picture deferred = draw(1);
  EXPECT_FALSE(ran("forward") || ran("transparen") || ran("unlit"));
  EXPECT_GT(psnr(deferred, draw(0.999F)), 42);
}

TEST(Shells, ThatFaceInwardsAreSealedFromWithinAndOpenFromOutside) {
  MeshData room = shapes::cube();
  std::ranges::reverse(room.indices);
  room.normals = {};
  Scene scene = darkScene();
  add(scene, room, matte());
  scene.addSun({0, 1, 0}, pi);
  const Settings settings = rawSettings({{"taa.enabled", "false"}}, "standard");
  EXPECT_NEAR(centerOf(renderer().frame(scene, shotOf({0, 3, 0}, {0, -1, 0}), settings)).y, 1, 0.01);
  EXPECT_EQ(centerOf(renderer().frame(scene, shotOf({0, 0.5, 0}, {0, -1, 0}), settings)).y, 0);
}

}  // namespace
}  // namespace kerare::test
