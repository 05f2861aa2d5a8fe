// The wind field, and all that it moves.

#include <gmock/gmock.h>

#include "support/landscapes.hpp"
#include "support/particles.hpp"
#include "support/rooms.hpp"

namespace kerare::test {
namespace {

const WindField steadyField{.gusts = 0, .turbulence = 0};

/// Particles that take on the wind at once, all over a box, as anemometers.
std::vector<Particle> anemometers(Vec3 wind, const WindField& field, Vec3 size, double time = 0.02,
                                  unsigned count = 4000) {
  Scene scene = darkScene();
  scene.setOutdoors({.wind = wind, .windField = field});
  scene.addEffect(ParticleEmitter{.shape = ParticleEmitter::Shape::Box,
                                  .size = size,
                                  .rate = 0,
                                  .bursts = {{time - 0.002, count}},
                                  .speed = {},
                                  .drag = 1e4});
  scene.setTime(time);
  Shot shot = shotOf({0, 0, 1e3}, {0, 0, 2e3}, 8);
  shot.cut = true;
  return livingParticles(scene, shot);
}

TEST(Wind, HasTheMeanAndTheVariationThatItIsGiven) {
  const auto statistics = [](const WindField& field) {
    dvec3 sum(0);
    dvec3 squares(0);
    for (const Particle& particle : anemometers({4, 0, 0}, field, {400, 40, 400})) {
      const dvec3 apart = dvec3(velocityOf(particle)) - dvec3(4, 0, 0);
      sum += apart / 4000.0;
      squares += apart * apart / 4000.0;
    }
    EXPECT_LT(glm::length(sum), 0.1);
    return squares;
  };
  EXPECT_LT(glm::length(statistics(steadyField)), 1e-6);
  EXPECT_LT(glm::distance(glm::sqrt(statistics({.gusts = 0.25F, .turbulence = 0})), dvec3(1, 0, 0)), 0.1);
  EXPECT_NEAR(std::sqrt(glm::dot(statistics({.gusts = 0, .turbulence = 2}), dvec3(1))), 2, 0.15);
}

TEST(Wind, CarriesItsGustsAlong) {
  // They drift by 8 m in 2 s.
  const WindField gusty{.gusts = 0.5F, .gustSize = 4, .turbulence = 0};
  const std::vector<Particle> earlier = anemometers({4, 0, 0}, gusty, {20, 0, 0}, 1000, 500);
  const std::vector<Particle> later = anemometers({4, 0, 0}, gusty, {40, 0, 0}, 1002);
  float most = 0;
  for (const Particle& one : earlier) {
    const Particle downwind =
        std::ranges::min(later, {}, [&](const Particle& other) { return std::abs(other.xy.x - one.xy.x - 8); });
    ASSERT_NEAR(velocityOf(downwind).x, velocityOf(one).x, 0.1);
    most = std::max(most, std::abs(velocityOf(one).x - 4));
  }
  EXPECT_GT(most, 1);
}

TEST(Wind, SourcesBlowAsTheirShapesSayWhileTheyAreOn) {
  using Shape = WindSource::Shape;
  for (const Shape shape : {Shape::Jet, Shape::Blast, Shape::Whirl}) {
    WindField field = steadyField;
    field.sources = {{.position = {50, 0, 0}}, {shape, {1, 0, 0}, {0, 2, 0}, 3, 6, 5, 7}};
    for (const Particle& particle : anemometers({}, field, {8, 8, 8}, 6, 300)) {
      const vec3 offset = (positionOf(particle) - vec3(1, 0, 0)) / 3.0F;
      const vec3 way = shape == Shape::Jet     ? vec3(0, 1, 0)
                       : shape == Shape::Blast ? offset
                                               : glm::cross(vec3(0, 1, 0), offset);
      const float speed = 6 * std::pow(std::max(1 - glm::dot(offset, offset), 0.0F), 2.0F);
      ASSERT_LT(glm::distance(velocityOf(particle), way * speed / std::max(glm::length(way), 0.1F)), 0.25F);
    }
    for (const double off : {4.9, 7.3}) EXPECT_EQ(velocityOf(anemometers({}, field, {}, off, 1).at(0)), vec3(0));
  }
}

TEST(Wind, LeavesAFrameAloneAsItIsInSequence) {
  Scene scene = darkScene();
  scene.setOutdoors({.windField = WindField{.turbulence = 2, .sources = {{.start = 0.3}}}});
  scene.addEffect(ParticleEmitter{.rate = 70, .drag = 3});
  Shot shot = shotOf({0, 0, 9}, {}, 8);
  std::vector<Particle> inSequence;
  for (int frame = 0; frame <= 20; ++frame) {
    scene.setTime(frame / 25.0);
    shot.cut = frame == 0;
    inSequence = livingParticles(scene, shot);
  }
  shot.cut = true;
  const std::vector<Particle> alone = livingParticles(scene, shot);
  ASSERT_EQ(alone.size(), 70U);
  for (std::size_t i = 0; i < alone.size(); ++i) ASSERT_EQ(positionOf(alone[i]), positionOf(inSequence.at(i)));
}

TEST(Wind, CarriesFogAsItsOwnWindDoes) {
  const auto fogIn = [](Vec3 own, const Outdoors& outdoors) {
    Scene scene;
    scene.setEnvironment({.color = {1, 1, 1}});
    addBlock(scene, glowing({}), {0, 0, -3}, {9, 9, 0.1});
    scene.addEffect(Fog{.density = 0.2F, .noise = 1, .noiseSize = 1, .wind = own});
    scene.setOutdoors(outdoors);
    scene.setTime(0.7);
    return renderer().still(scene, shotOf({0, 0, 1}, {}, 32), rawSettings());
  };
  const Picture drifted = fogIn({3, 0, 0}, {});
  EXPECT_GT(psnr(fogIn({1, 0, 0}, {.wind = {2, 0, 0}, .windField = steadyField}), drifted), 55);
  EXPECT_LT(psnr(fogIn({1, 0, 0}, {.wind = {2, 0, 0}}), drifted), 35);
  // A wide jet has carried it for 0.3 s less than to the middle of the two seconds for which one copy shows.
  WindField jet = steadyField;
  jet.sources = {{.direction = {1, 0, 0}, .radius = 1e3, .speed = 2}};
  const Picture blown = fogIn({}, {.wind = {}, .windField = jet});
  EXPECT_GT(psnr(blown, fogIn({-0.6 / 0.7, 0, 0}, {})), psnr(blown, fogIn({}, {})) + 6);
}

TEST(Wind, BendsThePlantsThatASourceReaches) {
  for (const char* name : {"demo:grass", "demo:pine"}) {
    const bool grass = name == std::string("demo:grass");
    const double side = grass ? 4 : 40;
    Outdoors outdoors{Terrain{.size = {side, 1, side}},
                      {{.plant = loadPlant(name), .density = grass ? 60 : 0.01F, .bending = 0.3F}},
                      {},
                      {},
                      steadyField};
    outdoors.windField->sources = {
        {.position = {-side / 2, 0, 0}, .direction = {0, 0, 1}, .radius = static_cast<float>(side / 3), .start = 1}};
    Scene scene = darkScene();
    scene.setOutdoors(outdoors);
    const Shot shot = mapShot(side, 96, side / 2);
    const Scene calm = scene;
    scene.setTime(2);
    const DataLayers data = renderer().dataLayers(scene, shot, calm, shot.camera);
    dvec2 moved(0);
    for (std::size_t i = 0; i < data.id.size(); ++i)
      moved[placeOnMap(shot, i).x < side / 8 ? 0 : 1] += data.velocity[2 * i + 1];
    EXPECT_GT(moved.x, 20) << name;
    EXPECT_NEAR(moved.y, 0, 0.5) << name;
  }
}

TEST(Wind, RufflesWaterWhereASourceIs) {
  const auto roughnessAt = [](float speed) {
    Scene scene = darkScene();
    scene.addSun({0, 1, 1.2}, 1);
    WindField field = steadyField;
    field.sources = {{.position = {-2, 0, 0}, .direction = {1, 0, 0}, .radius = 2, .speed = speed}};
    scene.setOutdoors(
        {.waters = {{.waveHeight = 0.02F, .waveLength = 1, .foam = 0, .color = {}}}, .wind = {}, .windField = field});
    const Picture picture = renderer().still(scene, mapShot(8, 64), rawSettings());
    vec2 glitter(0);
    for (unsigned i = 0; i < 12 * 12; ++i)
      glitter += vec2(pixel(picture, 10 + i % 12, 26 + i / 12).g, pixel(picture, 42 + i % 12, 26 + i / 12).g);
    return glitter;
  };
  const vec2 ratio = roughnessAt(5) / roughnessAt(0);
  // Far from the sun's image, glitter goes with the variance of the slopes, and the short waves are three times as
  // steep.
  EXPECT_NEAR(ratio.x, 9, 4);
  EXPECT_NEAR(ratio.y, 1, 1e-3);
}

TEST(Wind, ThatIsWrongIsRefused) {
  const auto refusal = [](const WindField& field) {
    return errorOf([&] { Scene().setOutdoors({.windField = field}); });
  };
  EXPECT_THAT(refusal({.sources = {{.direction = {}}}}), testing::HasSubstr("'direction' must not be zero"));
  EXPECT_THAT(refusal({.sources = {{.start = 2, .stop = 1}}}), testing::HasSubstr("'stop' is before 'start'"));
  EXPECT_THAT(refusal({.sources = std::vector<WindSource>(17)}), testing::HasSubstr("wind sources is 17"));
}

}  // namespace
}  // namespace kerare::test
