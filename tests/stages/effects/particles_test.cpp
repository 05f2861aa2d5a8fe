#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <set>

#include "stages/effects/particles/streams.hpp"
#include "support/filming.hpp"
#include "support/particles.hpp"
#include "support/rooms.hpp"

namespace kerare::test {
namespace {

using Source = ParticleEmitter;
constexpr Vec3 pullOfEarth{0, -9.81, 0};

Shot particleShot(unsigned size = 65) { return shotOf({0, 0, 5}, {}, size); }

/// Of the scene's last emitter after a frame, relative to where that began.
std::vector<vec3> livingAt(Scene& scene, double time, bool cut, Shot shot = particleShot(16),
                           const Settings& settings = rawSettings()) {
  scene.setTime(time);
  shot.cut = cut;
  std::vector<vec3> positions;
  for (const Particle& particle : livingParticles(scene, shot, settings)) positions.push_back(positionOf(particle));
  return positions;
}

/// One particle that is born at time 0.
Source single(float life = 10) { return {.rate = 0, .bursts = {{}}, .life = {life, life}, .speed = {0, 0}}; }

/// One that glows and stands still.
Source glowingDot(Color emission, float diameter = 2) {
  Source dot = single();
  dot.diameter = {diameter};
  dot.color = {{}};
  dot.emission = {emission};
  dot.softness = 0;
  return dot;
}

vec4 middleOfStill(const Scene& scene, const Settings& settings = rawSettings()) {
  return centerOf(renderer().still(scene, particleShot(), settings));
}

TEST(Particles, FollowTheirParabolaAtAnyFrameRate) {
  // With something to collide with they move in steps, and otherwise by one formula.
  for (const auto collision : {Source::Collision::None, Source::Collision::Depth}) {
    Scene scene = darkScene();
    Source thrown = single();
    thrown.direction = {3, 4, 0};
    thrown.speed = {5, 5};
    thrown.gravity = pullOfEarth;
    thrown.collision = collision;
    scene.addEffect(thrown);
    for (const double fps : {3.0, 24.0, 144.0}) {
      for (int frame = 0; frame < 8; ++frame) {
        const double t = 0.5 + frame / fps;
        EXPECT_LT(glm::distance(dvec3(livingAt(scene, t, frame == 0).at(0)), dvec3(3 * t, 4 * t - 9.81 / 2 * t * t, 0)),
                  1e-3);
      }
    }
  }
}

TEST(Particles, TakeOnTheWindAndFollowAVectorField) {
  Scene scene = darkScene();
  Source blown = single();
  blown.drag = 2;
  blown.wind = {3, 0, 0};
  const NodeId node = scene.addEffect(blown);
  EXPECT_NEAR(livingAt(scene, 1.5, true).at(0).x, 3 * (1.5 - (1 - std::exp(-3)) / 2), 1e-4);

  // A pull towards the middle that grows with distance makes a harmonic oscillator, here of two radians a second.
  Source sprung = single();
  sprung.direction = {1, 0, 0};
  sprung.speed = {2, 2};
  sprung.field =
      std::make_shared<const VectorField>(VectorField{2, 1, 1, {{-2, -1, -1}, {2, 1, 1}}, {8, 0, 0, -8, 0, 0}});
  scene.setEffect(node, sprung);
  for (const double t : {0.7, 2.0}) EXPECT_NEAR(livingAt(scene, t, true).at(0).x, std::sin(2 * t), 0.005);
}

TEST(Particles, BounceAndThenRestOnAFloor) {
  for (const auto collision : {Source::Collision::Depth, Source::Collision::Field}) {
    Scene scene = darkScene();
    addBlock(scene, matte(), {0, -1.01, 0}, {5, 0.01, 5});
    Source dropped = single();
    dropped.gravity = pullOfEarth;
    dropped.collision = collision;
    dropped.bounce = 0.5F;
    const NodeId node = scene.addEffect(dropped);
    const Shot shot = shotOf({0, 3, 5}, {}, 64);
    // It lands after 0.44 s, and half as long again takes it up nearly a quarter of the way.
    EXPECT_NEAR(livingAt(scene, 0.65, true, shot).at(0).y, -0.95 + 0.22, 0.04);
    for (const double t : {3.0, 9.0})
      EXPECT_LT(glm::distance(livingAt(scene, t, false, shot).at(0), vec3(0, -0.95, 0)), 0.01F);
    dropped.lifeAfterContact = 0;
    scene.setEffect(node, dropped);
    EXPECT_EQ(livingAt(scene, 0.4, true, shot).size(), 1U);
    EXPECT_EQ(livingAt(scene, 0.5, false, shot).size(), 0U);
  }
}

TEST(Particles, LiveInNumbersOfRateTimesLife) {
  Scene scene = darkScene();
  const NodeId node = scene.addEffect(Source{.rate = 400, .life = {2.5F, 2.5F}});
  for (const double t : {-3.0, 0.0, 1e6}) EXPECT_NEAR(livingAt(scene, t, true).size(), 1000, 1);
  scene.setEffect(node, Source{.rate = 400, .life = {1, 4}});
  EXPECT_NEAR(livingAt(scene, 7, true).size(), 1000, 40);
  // So many start in several submissions.
  scene.setEffect(node, Source{.rate = 100000, .life = {3, 3}});
  EXPECT_NEAR(livingAt(scene, 7, true).size(), 300000, 1);
  scene.setEffect(node, Source{.rate = 100, .start = 1, .stop = 2, .bursts = {{5, 30, 0.8}}, .life = {2, 2}});
  for (const auto& [t, count] :
       {std::pair{0.9, 0U}, {1.495, 50U}, {2.9, 100U}, {3.495, 50U}, {4.5, 0U}, {5, 30U}, {6.7, 90U}, {7.1, 60U}})
    EXPECT_EQ(livingAt(scene, t, false).size(), count) << t;
}

TEST(Particles, AreBornWithinTheirShape) {
  using Shape = Source::Shape;
  Scene scene = darkScene();
  const NodeId node = scene.addEffect(Source());
  for (const auto& [shape, meanSquare] :
       {std::pair{Shape::Box, 1.0}, {Shape::Ellipsoid, 0.6}, {Shape::Disc, 0.5}, {Shape::Ring, 1.0}}) {
    scene.setEffect(node, Source{.shape = shape, .size = {2, 4, 6}, .rate = 4000, .speed = {0, 0}});
    double sum = 0;
    for (const vec3& position : livingAt(scene, 0, true)) {
      const vec3 local = position / vec3(1, 2, 3);
      ASSERT_LE(shape == Shape::Box ? maxComponent(glm::abs(local)) : glm::length(local), 1.001F);
      sum += glm::dot(local, local);
    }
    EXPECT_NEAR(sum / 4000, meanSquare, 0.03);
  }
}

TEST(Particles, OfAFrameAloneAreThoseOfThatFrameInSequence) {
  Scene scene = darkScene();
  addBlock(scene, matte(), {0, -1, 0}, {5, 0.1, 5});
  Source sparks = Source::preset("sparks");
  sparks.turbulence = 1;
  scene.addEffect(sparks);
  Shot shot = particleShot(16);
  std::vector<vec3> inSequence;
  for (int frame = 0; frame <= 100; ++frame) {
    shot.camera.eye.x += 0.1;
    inSequence = livingAt(scene, frame / 30.0, frame == 0, shot);
  }
  EXPECT_GT(inSequence.size(), 100U);
  EXPECT_EQ(livingAt(scene, 100 / 30.0, true, shot), inSequence);
}

TEST(Particles, StayBehindAnEmitterThatMoves) {
  Scene scene = darkScene();
  const NodeId node = scene.addEffect(Source{.rate = 10, .start = 0.05, .life = {5, 5}, .speed = {0, 0}});
  livingAt(scene, 0, true);
  scene.setTransform(node, {.translation = {2, 0, 0}});
  const std::vector<vec3> trail = livingAt(scene, 1, false);
  ASSERT_EQ(trail.size(), 10U);
  for (std::size_t i = 0; i < trail.size(); ++i) EXPECT_NEAR(trail[i].x, 0.1 + 0.2 * i, 1e-4);
}

TEST(Particles, APoolThatOverflowsDropsSomeWithOneWarning) {
  Scene scene = darkScene();
  scene.addEffect(Source{.rate = 1e9, .bursts = {{0, 4'000'000'000U}}, .life = {4, 4}});
  const Warnings warnings;
  const Settings settings = rawSettings({{"particles.pool", "500"}});
  for (const double t : {1.0, 2.0}) EXPECT_NEAR(livingAt(scene, t, t == 1, particleShot(16), settings).size(), 498, 2);
  EXPECT_THAT(warnings.lines, testing::ElementsAre(testing::HasSubstr("raise particles.pool")));
}

RC_GTEST_PROP(Particles, ThinnedStreamsFitTheirShareAndTheirRings, ()) {
  const auto number = [](int high) { return *rc::gen::inRange(0, high) / 16.0; };
  const auto life = static_cast<float>(0.01 + number(200));
  const Source emitter{.rate = number(100000),
                       .start = -number(100),
                       .stop = number(300),
                       .bursts = {{number(100), *rc::gen::inRange(0U, 5000U), number(40)}},
                       .life = {life, life}};
  const double share = (1 + number(1584)) / 100;
  const std::vector<Stream> streams = streamsOf(emitter, share);
  RC_ASSERT(slotsOf(streams) <= share * slotsOf(streamsOf(emitter)) + 1e-6);
  for (const Stream& stream : streams) {
    const GpuStream now = streamAt(stream, number(1000) - 20, 1);
    RC_ASSERT(now.each > 0U && now.newestAt < now.events && now.happened <= now.events && now.newestAge >= 0);
  }
}

TEST(Particles, AreCompactedAndSortedFromBackToFront) {
  Scene scene = darkScene();
  scene.addEffect(
      Source{.shape = Source::Shape::Box, .size = {1, 1, 4}, .rate = 1500, .life = {1, 3}, .speed = {0, 0}});
  const auto draw = [&] { renderer().still(scene, particleShot(16), rawSettings()); };
  const auto particles = capture<Particle>("particles", draw);
  auto order = capture<uint>("particle order", draw);
  order.resize(capture<uint>("particle draws", draw)[0] / 6);
  EXPECT_EQ(order.size(), std::ranges::count_if(particles, [](const Particle& one) { return one.ageFraction.x >= 0; }));
  EXPECT_EQ(std::set(order.begin(), order.end()).size(), order.size());
  for (std::size_t i = 1; i < order.size(); ++i)
    ASSERT_GT(particles[order[i]].zVx.x, particles[order[i - 1]].zVx.x - 2e-3F);
}

TEST(Particles, BlendInOrderOverAllEmittersAndGlass) {
  Scene scene = darkScene();
  Source red = glowingDot({1, 0, 0});
  red.opacity = {0.5F};
  Source blue = glowingDot({0, 0, 1});
  blue.blend = Source::Blend::Additive;
  scene.addEffect(red, {.translation = {0, 0, 1}});
  scene.addEffect(glowingDot({0, 1, 0}), {.translation = {0, 0, -1}});
  scene.addEffect(blue, {.translation = {0, 0, -0.5}});
  EXPECT_LT(glm::distance(vec3(middleOfStill(scene)), vec3(0.5)), 0.01F);
  Material pane = glowing({});
  pane.alphaMode = Material::AlphaMode::Blend;
  pane.alpha = 0.5F;
  addBlock(scene, pane, {}, {1, 1, 0.01});
  EXPECT_LT(glm::distance(vec3(middleOfStill(scene)), vec3(0.5, 0.25, 0.25)), 0.01F);
}

TEST(Particles, FadeBeforeASurfaceAndFollowTheirCurvesAndFlipbooks) {
  Scene scene = darkScene();
  addCard(scene, {0, 0, -0.5}, 3, 3, {});
  Source dot = glowingDot({1, 1, 1});
  dot.softness = 1;
  dot.opacity = {1, 0.2F, 0};
  const NodeId node = scene.addEffect(dot);
  scene.setTime(2.5);
  EXPECT_NEAR(middleOfStill(scene).y, 0.6 * 0.25, 0.003);

  dot = glowingDot({1, 1, 1});
  dot.texture = bitmapOf(2, {{255, 0, 0, 255}, {0, 255, 0, 102}});
  dot.columns = 2;
  scene.setEffect(node, dot);
  EXPECT_LT(glm::distance(vec3(middleOfStill(scene)), vec3(0.75, 0.25, 0) * 0.85F), 0.01F);
  dot.cutoff = 0.6F;
  scene.setEffect(node, dot);
  EXPECT_NEAR(middleOfStill(scene).x, 0.75, 0.01);
  scene.setTime(7.5);
  EXPECT_EQ(middleOfStill(scene).y, 0);
}

TEST(Particles, TakeTheShapeOfTheirForm) {
  Scene scene = darkScene();
  Source source = glowingDot({1, 1, 1}, 0.4F);
  source.direction = {1, 0, 0};
  source.speed = {1, 1};
  source.stretch = 1;
  const NodeId node = scene.addEffect(source);
  scene.setTime(1);
  // A metre is 18 pixels.
  const auto litAlongTheMiddle = [&](Source::Form form) {
    source.form = form;
    scene.setEffect(node, source);
    const Picture picture = renderer().still(scene, particleShot(), rawSettings());
    int lit = 0;
    for (unsigned x = 0; x < 65; ++x) lit += pixel(picture, x, 32).y > 0 ? 1 : 0;
    return lit;
  };
  EXPECT_NEAR(litAlongTheMiddle(Source::Form::Billboard), 7, 1);
  EXPECT_NEAR(litAlongTheMiddle(Source::Form::Stretched), 25, 1);
  source.mesh = Mesh(shapes::sphere(16));
  EXPECT_NEAR(litAlongTheMiddle(Source::Form::Mesh), 14, 1);
  const NodeId card = addCard(scene, {0, 0, 1}, 3, 3, {});
  EXPECT_EQ(litAlongTheMiddle(Source::Form::Mesh), 0);
  scene.remove(card);
  source.mesh.reset();
  source.bursts.clear();
  source.rate = 2;
  source.start = -0.5;
  EXPECT_NEAR(litAlongTheMiddle(Source::Form::Ribbon), 27, 1);
}

TEST(Particles, AreLitShadowedAndFogged) {
  Scene scene;
  scene.setEnvironment({.color = {0.1F, 0.1F, 0.1F}});
  Source dot = single();
  dot.diameter = {0.8F};
  dot.color = {{0.5F, 0.5F, 0.5F}};
  scene.addEffect(dot);
  scene.addLight({.intensity = 16 * 4 * pi, .range = 100}, {.translation = {0, 4, 0}});
  const Settings settings = rawSettings({{"shadows.enabled", "true"}});
  EXPECT_NEAR(middleOfStill(scene, settings).y, 0.5 * 1.1, 0.01);
  addBlock(scene, matte(), {0, 3, 0}, {1, 0.1, 1});
  EXPECT_NEAR(middleOfStill(scene, settings).y, 0.05, 0.002);
  scene.addEffect(Fog{.density = 0.2F, .color = {}});
  EXPECT_NEAR(middleOfStill(scene, settings).y, 0.05 * std::exp(-1), 0.001);
}

TEST(Particles, AddTheirDensityToTheFog) {
  Scene scene = darkScene();
  addCard(scene, {0, 0, -3}, 5, 5, {1, 1, 1});
  Source cloud = glowingDot({});
  cloud.blend = Source::Blend::Additive;
  cloud.fogDensity = 0.75F;
  scene.addEffect(cloud);
  const Picture picture = renderer().still(scene, particleShot(129), rawSettings());
  // The density falls off as 1 - r², whose mean along a diameter is two thirds.
  EXPECT_NEAR(centerOf(picture).y, std::exp(-1), 0.02);
  EXPECT_EQ(pixel(picture, 4, 4).y, 1);
}

TEST(Particles, LeaveNoTrailUnderTaa) {
  Scene scene = darkScene();
  // Stripes give the history a wide range to hide in. They repeat every four pixels, whose mean no jitter changes.
  for (int i = -8; i <= 8; ++i) addCard(scene, {0, 0.268 * i, -1}, 3, 0.067, {1, 1, 1});
  Source dot = glowingDot({1, 1, 1}, 0.8F);
  dot.direction = {1, 0, 0};
  dot.speed = {30, 30};
  const auto film = [&](const char* scale) {
    Picture picture;
    Shot shot = particleShot();
    for (int frame = 0; frame < 12; ++frame) {
      shot.cut = frame == 0;
      scene.setTime((frame - 10) / 30.0);
      picture = renderer().frame(scene, shot, rawSettings({{"taa.enabled", "true"}, {"resolution.scale", scale}}));
    }
    return picture;
  };
  const auto across = [](const Picture& picture, unsigned x) {
    float sum = 0;
    for (unsigned y = 30; y < 34; ++y) sum += pixel(picture, x, y).y;
    return sum / 4;
  };
  const std::array bare{std::pair("1", film("1")), std::pair("0.5", film("0.5"))};
  scene.addEffect(dot);
  for (const auto& [scale, without] : bare) {
    const Picture passed = film(scale);
    EXPECT_GT(across(passed, 50), 0.9) << scale;
    EXPECT_NEAR(across(passed, 32), across(without, 32), 0.1) << scale;
  }
}

TEST(Particles, ThatAreLateStaySharpOutOfFocus) {
  Scene scene = darkScene();
  addCard(scene, {0, 0, -20}, 30, 30, {});
  Source dot = glowingDot({1, 1, 1}, 0.25F);
  const NodeId node = scene.addEffect(dot);
  const Settings settings = plainSettings(
      {{"dof.enabled", "true"}, {"dof.autofocus", "false"}, {"dof.focus_distance", "0.2"}, {"dof.f_stop", "1"}});
  EXPECT_LT(centerOf(renderer().still(scene, particleShot(129), settings)).y, 0.6);
  dot.late = true;
  scene.setEffect(node, dot);
  EXPECT_NEAR(centerOf(renderer().still(scene, particleShot(129), settings)).y, 1, 0.01);
}

TEST(Particles, OfHazeBendOnlyWhatIsBehindThem) {
  Scene scene = darkScene();
  for (int i = -8; i <= 8; ++i) addCard(scene, {0, 0.2 * i, 0}, 3, 0.05, {1, 1, 1});
  addCard(scene, {0, 0, -0.1}, 3, 3, {});
  const auto draw = [&] { return renderer().still(scene, particleShot(), rawSettings()); };
  const Picture calm = draw();
  Source haze = glowingDot({5, 5, 5});
  haze.blend = Source::Blend::Haze;
  const NodeId node = scene.addEffect(haze, {.translation = {0, 0, 1}});
  EXPECT_GT(differingPixels(draw(), calm, 0.05F), 100U);
  EXPECT_NEAR(meanOf(draw()).y, meanOf(calm).y, 0.01);
  scene.setTransform(node, {.translation = {0, 0, -1}});
  EXPECT_EQ(differingPixels(draw(), calm), 0U);
}

}  // namespace
}  // namespace kerare::test
