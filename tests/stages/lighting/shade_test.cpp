#include "scene/panorama.hpp"
#include "support/rendering.hpp"

namespace kerare::test {
namespace {

Environment evenPanorama(float radiance) {
  return {std::make_shared<const Panorama>(Panorama{16, 8, std::vector<float>(std::size_t{16} * 8 * 3, radiance)})};
}

TEST(Shading, AHundredCandelaAMetreAboveWhiteReads31Point8) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), matte());
  scene.addLight({.intensity = 100}, {.translation = {0, 1, 0}});
  for (const char* preset : {"draft", "standard"}) {
    EXPECT_NEAR(centerOf(renderer().still(scene, shotOf({0, 3, 0}), rawSettings({}, preset))).y, 31.8, 0.15) << preset;
  }
}

TEST(Shading, AWhiteSphereOfAnyRoughnessVanishesInEvenLight) {
  for (const Environment& environment : {Environment{.color = {0.5F, 0.5F, 0.5F}}, evenPanorama(0.5F)}) {
    for (const float metallic : {1.0F, 0.0F}) {
      for (const float roughness : {0.0F, 0.1F, 0.3F, 0.5F, 0.8F, 1.0F}) {
        Scene scene;
        scene.setEnvironment(environment);
        add(scene, shapes::sphere(), {.metallic = metallic, .roughness = roughness});
        const Picture picture = renderer().still(scene, shotOf({0, 0, 3.5}), rawSettings({}, "standard"));
        EXPECT_GT(leastOf(picture), 0.49F) << metallic << " " << roughness;
        EXPECT_LT(greatestOf(picture), 0.51F) << metallic << " " << roughness;
      }
    }
  }
}

// The environment's path keeps energy by construction; this sums the BRDF itself, light by light.
TEST(Shading, RoughWhiteMetalReflectsAllTheLightOfADomeOfLamps) {
  constexpr int count = 1500;
  Scene dome = darkScene();
  for (int i = 0; i < count; ++i) {
    const double y = (i + 0.5) / count;
    const dvec3 at =
        dvec3(std::cos(i * 2.399963) * std::sqrt(1 - y * y), y, std::sin(i * 2.399963) * std::sqrt(1 - y * y)) * 100.0;
    dome.addLight({.intensity = 2 * pi * 1e4F / count, .range = 1e4F}, {.translation = {at.x, at.y, at.z}});
  }
  for (const float roughness : {0.5F, 1.0F}) {
    Scene scene = dome;
    add(scene, shapes::plane(), {.metallic = 1, .roughness = roughness});
    for (const double x : {0.0, 3.0}) {
      EXPECT_NEAR(centerOf(renderer().still(scene, shotOf({x, 2, 0}, {}, 9, 5), rawSettings())).y, 1, 0.02)
          << roughness << " " << x;
    }
  }
}

TEST(Shading, AMirroredMeshIsVisibleAndLitFromTheLightsSide) {
  const auto draw = [](Vec3 scale) {
    Scene scene = darkScene();
    add(scene, shapes::sphere(), matte(), {.scale = scale});
    scene.addSun({1, 0, 0.3}, pi);
    return renderer().still(scene, shotOf({0, 0, 3.5}), rawSettings());
  };
  for (const Vec3 scale : {Vec3{-1, 1, 1}, Vec3{-1, -1, -1}}) {
    const Picture mirrored = draw(scale);
    EXPECT_GT(pixel(mirrored, 52, 32).y, 0.6F);
    EXPECT_EQ(pixel(mirrored, 12, 32).y, 0);
    EXPECT_GT(psnr(mirrored, draw({1, 1, 1})), 40);
  }
}

TEST(Shading, ACubeWithoutNormalsIsFlat) {
  MeshData cube = shapes::cube();
  cube.normals = cube.uv0 = {};
  const auto draw = [](const MeshData& mesh) {
    Scene scene;
    add(scene, mesh, matte());
    return renderer().still(scene, shotOf({3, 2.5, 4}), rawSettings());
  };
  EXPECT_EQ(differingPixels(draw(cube), draw(shapes::cube()), 0.003F), 0U);
}

TEST(Shading, AModelLooksTheSameFarFromTheOriginAndAtAnyScale) {
  const auto draw = [](double offset, double scale) {
    Scene scene;
    const Vec3 at{offset, offset / 3, -offset};
    scene.load("demo:materials", {.transform = {.translation = at, .scale = {scale, scale, scale}}});
    scene.setEnvironment(Environment::studio());
    scene.addSun({1, 2, 1}, 2);
    const Shot shot{
        .camera = {{at.x + 3 * scale, at.y + 4 * scale, at.z + 6 * scale}, at}, .width = 200, .height = 150};
    return renderer().still(scene, shot, settingsOf("standard", {{"samples", "2"}}));
  };
  const Picture home = draw(0, 1);
  EXPECT_GT(psnr(home, draw(1e5, 1)), 45);
  EXPECT_GT(psnr(home, draw(0, 2e-4)), 42);
  EXPECT_GT(psnr(home, draw(0, 2000)), 42);
}

TEST(Shading, ANormalMapTiltsTowardsUAndAgainstV) {
  Material material = matte();
  material.normalTexture.bitmap = bitmapOf(1, {{204, 179, 216, 255}});  // 0.6, 0.4, 0.69
  for (const auto& [towards, expected] : {std::pair{Vec3{1, 0, 0}, 0.6}, {{0, 0, -1}, 0.4}, {{-1, 0, 0}, 0}}) {
    Scene scene = darkScene();
    add(scene, shapes::plane(), material);
    scene.addSun(towards, pi);
    EXPECT_NEAR(centerOf(renderer().still(scene, shotFromAbove(2), rawSettings())).y, expected, 0.02);
  }
}

TEST(Textures, ThatShareOneImageLookAsTheyDoApart) {
  const auto draw = [](bool occluded, bool coloured, Texture::Wrap wrap) {
    Material material{.metallic = 1, .roughness = 1, .normalScale = 0.7F};
    material.metallicRoughnessTexture = {bitmapOf(1, {{9, 150, 90, 9}}), wrap};
    material.normalTexture.bitmap = bitmapOf(1, {{204, 90, 255, 255}});  // longer than 1
    if (coloured) material.baseColorTexture.bitmap = bitmapOf(1, {{0, 200, 0, 30}});
    if (occluded) material.occlusionTexture.bitmap = bitmapOf(1, {{100, 0, 0, 0}});
    Scene scene;
    scene.setEnvironment({.color = {0.5F, 0.5F, 0.5F}});
    add(scene, shapes::plane(), material);
    scene.addSun({1, 1, 1}, 2);
    return centerOf(renderer().still(scene, shotFromAbove(2), rawSettings())).y;
  };
  // Another way of wrapping keeps them apart.
  for (int which = 0; which < 4; ++which) {
    const auto drawWith = [&](Texture::Wrap wrap) { return draw(which % 2 == 1, which >= 2, wrap); };
    EXPECT_NEAR(drawWith(Texture::Wrap::Repeat) / drawWith(Texture::Wrap::Clamp), 1, 0.01) << which;
  }
}

TEST(Textures, AreFilteredByTheirFootprintInLinearLight) {
  const auto draw = [](float repeats) {
    Material material = glowing({1, 1, 1});
    material.emissiveTexture = {
        .bitmap = bitmapOf(2, {{0, 0, 0, 0}, {255, 255, 255, 0}, {255, 255, 255, 0}, {0, 0, 0, 0}}),
        .scale = {repeats, repeats}};
    Scene scene = darkScene();
    add(scene, shapes::plane(30), material);
    return renderer().still(scene, shotFromAbove(2, 64), rawSettings());
  };
  const Picture far = draw(97);
  EXPECT_NEAR(leastOf(far), 0.5, 0.01);
  EXPECT_NEAR(greatestOf(far), 0.5, 0.01);
  EXPECT_GT(greatestOf(draw(2)), 0.9F);
}

TEST(Textures, FollowTheirUvSetAndTransform) {
  MeshData mesh = shapes::plane();
  for (const float value : mesh.uv0) mesh.uv1.push_back(1 - value);
  const auto topLeft = [&](Texture texture) {
    texture.bitmap = bitmapOf(2, {{255, 0, 0, 0}, {0, 255, 0, 0}, {0, 0, 255, 0}, {255, 255, 255, 0}});
    texture.magnify = Texture::Filter::Nearest;
    Material material = glowing({1, 1, 1});
    material.emissiveTexture = texture;
    Scene scene = darkScene();
    add(scene, mesh, material);
    return vec3(pixel(renderer().still(scene, shotFromAbove(2, 16), rawSettings()), 3, 3));
  };
  EXPECT_EQ(topLeft({}), vec3(1, 0, 0));
  EXPECT_EQ(topLeft({.uvSet = 1}), vec3(1, 1, 1));
  EXPECT_EQ(topLeft({.offset = {0.5F, 0}}), vec3(0, 1, 0));
  EXPECT_EQ(topLeft({.rotation = pi / 2}), vec3(0, 0, 1));
  EXPECT_EQ(topLeft({.wrapU = Texture::Wrap::Mirror, .offset = {1, 0}}), vec3(0, 1, 0));
}

TEST(Panoramas, FaceTheirCentreColumnAlongXAndLightAsTheyIntegrate) {
  Panorama panorama{64, 32, {}};
  for (uint i = 0; i < 64 * 32; ++i) {
    const vec3 d = glm::max(texelDirection(panorama, i % 64, i / 64), 0.0F);
    panorama.rgb.insert(panorama.rgb.end(), {d.x, d.y, d.z});
  }
  Scene scene;
  Environment environment{std::make_shared<const Panorama>(panorama)};
  scene.setEnvironment(environment);
  EXPECT_NEAR(centerOf(renderer().still(scene, shotOf({}, {1, 0, 0}), rawSettings())).x, 1, 0.01);
  EXPECT_NEAR(centerOf(renderer().still(scene, shotOf({}, {0, 0, 1}), rawSettings())).z, 1, 0.01);
  environment.rotation = 90;
  scene.setEnvironment(environment);
  EXPECT_NEAR(centerOf(renderer().still(scene, shotOf({}, {0, 0, -1}), rawSettings())).x, 1, 0.01);

  // A cosine lobe along the normal gives 2/3, and one across it 2 / (3 pi).
  add(scene, shapes::plane(), matte());
  const vec4 lit = centerOf(renderer().still(scene, shotFromAbove(2), rawSettings()));
  EXPECT_NEAR(lit.y, 2.0 / 3, 0.01);
  EXPECT_NEAR(lit.x, 2 / (3 * pi), 0.01);
}

TEST(Panoramas, ASunBecomesALightThatCastsAShadowAndKeepsTheEnergy) {
  Panorama panorama{256, 128, std::vector<float>(std::size_t{256} * 128 * 3, 0.2F)};
  std::fill_n(&panorama.rgb[std::size_t{3} * (32 * 256 + 128)], 3, 20000.0F);
  const float expected = 0.2F + 20000 * texelSolidAngle(panorama, 32) * texelDirection(panorama, 128, 32).y / pi;
  Scene scene;
  scene.setEnvironment({std::make_shared<const Panorama>(panorama)});
  add(scene, shapes::plane(), matte(), {.scale = {4, 1, 4}});
  add(scene, shapes::cube(), matte(), {.translation = {2, 2, 0}, .scale = {0.5, 0.05, 0.5}});
  const Picture found = renderer().still(scene, shotFromAbove(8), rawSettings({{"ao.enabled", "false"}}, "standard"));
  EXPECT_NEAR(centerOf(found).y, 0.2, 0.005);
  EXPECT_NEAR(pixel(found, 10, 10).y, expected, 0.02 * expected);
  const Picture left = renderer().still(scene, shotFromAbove(8), rawSettings({{"environment.find_sun", "false"}}));
  EXPECT_NEAR(centerOf(left).y, expected, 0.04 * expected);
}

TEST(Panoramas, ARealSunMakesNoInfinityOrNan) {
  SKIP_WITHOUT_ASSETS();
  Scene scene;
  scene.setEnvironment({loadPanorama(asset("environments/spruit_sunrise_1k_HDR.hdr"))});
  add(scene, shapes::sphere(), {.metallic = 1, .roughness = 0},
      {.translation = {1, -0.2, 0.4}, .scale = {0.3, 0.3, 0.3}});
  const Shot shot = shotOf({}, {0.8, 0.14, 0.58}, 256, 50);
  const Picture raw = renderer().still(scene, shot, rawSettings());
  EXPECT_GT(greatestOf(raw, 0), 65504);
  for (const Picture& picture :
       {raw, renderer().still(scene, shot), renderer().frame(scene, shot, settingsOf("draft"))}) {
    EXPECT_TRUE(isFinite(meanOf(picture)));
  }
}

}  // namespace
}  // namespace kerare::test
