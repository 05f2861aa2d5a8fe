#include <gmock/gmock.h>

#include <array>

#include "kerare/vulkan.hpp"
#include "support/display.hpp"
#include "support/rendering.hpp"

// After the two headers that it builds on.
#include <vulkan/vulkan_xcb.h>

namespace kerare::test {
namespace {

/// A window on an X server of the test's own.
class Window : public testing::Test {
 protected:
  Window() { xcb_map_window(display.connection(), window); }

  [[nodiscard]] bool turns(short x, short y, unsigned color) const {
    return eventually([&] { return display.pixels(window, {x, y, 1, 1}) == std::vector{color}; }, 5);
  }

  VkSurfaceKHR surfaceOn(VkInstance instance) const {
    const VkXcbSurfaceCreateInfoKHR info{VK_STRUCTURE_TYPE_XCB_SURFACE_CREATE_INFO_KHR, nullptr, 0,
                                         display.connection(), window};
    VkSurfaceKHR surface = VK_NULL_HANDLE;
    vkCreateXcbSurfaceKHR(instance, &info, nullptr, &surface);
    return surface;
  }

  Display display{"200x200"};
  xcb_window_t window = display.createWindow(64, 48);
  Renderer own{{.device = "cpu", .validate = true}};
  Presenter presenter{own, [this](VkInstance instance) { return surfaceOn(instance); }};
};

TEST_F(Window, DrawsAnOverlayAtItsOwnSizeOverAStretchedFrame) {
  Scene scene;
  scene.setEnvironment({.color = {0, 0, 1}});
  const auto green = std::make_shared<const Picture>(Picture{1, 1, PixelFormat::Srgb8, {0, 255, 0, 255}});
  Overlay overlay{.width = 64,
                  .height = 48,
                  .vertices = {{.color = 0x33ffffff}, {.x = 200, .color = 0x33ffffff}, {.y = 200, .color = 0x33ffffff}},
                  .indices = {0, 1, 2},
                  .batches = {{.indexCount = 3, .picture = green, .left = 31, .right = 32}}};
  ASSERT_TRUE(presenter.present(scene, {.width = 8, .height = 6}, rawSettings(), overlay));
  EXPECT_TRUE(turns(31, 20, 0x0033cc));
  EXPECT_TRUE(turns(30, 20, 0x0000ff) && turns(32, 20, 0x0000ff));

  overlay.batches[0].picture = nullptr;
  ASSERT_TRUE(presenter.present(overlay));
  EXPECT_TRUE(turns(31, 20, 0x333333) && turns(30, 20, 0));
  overlay.indices[2] = 3;
  EXPECT_THAT(errorOf([&] { presenter.present(overlay); }), testing::HasSubstr("beyond its 3 vertices"));
}

TEST_F(Window, ShowsAFrameThatHasStayedOnTheDevice) {
  const auto started = [&](Color sky, bool readsBack) {
    Scene scene;
    scene.setEnvironment({.color = sky});
    return own.startFrame(scene, {.width = 8, .height = 6, .readsBack = readsBack}, rawSettings());
  };
  Overlay overlay{.width = 64,
                  .height = 48,
                  .vertices = {{}, {.x = 200}, {.y = 200}},
                  .indices = {0, 1, 2},
                  .batches = {{.indexCount = 3, .frame = started({0, 0, 1}, false)}}};
  started({1, 0, 0}, false);
  ASSERT_TRUE(presenter.present(overlay));
  EXPECT_TRUE(turns(31, 20, 0x0000ff));
  EXPECT_TRUE(overlay.batches[0].frame.get().picture.srgb8.empty());
  overlay.batches[0].frame = started({0, 0, 1}, true);
  EXPECT_THAT(errorOf([&] { presenter.present(overlay); }), testing::HasSubstr("was read back"));
}

TEST_F(Window, ShowsFramesAndFollowsAResize) {
  Scene scene;
  scene.setEnvironment({.color = {1, 0.2158F, 0}});
  add(scene, shapes::cube(), {.baseColor = {0, 0, 1}, .unlit = true}, {{0, 1, -5}, {}, {9, 1, 1}});
  const Shot shot{.width = 64, .height = 48};
  for (int i = 0; i < 5; ++i) ASSERT_TRUE(presenter.present(scene, shot, rawSettings()));
  EXPECT_TRUE(turns(60, 44, 0xff8000));
  EXPECT_TRUE(turns(60, 14, 0x0000ff));

  const std::array<std::uint32_t, 2> size{160, 120};
  xcb_configure_window(display.connection(), window, XCB_CONFIG_WINDOW_WIDTH | XCB_CONFIG_WINDOW_HEIGHT, size.data());
  ASSERT_TRUE(presenter.present(scene, shot, rawSettings()));
  EXPECT_TRUE(turns(150, 110, 0xff8000));
}

}  // namespace
}  // namespace kerare::test
