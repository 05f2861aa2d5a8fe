// Flipbooks with motion vectors, normals and six-way maps; flowing haze; models.

#include <gmock/gmock.h>

#include <glm/packing.hpp>

#include "support/filming.hpp"
#include "support/landscapes.hpp"
#include "support/particles.hpp"
#include "support/rooms.hpp"
#include "support/sheets.hpp"

namespace kerare::test {
namespace {

/// A white particle with this texture is lit by `lux` from a direction; returns the middle of its picture.
vec3 litSprite(const ParticleEmitter& emitter, std::initializer_list<std::pair<Vec3, Color>> suns, float ambient = 0) {
  Scene scene;
  scene.setEnvironment({.color = {ambient, ambient, ambient}});
  scene.addEffect(emitter);
  for (const auto& [from, color] : suns)
    scene.addLight({.type = Light::Type::Sun, .color = color, .intensity = pi},
                   {.rotation = facing({-from.x, -from.y, -from.z})});
  return centerOf(renderer().still(scene, frontShot(), rawSettings()));
}

TEST(ParticleLooks, MotionVectorsCarryOneFrameIntoTheNext) {
  // A bar moves by half a frame's width, from a quarter to three quarters.
  Bitmap frames{64, 1};
  for (int x = 0; x < 64; ++x)
    frames.rgba.insert(frames.rgba.end(), {255, 255, 255, std::uint8_t(x % 48 / 2 == 3 || x % 48 / 2 == 4 ? 255 : 0)});
  ParticleEmitter bar = oneGlowingParticle(4, {1, 1, 1});
  bar.texture = std::make_shared<const Bitmap>(frames);
  bar.columns = 2;
  const auto halfway = [&] {
    Scene scene = darkScene();
    scene.addEffect(bar);
    scene.setTime(5);
    const Picture picture = renderer().still(scene, frontShot(), rawSettings());
    return vec3(seenAt(picture, -1, 0).g, seenAt(picture, 0, 0).g, seenAt(picture, 1, 0).g);
  };
  EXPECT_LT(glm::distance(halfway(), vec3(0.5, 0, 0.5)), 0.02F);
  bar.motionTexture = bitmapOf(1, {{255, 128, 0, 255}});
  bar.motionStrength = 0.5F;
  EXPECT_LT(glm::distance(halfway(), vec3(0, 1, 0)), 0.02F);
}

TEST(ParticleLooks, NormalsMakeASpriteALambertianSurface) {
  ParticleEmitter sprite = oneParticle(2);
  sprite.texture = bitmapOf(1, {{255, 255, 255, 255}});
  sprite.normalTexture = bitmapOf(1, {{128, 128, 255, 255}});
  EXPECT_NEAR(litSprite(sprite, {{{0, 0, 1}, {1, 1, 1}}}).g, 1, 0.02);
  EXPECT_NEAR(litSprite(sprite, {{{3, 0, 4}, {1, 1, 1}}}).g, 0.8, 0.02);
  EXPECT_NEAR(litSprite(sprite, {{{0, 0, -1}, {1, 1, 1}}}, 0.25F).g, 0.25, 0.01);
  sprite.normalTexture = bitmapOf(1, {{128, 255, 128, 255}});
  const vec3 facingUp = litSprite(sprite, {{{0, 1, 1e-3}, {1, 0, 0}}, {{0, -1, 1e-3}, {0, 1, 0}}});
  EXPECT_LT(glm::distance(facingUp, vec3(1, 0, 0)), 0.03F);
}

TEST(ParticleLooks, SixWayMapsWeighEachLightByItsSide) {
  ParticleEmitter sprite = oneParticle(2);
  sprite.rightTopBackTexture = bitmapOf(1, {{255, 204, 153, 255}});
  sprite.leftBottomFrontTexture = bitmapOf(1, {{102, 51, 0, 0}});
  // A plain sprite sends a quarter of this light to the eye.
  const vec3 first =
      4.0F * litSprite(sprite, {{{1, 0, 0}, {1, 0, 0}}, {{0, 1, 1e-3}, {0, 1, 0}}, {{0, 0, -1}, {0, 0, 1}}});
  const vec3 second =
      4.0F * litSprite(sprite, {{{-1, 0, 0}, {1, 0, 0}}, {{0, -1, 1e-3}, {0, 1, 0}}, {{0, 0, 1}, {0, 0, 1}}});
  EXPECT_LT(glm::distance(first, vec3(1, 0.8, 0.6)), 0.02F);
  EXPECT_LT(glm::distance(second, vec3(0.4, 0.2, 0)), 0.02F);
  EXPECT_NEAR(litSprite(sprite, {}, 1).g, 0.5, 0.01);
}

TEST(ParticleLooks, HazeRunsAlongItsFlowTexture) {
  ParticleEmitter haze = oneParticle(4);
  haze.blend = ParticleEmitter::Blend::Haze;
  haze.texture = bitmapOf(1, {{255, 255, 255, 255}});
  haze.flowTexture = bitmapOf(1, {{255, 128, 0, 255}});
  haze.flowSpeed = 1;
  Scene scene = darkScene();
  addCard(scene, {0, 0, -1}, 3, 3, {1, 1, 1});
  scene.addEffect(haze);
  const auto shiftsAt = [&](double time) {
    scene.setTime(time);
    std::vector<float> along;
    for (const WordPair texel : capture<WordPair>("haze", [&] { renderer().still(scene, frontShot(), rawSettings()); }))
      along.push_back(glm::unpackHalf2x16(texel.x).x);
    return along;
  };
  // A diameter is 64 pixels, so it runs four of them between these.
  const std::vector<float> earlier = shiftsAt(0.5 - 1.0 / 32);
  const std::vector<float> later = shiftsAt(0.5 + 1.0 / 32);
  const auto difference = [&](int moved) {
    double sum = 0;
    for (int i = 8 * 64; i < 56 * 64; ++i)
      sum += i % 64 >= 8 && i % 64 < 56 ? std::abs(later[i + moved] - earlier[i]) : 0;
    return sum;
  };
  for (const int wrong : {-4, 0, 8, 4 * 64}) EXPECT_LT(difference(4), 0.4 * difference(wrong)) << wrong;
}

TEST(ParticleLooks, AModelKeepsEachOfItsMaterials) {
  Scene parts;
  add(parts, sheetOf(), screenOf(bitmapOf(1, {{255, 0, 0, 255}})), {{-1, 0, 0}});
  add(parts, sheetOf(), mirror(), {{1, 0, 0}});
  ParticleEmitter pair = oneParticle(3);
  pair.form = ParticleEmitter::Form::Mesh;
  pair.model = makePlant(parts);
  pair.color = {{1, 1, 0.5F}};
  Scene scene;
  scene.setEnvironment({.color = {0, 1, 1}});
  scene.addEffect(pair);
  for (const char* preset : {"draft", "reference"}) {
    const Picture picture = renderer().still(
        scene, frontShot(),
        rawSettings({{"samples", "1"}, {"background.mode", "color"}, {"background.color", "0,0,0"}}, preset));
    EXPECT_NEAR(seenAt(picture, -1.3, 0).r, 1, 0.01) << preset;
    EXPECT_LT(glm::distance(seenAt(picture, 1.3, 0), vec3(0, 1, 0.5)), 0.03F) << preset;
    EXPECT_EQ(seenAt(picture, 1.7, 0), vec3(0)) << "its longest side is the diameter";
  }
  scene.setTime(11);
  EXPECT_EQ(dataOf(scene, frontShot()).depth[32 * 64 + 20], 1e30F) << "it has died";
}

TEST(ParticleLooks, ModelsAreDrawnWhereverAThrowAJetOrAFieldTakesThem) {
  Scene ball;
  add(ball, shapes::sphere(8), matte());
  ParticleEmitter thrown = oneParticle(0.5F);
  thrown.form = ParticleEmitter::Form::Mesh;
  thrown.model = makePlant(ball);
  ParticleEmitter blown = thrown;
  ParticleEmitter pulled = thrown;
  thrown.direction = {1, 1, 0};
  thrown.speed = {6, 6};
  thrown.gravity = {0, -9.81, 0};
  thrown.collision = ParticleEmitter::Collision::Field;
  blown.drag = 0.5F;
  pulled.field = std::make_shared<const VectorField>(VectorField{1, 1, 1, {{-9, -9, -9}, {9, 9, 9}}, {2, 0, 0}});
  for (const ParticleEmitter& emitter : {thrown, blown, pulled}) {
    Scene scene = darkScene();
    addBlock(scene, matte(), {0, -0.1, 0}, {9, 0.1, 9});
    scene.setOutdoors(
        {.wind = {},
         .windField = WindField{.turbulence = 0, .sources = {{.direction = {1, 0, 0}, .radius = 1, .speed = 20}}}});
    scene.addEffect(emitter, {{0, 0.3, 0}});
    scene.setTime(2);
    const Shot shot = mapShot(16, 128);
    const float x =
        positionOf(capture<Particle>("particles", [&] { renderer().still(scene, shot, rawSettings()); }).at(0)).x;
    EXPECT_GT(x, 3);
    EXPECT_LT(dataOf(scene, shot).depth.at(64 * 128 + 64 + static_cast<std::size_t>(8 * x)), 99.7);
  }
}

TEST(ParticleLooks, WhatDoesNotGoTogetherIsRefused) {
  const auto any = bitmapOf(1, {{0, 0, 0, 0}});
  const auto refusal = [](const ParticleEmitter& emitter) { return errorOf([&] { Scene().addEffect(emitter); }); };
  EXPECT_THAT(refusal({.rightTopBackTexture = any}), testing::HasSubstr("need each other"));
  EXPECT_THAT(refusal({.flowTexture = any}), testing::HasSubstr("needs the blend"));
  EXPECT_THAT(refusal({.model = loadPlant("demo:rock")}), testing::HasSubstr("needs the form"));
}

}  // namespace
}  // namespace kerare::test
