#include <glm/packing.hpp>
#include <random>

#include "support/rendering.hpp"

namespace kerare::test {
namespace {

Settings temporal() { return rawSettings({}, "standard"); }

/// The velocity at a pixel of the next frame, or nothing if the frame needed no motion pass.
std::optional<vec2> velocityAt(const Scene& scene, const Shot& shot, uvec2 at) {
  try {
    const auto texels = capture<uvec2>("motion", [&] { renderer().frame(scene, shot, temporal()); });
    return glm::unpackHalf2x16(texels[at.y * shot.width + at.x].x);
  } catch (const std::out_of_range&) {
    return std::nullopt;
  }
}

TEST(Velocity, IsAnObjectsMotionInPixelsAndZeroOnTheFrameItStops) {
  Scene scene;
  const NodeId mover = add(scene, shapes::cube());
  const NodeId other = add(scene, shapes::cube(), {}, {.translation = {4, 0, 4}});
  const Shot shot = shotFromAbove(10, 100);
  renderer().frame(scene, shot, temporal());
  scene.setTransform(mover, {.translation = {0.3, 0, -0.2}});
  EXPECT_LT(glm::distance(velocityAt(scene, shot, {50, 50}).value(), vec2(3, -2)), 0.01F);
  scene.setTransform(other, {.translation = {4, 0, 3}});
  EXPECT_LT(glm::length(velocityAt(scene, shot, {50, 50}).value()), 0.001F);
  EXPECT_FALSE(velocityAt(scene, shot, {50, 50}));
}

TEST(Velocity, OfTheSkyFollowsTheCamerasTurnAndNotItsTravel) {
  Scene scene;
  const NodeId behind = add(scene, shapes::cube(), {}, {.translation = {0, 0, 50}});
  renderer().frame(scene, shotOf({}, {0, 0, -1}, 101, 90), temporal());
  scene.setTransform(behind, {.translation = {1, 0, 50}});
  const vec2 velocity = velocityAt(scene, shotOf({5, 3, 0}, {5.1, 3, -1}, 101, 90), {50, 50}).value();
  EXPECT_LT(glm::distance(velocity, vec2(-5.05, 0)), 0.03F);
}

TEST(Taa, ConvergesOnTheSupersampledPicture) {
  Scene scene = darkScene();
  add(scene, shapes::knot(), glowing({0.3F, 0.3F, 0.3F}));
  Shot shot = shotOf({0, 0, 3.5}, {}, 96);
  const Picture reference = renderer().still(scene, shot, rawSettings({{"samples", "64"}}));
  const Picture aliased = renderer().still(scene, shot, rawSettings());
  Picture picture;
  for (int i = 0; i < 24; ++i) picture = renderer().frame(scene, shot, temporal());
  EXPECT_GT(psnr(picture, reference), psnr(aliased, reference) + 8);
  EXPECT_GT(psnr(renderer().still(scene, shot, rawSettings({{"fxaa.enabled", "true"}})), reference),
            psnr(aliased, reference) + 2);
  renderer().frame(scene, shot, rawSettings({{"fxaa.enabled", "true"}}, "standard"));
  EXPECT_TRUE(ran("taa") && ran("fxaa"));
  renderer().frame(scene, shot, rawSettings({{"taa.enabled", "false"}}, "standard"));
  EXPECT_FALSE(ran("taa") || ran("fxaa"));
}

TEST(Taa, AStarFieldUnderATurningCameraLeavesNoTrails) {
  Panorama stars{1024, 512, std::vector<float>(std::size_t{1024} * 512 * 3)};
  std::mt19937 random(2);
  for (int i = 0; i < 1500; ++i) std::fill_n(&stars.rgb[3 * (random() % (stars.rgb.size() / 3))], 3, 1.0F);
  Scene scene;
  scene.setEnvironment({std::make_shared<const Panorama>(stars)});
  Shot shot;
  Picture picture;
  for (int i = 0; i < 16; ++i) {
    shot = shotOf({}, {std::sin(i * 0.03), 0, -std::cos(i * 0.03)}, 160, 35);
    picture = renderer().frame(scene, shot, temporal());
  }
  const Picture reference = renderer().still(scene, shot, rawSettings({{"samples", "32"}}));
  EXPECT_NEAR(meanOf(picture).y / meanOf(reference).y, 1, 0.2);
  for (unsigned i = 0; i < 156 * 156; ++i) {
    const uvec2 at(i % 156 + 2, i / 156 + 2);
    float nearby = 0;
    for (unsigned k = 0; k < 9; ++k) nearby += pixel(reference, at.x + k % 3 - 1, at.y + k / 3 - 1).y;
    ASSERT_LE(pixel(picture, at.x, at.y).y, nearby + 0.01F) << at.x << " " << at.y;
  }
}

TEST(Taa, AnObjectLeavesNoGhostOnABusyBackground) {
  Material busy = glowing({1, 1, 1});
  busy.emissiveTexture = {.bitmap = bitmapOf(2, {{0, 0, 0, 0}, {255, 255, 255, 0}, {255, 255, 255, 0}, {0, 0, 0, 0}}),
                          .magnify = Texture::Filter::Nearest,
                          .scale = {24, 24}};
  Scene scene = darkScene();
  add(scene, shapes::plane(), busy, {.scale = {5, 1, 5}});
  const Picture without = renderer().still(scene, shotFromAbove(10, 96), rawSettings({{"samples", "16"}}));
  // White is within the range of every neighbourhood behind it, so only depth can tell the history from it.
  const NodeId mover = add(scene, shapes::cube(), glowing({1, 1, 1}));
  for (const double scale : {1.0, 0.5}) {
    Shot shot = shotFromAbove(10, 96);
    Picture picture;
    for (int i = 0; i < 8; ++i) {
      shot.cut = i == 0;
      scene.setTransform(mover, {.translation = {i - 4.0, 3, 0}});
      picture = renderer().frame(scene, shot, temporal().set("resolution.scale", scale));
    }
    float excess = 0;
    for (unsigned i = 0; i < 24 * 12; ++i)
      excess += pixel(picture, 40 + i % 24, 42 + i / 24).y - pixel(without, 40 + i % 24, 42 + i / 24).y;
    EXPECT_LT(excess / (24 * 12), 0.03F) << scale;
  }
}

TEST(Taa, RespondsAtOnceToAMaterialThatChanges) {
  Material busy = glowing({1, 1, 1});
  busy.emissiveTexture = {
      .bitmap = bitmapOf(2, {{0, 0, 0, 0}, {255, 255, 255, 0}}), .magnify = Texture::Filter::Nearest, .scale = {16, 1}};
  Scene scene = darkScene();
  const MaterialId id = scene.addMaterial(busy);
  scene.addObject(Mesh(shapes::plane()), id);
  const Shot shot = shotFromAbove(2, 64);
  for (int i = 0; i < 12; ++i) renderer().frame(scene, shot, temporal());
  busy.emissiveTexture.offset = {0.5F, 0};
  scene.setMaterial(id, busy);
  // The stripes have swapped; without the mask, the first would get a tenth of its light.
  EXPECT_GT(pixel(renderer().frame(scene, shot, temporal()), 33, 32).y, 0.25F);
}

TEST(Taa, KeepsASurfaceSharpWhileItsTextureItsDecalOrItsLightChanges) {
  std::mt19937 random(1);
  Bitmap blots{16, 16, std::vector<std::uint8_t>(std::size_t{16} * 16 * 4, 255)};
  for (std::size_t i = 0; i < blots.rgba.size(); i += 4) std::fill_n(&blots.rgba[i], 3, 100 + random() % 156);
  const auto bitmap = std::make_shared<const Bitmap>(blots);
  const Shot shot = shotFromAbove(2, 48);
  for (const std::string what : {"texture", "decal", "light"}) {
    Scene scene = darkScene();
    Material material{.roughness = 1, .baseColorTexture = {bitmap}};
    const MaterialId id = scene.addMaterial(material);
    scene.addObject(Mesh(shapes::plane()), id);
    const NodeId sun = scene.addSun({0, 1, 0}, 2);
    const NodeId decal =
        what == "decal" ? scene.addEffect(Decal{.size = {3, 3, 1}, .texture = bitmap, .roughness = 1}) : NodeId::None;
    Picture picture;
    for (int i = 0; i < 16; ++i) {
      material.baseColorTexture.offset[0] = 0.02F * static_cast<float>(i);
      if (what == "texture") scene.setMaterial(id, material);
      if (what == "decal") scene.setTransform(decal, {{0.04 * i - 0.3, 0, 0}, facing({0, -1, 0})});
      if (what == "light" && i == 15) scene.setLight(sun, {.type = Light::Type::Sun, .intensity = 1});
      picture = renderer().frame(scene, shot, temporal());
    }
    EXPECT_GT(psnr(picture, renderer().still(scene, shot, rawSettings({{"samples", "16"}}, "standard"))), 37) << what;
  }
}

}  // namespace
}  // namespace kerare::test
