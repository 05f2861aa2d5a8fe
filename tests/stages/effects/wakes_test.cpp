#include <gtest/gtest.h>

#include <complex>

#include "support/landscapes.hpp"
#include "support/rooms.hpp"

namespace kerare::test {
namespace {

constexpr double swimmerSpeed = 1.5;
constexpr unsigned wakeSide = 200;

Vec3 swimmerAt(double time, double height = 0) { return {4 + swimmerSpeed * (time - 6), height, 0}; }

/// A ball that at 6 s has come to x = 4 on still water.
Scene swimmerScene(double height = 0, float wakes = 1) {
  Scene scene = darkScene();
  scene.setOutdoors({.waters = {{.waveHeight = 0, .wakes = wakes}}});
  const NodeId ball = add(scene, shapes::sphere(8), matte());
  const Vec3 size{0.25, 0.25, 0.25};
  scene.setPath(ball, {{{0, {swimmerAt(0, height), {}, size}}, {10, {swimmerAt(10, height), {}, size}}},
                       CameraPath::Interpolation::Linear});
  scene.setTime(6);
  return scene;
}

TEST(Wakes, FillKelvinsWedgeWithWavesThatKeepUpWithTheSwimmer) {
  Shot shot = mapShot(10, wakeSide);
  shot.cut = true;
  const DataLayers data = dataOf(swimmerScene(), shot);
  double inside = 0;
  double outside = 0;
  for (std::size_t i = 0; i < data.id.size(); ++i) {
    const dvec2 place = placeOnMap(shot, i) - dvec2(4, 0);
    if (glm::length(place) < 2.5) continue;
    const double energy = std::pow(data.normal[3 * i], 2) + std::pow(data.normal[3 * i + 2], 2);
    // The half angle is asin(1 / 3), and beyond that the waves die away within half of their length.
    (std::abs(place.y) < -place.x / std::sqrt(8.0) + 0.72 ? inside : outside) += energy;
  }
  EXPECT_GT(inside, 1);
  EXPECT_LT(outside, 0.05 * inside);

  // The wave that fits the slopes along its track best.
  std::pair best{0.0, 0.0};
  for (int centimetres = 50; centimetres < 300; ++centimetres) {
    std::complex<double> sum;
    for (std::size_t i = wakeSide * wakeSide / 2; i < wakeSide * wakeSide / 2 + 160; ++i)
      sum += double{data.normal[3 * i]} * std::polar(1.0, 200 * std::numbers::pi * placeOnMap(shot, i).x / centimetres);
    best = std::max(best, {std::abs(sum), centimetres / 100.0});
  }
  EXPECT_NEAR(best.second, 2 * std::numbers::pi * swimmerSpeed * swimmerSpeed / 9.81, 0.08);
}

TEST(Wakes, AreTheSameAloneInSequenceAndWhenAProgramMovesTheThing) {
  Scene scene = swimmerScene();
  scene.setEnvironment(Environment::studio());
  Shot shot = shotOf({3, 3, 4}, {3, 0, 0}, 48);
  shot.frameNumber = 0;
  const auto lastOf = [&](const std::function<void(double)>& move) {
    Picture picture;
    for (int frame = 60; frame <= 180; ++frame) {
      scene.setTime(frame / 30.0);
      move(frame / 30.0);
      Shot small = frame < 180 ? shotOf({0, 9, 0}, {0, 10, 1}, 1) : shot;
      small.cut = frame == 60;
      picture = renderer().frame(scene, small, rawSettings());
    }
    return picture;
  };
  const Picture inSequence = lastOf([](double) {});
  shot.cut = true;
  EXPECT_EQ(renderer().frame(scene, shot, rawSettings()).linear, inSequence.linear);
  const NodeId ball = scene.describe(NodeId::None).children.at(0);
  scene.setPath(ball, {});
  const Picture withoutWake = renderer().frame(scene, shot, rawSettings());
  const Picture byHand =
      lastOf([&](double time) { scene.setTransform(ball, {swimmerAt(time), {}, {0.25, 0.25, 0.25}}); });
  EXPECT_GT(psnr(byHand, inSequence), psnr(withoutWake, inSequence) + 20);
}

TEST(Wakes, OfASmallThingNearTheEyeLeaveThoseFarOffAsTheyAre) {
  Scene scene = swimmerScene();
  Shot shot = shotOf({30, 1, 0}, {0, 0, 0}, 200, 20);
  shot.cut = true;
  const DataLayers alone = dataOf(scene, shot);
  const Vec3 size{0.05, 0.05, 0.05};
  scene.setPath(add(scene, shapes::sphere(8), matte()),
                {{{5.5, {{24.5, 0, -0.2}, {}, size}}, {6.5, {{24.5, 0, 0.2}, {}, size}}}});
  const DataLayers both = dataOf(scene, shot);
  const auto energyOf = [&](const DataLayers& data, bool far) {
    double sum = 0;
    for (std::size_t i = 0; i < data.id.size(); ++i)
      sum += data.id[i] == data.id.back() && (data.depth[i] > 15) == far ? std::pow(data.normal[3 * i], 2) : 0;
    return sum;
  };
  EXPECT_NEAR(energyOf(both, true) / energyOf(alone, true), 1, 0.05);
  EXPECT_GT(energyOf(both, false), energyOf(alone, false));
}

TEST(Wakes, CostNoPassUnlessSomethingMovesAtTheSurface) {
  const auto draws = [](const Scene& scene) {
    renderer().still(scene, mapShot(10, 16), rawSettings());
    return ran("draw wakes");
  };
  EXPECT_TRUE(draws(swimmerScene()));
  EXPECT_FALSE(draws(swimmerScene(0.3)));
  EXPECT_FALSE(draws(swimmerScene(-3)));
  EXPECT_FALSE(draws(swimmerScene(0, 0)));
  Scene rested = swimmerScene();
  rested.setTime(18.1);
  EXPECT_FALSE(draws(rested));
}

}  // namespace
}  // namespace kerare::test
