#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "kerare/vulkan.hpp"
#include "support/display.hpp"
#include "support/fault_layer.hpp"
#include "support/rendering.hpp"

// After xcb's own header.
#include <vulkan/vulkan_xcb.h>

namespace kerare::test {
namespace {

using testing::HasSubstr;

/// Three frames in flight and a timed still, of a textured thing that moves.
std::vector<float> shortFilm(Renderer& by, Scene scene = darkScene()) {
  const Settings settings = rawSettings({{"simulation.settle", "0"}});
  Material material = glowing({1, 1, 1});
  material.emissiveTexture = {bitmapOf(2, {{255, 0, 0, 255}, {0, 255, 0, 255}})};
  const NodeId ball = add(scene, shapes::sphere(8), material);
  scene.addLight({}, {{0, 2, 2}});
  Shot shot = shotOf({0, 0, 4}, {}, 16);
  std::vector<PendingPicture> started;
  for (int frame = 0; frame < 3; ++frame) {
    scene.setTransform(ball, {{0.1 * frame, 0, 0}});
    scene.setTime(frame / 30.0);
    shot.cut = frame == 0;
    started.push_back(by.startFrame(scene, shot, settings));
  }
  shot.timings = true;
  std::vector<float> pixels = by.still(scene, shot, settings).linear;
  for (PendingPicture& pending : started) {
    const Picture picture = pending.get().picture;
    pixels.insert(pixels.end(), picture.linear.begin(), picture.linear.end());
  }
  return pixels;
}

std::vector<float> filmOfANewRenderer() {
  Renderer fresh({.device = "cpu"});
  return shortFilm(fresh);
}

/// The message of an error of the device's.
std::string deviceErrorOf(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    EXPECT_EQ(error.kind(), Error::Kind::Device);
    return error.what();
  }
  return "no error";
}

TEST(FailingDevice, RunsOutOfMemoryAtAnyCall) {
  const FaultLayer layer;
  const std::vector<float> right = filmOfANewRenderer();
  const long calls = layer->fallibleCalls;
  const char* stride = std::getenv("KERARE_FAULT_STRIDE");
  std::set<std::string> functions;
  for (long call = 1; call <= calls; call += stride != nullptr ? std::stol(stride) : 7) {
    layer.reset();
    layer->failAt = call;
    std::optional<Renderer> failing;
    const std::string error = deviceErrorOf([&] { shortFilm(failing.emplace(RendererOptions{.device = "cpu"})); });
    if (layer->latestFault == nullptr) continue;  // how much is made depends a little on how fast the device is
    SCOPED_TRACE(std::to_string(call) + ": " + layer->latestFault.load());
    functions.insert(layer->latestFault.load());
    EXPECT_THAT(error, testing::MatchesRegex("cannot [a-z ]+: the device is out of memory"));
    EXPECT_TRUE(!failing || shortFilm(*failing) == right) << "the same renderer, afterwards";
    failing.reset();
    EXPECT_EQ(layer->liveObjects, 0);
  }
  EXPECT_GE(functions.size(), 10U);
  layer.reset();
  EXPECT_EQ(filmOfANewRenderer(), right);
}

TEST(FailingDevice, IsLostAtAnySubmissionOrWait) {
  const FaultLayer layer;
  const std::vector<float> right = filmOfANewRenderer();
  std::set<std::string> functions;
  for (long call = 1;; ++call) {
    layer.reset();
    layer->loseAt = call;
    std::optional<Renderer> failing(RendererOptions{.device = "cpu"});
    const std::string error = deviceErrorOf([&] { shortFilm(*failing); });
    if (layer->latestFault == nullptr) break;
    SCOPED_TRACE(std::to_string(call) + ": " + layer->latestFault.load());
    functions.insert(layer->latestFault.load());
    EXPECT_THAT(error, testing::MatchesRegex("cannot [a-z ']+: the device was lost"));
    EXPECT_THAT(deviceErrorOf([&] { shortFilm(*failing); }), HasSubstr("the device was lost"));
    failing.reset();
    EXPECT_EQ(layer->liveObjects, 0);
  }
  EXPECT_THAT(functions, testing::IsSupersetOf({"vkQueueSubmit2", "vkWaitSemaphores"}));
  layer.reset();
  EXPECT_EQ(filmOfANewRenderer(), right);
}

TEST(FailingDevice, StaysWithinItsBudgetOrSaysThatItCannot) {
  const FaultLayer layer;
  const std::vector<float> right = filmOfANewRenderer();
  const std::uint64_t unbounded = layer->peakBytes;
  const auto within = [&](std::uint64_t budget) {
    layer.reset();
    layer->budget = budget;
    const std::string error = deviceErrorOf([&] { EXPECT_EQ(filmOfANewRenderer(), right); });
    EXPECT_LE(layer->peakBytes, budget);
    EXPECT_EQ(layer->liveObjects, 0);
    return error;
  };
  EXPECT_EQ(within(unbounded * 3 / 4), "no error");
  EXPECT_THAT(within(2U << 20U), HasSubstr("budget of 2 MiB"));
}

TEST(ExtraQueues, GiveTheSameBytes) {
  const FaultLayer layer(true);
  // A large upload, lists of lights and a simulation.
  Scene scene = darkScene();
  const auto large = std::make_shared<const Bitmap>(Bitmap{1024, 512, std::vector<std::uint8_t>(1U << 21U, 200)});
  const Material cloth{.doubleSided = true, .baseColorTexture = {large}};
  scene.setCloth(add(scene, shapes::plane(4), cloth, {{0, -1, 0}}), {.collidesWithScene = false});
  for (int i = 0; i < 40; ++i) scene.addLight({.range = 3}, {{0.1 * i - 2, 0, 1.5}});
  const auto film = [&] {
    Renderer fresh({.device = "cpu", .validate = true});
    return shortFilm(fresh, scene);
  };
  const std::vector<float> right = film();
  EXPECT_EQ(layer->submissions[1] + layer->submissions[2], 0);
  layer->extraQueues = true;
  EXPECT_EQ(film(), right);
  EXPECT_GT(layer->submissions[1], 0);
  EXPECT_GT(layer->submissions[2], 0);
  EXPECT_EQ(layer->liveObjects, 0);
}

class FailingWindow : public testing::Test {
 protected:
  void SetUp() override { xcb_map_window(display.connection(), window); }
  void TearDown() override { EXPECT_EQ(layer->liveObjects, 0); }

  /// Runs `work` with a function that shows a colour, and tells whether the window then has it.
  void withPresenter(const std::function<void(const std::function<bool(bool)>&)>& work) {
    Renderer own({.device = "cpu"});
    Presenter presenter(own, [&](VkInstance instance) {
      const VkXcbSurfaceCreateInfoKHR info{VK_STRUCTURE_TYPE_XCB_SURFACE_CREATE_INFO_KHR, nullptr, 0,
                                           display.connection(), window};
      VkSurfaceKHR surface = VK_NULL_HANDLE;
      vkCreateXcbSurfaceKHR(instance, &info, nullptr, &surface);
      return surface;
    });
    work([&](bool red) {
      Scene scene;
      scene.setEnvironment({.color = red ? Color{1, 0, 0} : Color{0, 0, 1}});
      return presenter.present(scene, {.width = 16, .height = 16}, rawSettings()) &&
             eventually([&] { return display.pixels(window, {8, 8, 1, 1}) == std::vector{red ? 0xff0000U : 0xffU}; },
                        5);
    });
  }

  FaultLayer layer;
  Display display{"64x64"};
  xcb_window_t window = display.createWindow(16, 16);
};

TEST_F(FailingWindow, RecoversFromASwapchainThatIsOutOfDateUnlessItStaysSo) {
  withPresenter([&](const auto& show) {
    for (std::atomic<long>* stale : {&layer->staleAcquisitions, &layer->stalePresentations}) {
      *stale = 2;
      EXPECT_TRUE(show(true));
      EXPECT_EQ(*stale, 0);
      *stale = 1000;
      EXPECT_THAT(deviceErrorOf([&] { show(true); }), HasSubstr("out of date"));
      *stale = 0;
      EXPECT_TRUE(show(false));
    }
  });
}

TEST_F(FailingWindow, LosesItsDeviceAtAnyCallOfAFrame) {
  for (long call = 1; call <= 5; ++call) {
    withPresenter([&](const auto& show) {
      EXPECT_TRUE(show(true));
      layer->loseAt = layer->queueCalls + call;
      EXPECT_THAT(deviceErrorOf([&] {
                    for (int frame = 0; frame < 3; ++frame) show(frame % 2 == 1);
                  }),
                  HasSubstr("the device was lost"));
    });
  }
}

}  // namespace
}  // namespace kerare::test
