// scripts/test-threads builds this file alone, so it uses only the public API.

#include "kerare/render_thread.hpp"

#include <gtest/gtest.h>

#include "kerare/error.hpp"

namespace kerare::test {
namespace {

const Shot tinyShot{.width = 9, .height = 9, .format = PixelFormat::Linear};

Settings plainRadiance() { return Settings("draft").set("raw", "true").set("exposure.auto", "false"); }

float redAtCenter(std::future<Rendered>& result) { return result.get().picture.linear.at(4UL * (4 * 9 + 4)); }

Material redGlow(int radiance) { return {.baseColor = {}, .emissive = {static_cast<float>(radiance), 0, 0}}; }

Mesh wideTriangle() { return Mesh({.positions = {-9, -9, 0, 9, -9, 0, 0, 9, 0}}); }

TEST(RenderThread, EachFrameShowsTheSceneAsItWasAtTheCall) {
  Scene scene;
  scene.setEnvironment(Environment::none());
  const MaterialId material = scene.addMaterial({});
  std::vector<std::future<Rendered>> results;
  {
    RenderThread thread;
    for (int frame = 0; frame < 20; ++frame) {
      scene.setMaterial(material, redGlow(frame));
      const NodeId object = scene.addObject(wideTriangle(), material);
      results.push_back(thread.frame(scene, tinyShot, plainRadiance()));
      scene.setTransform(object, {.translation = {100, 0, 0}});
      scene.setMaterial(material, redGlow(99));
      scene.remove(object);
    }
  }
  for (int frame = 0; frame < 20; ++frame) EXPECT_NEAR(redAtCenter(results[frame]), frame, 0.02 * frame);
}

TEST(RenderThread, AnErrorComesBackAndLaterFramesGoOn) {
  Scene scene;
  scene.setEnvironment(Environment::none());
  scene.addObject(wideTriangle(), scene.addMaterial(redGlow(2)));
  RenderThread thread;
  auto bad = thread.still(scene, {.width = 0});
  auto good = thread.still(scene, tinyShot, plainRadiance());
  EXPECT_THROW(bad.get(), Error);
  EXPECT_NEAR(redAtCenter(good), 2, 0.04);
  EXPECT_FALSE(thread.frame(scene, tinyShot, plainRadiance()).get().report.passes.empty());
}

TEST(RenderThread, ADeviceThatCannotBeOpenedFailsEveryFrame) {
  RenderThread thread({.device = "no such device"});
  for (int frame = 0; frame < 3; ++frame) EXPECT_THROW(thread.frame({}, tinyShot).get(), Error);
}

TEST(RenderThread, SeveralThreadsShareOne) {
  Scene shared;
  shared.setEnvironment(Environment::none());
  const MaterialId material = shared.addMaterial({});
  shared.addObject(wideTriangle(), material);
  RenderThread thread;
  const auto draw = [&](int radiance) {
    for (int frame = 0; frame < 5; ++frame) {
      Scene own = shared;
      own.setMaterial(material, redGlow(radiance));
      auto result = thread.still(own, tinyShot, plainRadiance());
      EXPECT_NEAR(redAtCenter(result), radiance, 0.02 * radiance);
    }
  };
  auto other = std::async(std::launch::async, draw, 3);
  draw(7);
  other.get();
}

}  // namespace
}  // namespace kerare::test
