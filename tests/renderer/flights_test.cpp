#include <gmock/gmock.h>

#include <future>

#include "support/everything.hpp"
#include "support/own_vulkan.hpp"

namespace kerare::test {
namespace {

using Film = std::vector<Picture>;

/// `pose` sets the scene for a frame. With 0 frames in flight, each is waited for; otherwise all are started first.
Film filmOf(Renderer& by, Scene scene, Shot shot, Settings settings, int inFlight, int length,
            const std::function<void(Scene&, int)>& pose) {
  settings.set("device.frames_in_flight", std::max(inFlight, 1));
  std::vector<PendingPicture> started;
  Film film;
  for (int frame = 0; frame < length; ++frame) {
    pose(scene, frame);
    shot.cut = frame == 0;
    if (inFlight == 0) film.push_back(by.frame(scene, shot, settings));
    if (inFlight > 0) started.push_back(by.startFrame(scene, shot, settings));
  }
  for (const PendingPicture& picture : started) film.push_back(picture.get().picture);
  return film;
}

void expectSame(const Film& film, const Film& expected) {
  ASSERT_EQ(film.size(), expected.size());
  for (std::size_t i = 0; i < film.size(); ++i) EXPECT_EQ(differingPixels(film[i], expected[i]), 0) << "frame " << i;
}

TEST(Flights, AFilmsBytesDoNotDependOnHowManyFramesAreInFlight) {
  const Scene scene = everything();
  const auto film = [&](int inFlight) {
    Renderer own({.validate = true, .portable = true});
    return filmOf(own, scene, shotOfEverything({48, 32}), smallSettings("standard"), inFlight, 6,
                  [](Scene& posed, int frame) { posed.setTime(frame / 30.0); });
  };
  const Film awaited = film(0);
  EXPECT_GT(differingPixels(awaited[4], awaited[5]), 0);
  expectSame(film(3), awaited);
}

TEST(Flights, ExposureFollowsFromTheFirstFrameThoughTheHostHearsOfItLate) {
  const Settings settings = settingsOf("draft", {{"exposure.darken_rate", "30"}});
  Scene scene = darkScene();
  const MaterialId wall = scene.addMaterial(glowing({1, 1, 1}));
  scene.addObject(Mesh(shapes::cube()), wall, {.scale = {9, 9, 1}});
  const auto brighten = [&](Scene& posed, int frame) {
    if (frame == 1) posed.setMaterial(wall, glowing({16, 16, 16}));
  };
  const Film awaited = filmOf(renderer(), scene, shotOf({0, 0, 2}, {}, 16), settings, 0, 8, brighten);
  // Four stops too bright, of which each frame leaves 1/e.
  for (int frame = 1; frame < 8; ++frame)
    EXPECT_NEAR(std::log2(centerOf(awaited[frame]).y / centerOf(awaited[0]).y), 4 * std::exp(-frame), 0.08) << frame;
  for (const int inFlight : {1, 2, 3})
    expectSame(filmOf(renderer(), scene, shotOf({0, 0, 2}, {}, 16), settings, inFlight, 8, brighten), awaited);
}

TEST(Flights, AFrameWhoseListWasTooShortIsDrawnAgainWithThoseThatFollow) {
  const auto addVeils = [](Scene& scene, int frame) {
    for (int i = 0; frame == 2 && i < 6; ++i) {
      add(scene, shapes::cube(),
          {.baseColor = {}, .alpha = 0.5F, .alphaMode = Material::AlphaMode::Blend, .unlit = true},
          {{0, 0, -0.2 * i}, {}, {9, 9, 0.1}});
    }
  };
  Scene scene;
  scene.setEnvironment({.color = {1, 1, 1}});
  const auto film = [&](int inFlight) {
    renderer().releaseView(0);
    return filmOf(renderer(), scene, shotOf({0, 0, 2}, {}, 16), rawSettings({{"taa.enabled", "true"}}), inFlight, 5,
                  addVeils);
  };
  const Film started = film(2);
  EXPECT_NEAR(leastOf(started[1]), 1, 1e-3);
  for (const int frame : {2, 3, 4}) EXPECT_NEAR(greatestOf(started[frame]), 1.0 / 64, 1e-3);
  expectSame(started, film(0));
}

TEST(Flights, FramesAreStartedWhileTheDeviceDoesNothing) {
  Scene scene = everything();
  const Shot shot = shotOfEverything({48, 32});
  const Settings settings = smallSettings("standard").set("device.frames_in_flight", 3);
  portableRenderer().frame(scene, shot, settings);
  OwnVulkan own(portableRenderer());
  VkSemaphore gate = own.timeline();
  own.holdQueueUntil(gate, 1);
  auto starting = std::async(std::launch::async, [&] {
    std::vector<PendingPicture> started;
    for (int frame = 1; frame <= 3; ++frame) {
      scene.setTime(frame / 30.0);
      started.push_back(portableRenderer().startFrame(scene, shot, settings));
    }
    EXPECT_FALSE(started[0].isReady());
    return started;
  });
  EXPECT_EQ(starting.wait_for(std::chrono::minutes(1)), std::future_status::ready);
  own.signal(gate, 1);
  const std::vector<PendingPicture> started = starting.get();
  EXPECT_GT(meanOf(started[2].get().picture).y, 0);
  EXPECT_TRUE(started[0].isReady());
}

TEST(Flights, AStillThatIsCollectedAfterAnotherSceneIsTheSame) {
  Scene first;
  first.load("demo:materials");
  // Its exposure cannot be guessed, so it is drawn again when it is collected.
  Scene second = darkScene();
  add(second, shapes::cube(), glowing({1e-3F, 1e-3F, 1e-3F}));
  add(second, shapes::cube(), glowing({1e3F, 1e3F, 1e3F}), {{0, 0, 50}});
  const Shot shot = shotOf({0, 1, 6}, {}, 24);
  const Film awaited{renderer().still(first, shot), renderer().still(second, shot), renderer().still(first, shot)};
  const std::array started{renderer().startStill(first, shot), renderer().startStill(second, shot),
                           renderer().startStill(first, shot)};
  expectSame({started[0].get().picture, started[1].get().picture, started[2].get().picture}, awaited);
}

TEST(Flights, TimesComeWithTheirOwnPicture) {
  Shot shot = shotOf({0, 0, 2}, {}, 16);
  renderer().frame(Scene(), shot);
  shot.timings = true;
  const PendingPicture timed = renderer().startFrame(Scene(), shot);
  shot.timings = false;
  const PendingPicture plain = renderer().startFrame(Scene(), shot);
  const auto takesTime = testing::Contains(testing::Field(&PassInfo::milliseconds, testing::Gt(0)));
  EXPECT_THAT(plain.get().report.passes, testing::Not(takesTime));
  EXPECT_THAT(timed.get().report.passes, takesTime);
}

TEST(Flights, APictureThatOutlivesItsRendererIsAnError) {
  const PendingPicture orphan = Renderer().startStill(Scene(), {.width = 8, .height = 8}, rawSettings());
  EXPECT_THAT(errorOf([&] { static_cast<void>(orphan.get()); }), testing::HasSubstr("is gone"));
  EXPECT_THAT(errorOf([] { static_cast<void>(PendingPicture().isReady()); }), testing::HasSubstr("no renderer"));
}

TEST(Flights, AReleasedViewGivesBackItsMemoryAndItsPast) {
  Scene scene;
  scene.load("demo:materials");
  const Shot small{.camera = scene.frame(1), .width = 8, .height = 8};
  const Shot large{.camera = scene.frame(1), .width = 256, .height = 256, .view = 41};
  const auto memory = [&] {
    for (int i = 0; i < 5; ++i) renderer().frame(scene, small);
    return renderer().report().deviceBytes;
  };
  const Picture first = renderer().frame(scene, large);
  EXPECT_GT(differingPixels(renderer().frame(scene, large), first), 0);
  const std::size_t with = memory();
  renderer().releaseView(41);
  // Its G-buffer alone has 16 bytes a pixel.
  EXPECT_LT(memory(), with - std::size_t{16} * 256 * 256);
  EXPECT_EQ(differingPixels(renderer().frame(scene, large), first), 0);
  renderer().releaseView(41);
}

}  // namespace
}  // namespace kerare::test
