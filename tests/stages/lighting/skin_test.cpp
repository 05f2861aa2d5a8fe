#include "support/filming.hpp"
#include "support/rooms.hpp"

namespace kerare::test {
namespace {

Material scattering(Color distances) { return {.roughness = 1, .scattering = distances}; }

/// The half of a plane where x is below 0 lies in a sharp shadow.
Picture halfShaded(const Material& material, double distance) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), material, {.scale = {0.2, 1, 0.2}});
  addBlock(scene, grey(0), {-0.1, 0.2, -0.2}, {0.1, 0.001, 0.1});
  scene.addSun({0, 1, -1}, 3);
  const Shot shot{.camera = {.eye = {0, distance, 0}, .up = {0, 0, -1}, .fov = 4},
                  .width = 201,
                  .height = 33,
                  .format = PixelFormat::Linear};
  return renderer().still(scene, shot, rawSettings({{"shadows.enabled", "true"}}));
}

// Burley's profile sends light a mean distance of r, and so 2 r / pi along one axis. Half of that crosses an edge.
TEST(Skin, KeepsItsEnergyAndHasItsWidthAtAnyDistance) {
  const Color distances{0.004F, 0.0025F, 0.0015F};
  for (const double distance : {1.0, 2.0}) {
    const Picture sharp = halfShaded(scattering({1e-7F, 1e-7F, 1e-7F}), distance / 8);
    const Picture soft = halfShaded(scattering(distances), distance / 8);
    EXPECT_NEAR(sumOf(soft) / sumOf(sharp), 1, 0.02);
    const double pixelSize = 2 * distance / 8 * std::tan(glm::radians(2.0)) / 33;
    vec4 moved(0);
    for (unsigned x = 0; x < 201; ++x) moved += glm::abs(pixel(soft, x, 16) - pixel(sharp, x, 16));
    const vec4 measured = moved / pixel(sharp, 200, 16) * static_cast<float>(pixelSize * std::numbers::pi / 2);
    EXPECT_NEAR(measured.r / distances.r, 1, 0.15) << distance;
    EXPECT_NEAR(measured.g / distances.g, 1, 0.15) << distance;
    EXPECT_NEAR(measured.b / distances.b, 1, 0.2) << distance;
  }
  EXPECT_TRUE(ran("scatter across"));
  const Picture plain = halfShaded(matte(), 0.25);
  EXPECT_FALSE(ran("scatter"));
  EXPECT_NEAR(sumOf(halfShaded(scattering(distances), 0.25)) / sumOf(plain), 1, 0.02);
}

TEST(Skin, CrossesNeitherItsMaskNorAGap) {
  for (const bool gap : {false, true}) {
    // The lit half is nearer, or else the dark half is plain.
    Scene scene = darkScene();
    add(scene, shapes::plane(), scattering(Material::wax), {{0.05, 0, 0}, {}, {0.05, 1, 0.05}});
    add(scene, shapes::plane(), gap ? scattering(Material::wax) : matte(),
        {{-0.05, gap ? -0.4 : 0, 0}, {}, {0.05, 1, 0.05}});
    scene.addLight({.type = Light::Type::Spot, .intensity = 0.01F, .innerAngle = 20, .outerAngle = 21},
                   {{0.01, 0.025, 0}, facing({0.01, -1, 0})});
    const Picture picture =
        renderer().still(scene, shotFromAbove(0.05, 64), rawSettings({{"shadows.enabled", "true"}}));
    EXPECT_GT(pixel(picture, 33, 32).r, 0.5);
    EXPECT_LT(pixel(picture, 30, 32).r, 1e-3) << gap;
  }
}

TEST(Skin, GlowsWhereItIsThin) {
  for (const double thickness : {0.002, 0.005}) {
    Scene scene = darkScene();
    addBlock(scene, scattering(Material::skin), {}, {0.05, thickness / 2, 0.05});
    scene.addSun({0, -1, 0}, std::numbers::pi_v<float>);
    const vec4 seen = centerOf(renderer().still(scene, shotFromAbove(0.1), rawSettings({{"shadows.enabled", "true"}})));
    const double steps = thickness * 2.5 / Material::skin.r;
    EXPECT_NEAR(seen.r / (0.25 * std::exp(-steps) + 0.75 * std::exp(-steps / 3)), 0.96, 0.08);
    EXPECT_LT(seen.g, 0.5 * seen.r);
  }
}

TEST(HairCards, DitherToTheirAlpha) {
  Scene scene = darkScene();
  Material card = glowing({1, 1, 1});
  card.alphaMode = Material::AlphaMode::Dither;
  card.alpha = 0.3F;
  add(scene, shapes::plane(), card);
  EXPECT_NEAR(meanOf(renderer().still(scene, shotFromAbove(1), rawSettings())).g, 0.3, 0.02);
  Picture picture;
  for (int frame = 0; frame < 24; ++frame)
    picture = renderer().frame(scene, shotFromAbove(1), rawSettings({{"taa.enabled", "true"}}));
  // TAA counts a white sample four fifths as much as a black one.
  const double mean = 0.24 / (0.24 + 0.7);
  EXPECT_NEAR(meanOf(picture).g, mean, 0.01);
  double variance = 0;
  for (unsigned i = 0; i < 65 * 65; ++i) variance += std::pow(pixel(picture, i % 65, i / 65).g - mean, 2) / (65 * 65);
  EXPECT_LT(std::sqrt(variance), 0.15 * std::sqrt(0.3 * 0.7)) << "of the noise of one frame";
}

// A fibre's glint lies on a cone: it stays as the light swings around the fibre, and goes as it swings along it.
TEST(HairCards, GlintAcrossTheirFibres) {
  const auto seenWith = [](Vec3 sun) {
    Scene scene = darkScene();
    add(scene, shapes::plane(), {.baseColor = {0.01F, 0.01F, 0.01F}, .roughness = 0.3F, .hair = true});
    scene.addSun(sun, 10);
    return centerOf(renderer().still(scene, shotFromAbove(1), rawSettings())).g;
  };
  EXPECT_GT(seenWith({0.8, 1, 0}), 4 * seenWith({0, 1, 0.8}));
}

}  // namespace
}  // namespace kerare::test
