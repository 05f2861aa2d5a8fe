#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#include <xcb/xcb.h>

#include <array>
#include <csignal>
#include <thread>

#include "kerare/vulkan.hpp"
#include "support/rendering.hpp"

// After the two headers that it builds on.
#include <vulkan/vulkan_xcb.h>

namespace kerare::test {
namespace {

/// A window on an X server of the test's own.
class Window : public testing::Test {
 protected:
  void SetUp() override {
    std::array<int, 2> ends{};
    ASSERT_EQ(pipe(ends.data()), 0);
    std::vector<std::string> words{"Xvfb",      "-displayfd", std::to_string(ends[1]), "-screen", "0", "200x200x24",
                                   "-nolisten", "tcp"};
    std::vector<char*> arguments(words.size() + 1);
    for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
    ASSERT_EQ(posix_spawnp(&server, "Xvfb", nullptr, nullptr, arguments.data(), environ), 0) << "Xvfb is needed";
    close(ends[1]);
    std::string display = ":";
    for (char digit = 0; read(ends[0], &digit, 1) == 1 && digit != '\n';) display += digit;
    close(ends[0]);
    ASSERT_GT(display.size(), 1U);
    connection = xcb_connect(display.c_str(), nullptr);
    ASSERT_EQ(xcb_connection_has_error(connection), 0);
    const xcb_screen_t& screen = *xcb_setup_roots_iterator(xcb_get_setup(connection)).data;
    window = xcb_generate_id(connection);
    xcb_create_window(connection, XCB_COPY_FROM_PARENT, window, screen.root, 0, 0, 64, 48, 0,
                      XCB_WINDOW_CLASS_INPUT_OUTPUT, screen.root_visual, 0, nullptr);
    xcb_map_window(connection, window);
  }

  void TearDown() override {
    xcb_disconnect(connection);
    if (server == 0) return;
    kill(server, SIGTERM);
    waitpid(server, nullptr, 0);
  }

  /// Waits for up to five seconds for a pixel to take a colour, and returns the one that it has.
  [[nodiscard]] unsigned await(short x, short y, unsigned expected) const {
    unsigned color = 0;
    for (int attempt = 0; attempt < 500 && color != expected; ++attempt) {
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
      const std::unique_ptr<xcb_get_image_reply_t, decltype(&free)> reply(
          xcb_get_image_reply(connection, xcb_get_image(connection, XCB_IMAGE_FORMAT_Z_PIXMAP, window, x, y, 1, 1, ~0U),
                              nullptr),
          free);
      if (reply) std::memcpy(&color, xcb_get_image_data(reply.get()), 3);
    }
    return color;
  }

  pid_t server = 0;
  xcb_connection_t* connection = nullptr;
  xcb_window_t window = 0;
};

TEST_F(Window, ShowsFramesAndFollowsAResize) {
  Renderer own({.device = "cpu", .validate = true});
  Presenter presenter(own, [&](VkInstance instance) {
    const VkXcbSurfaceCreateInfoKHR info{VK_STRUCTURE_TYPE_XCB_SURFACE_CREATE_INFO_KHR, nullptr, 0, connection, window};
    VkSurfaceKHR surface = VK_NULL_HANDLE;
    vkCreateXcbSurfaceKHR(instance, &info, nullptr, &surface);
    return surface;
  });
  Scene scene;
  scene.setEnvironment({.color = {1, 0.2158F, 0}});
  add(scene, shapes::cube(), {.baseColor = {0, 0, 1}, .unlit = true}, {{0, 1, -5}, {}, {9, 1, 1}});
  const Shot shot{.width = 64, .height = 48};
  for (int i = 0; i < 5; ++i) ASSERT_TRUE(presenter.present(scene, shot, rawSettings()));
  EXPECT_EQ(await(60, 44, 0xff8000), 0xff8000U);
  EXPECT_EQ(await(60, 14, 0x0000ff), 0x0000ffU);

  const std::array<std::uint32_t, 2> size{160, 120};
  xcb_configure_window(connection, window, XCB_CONFIG_WINDOW_WIDTH | XCB_CONFIG_WINDOW_HEIGHT, size.data());
  ASSERT_TRUE(presenter.present(scene, shot, rawSettings()));
  EXPECT_EQ(await(150, 110, 0xff8000), 0xff8000U);
}

}  // namespace
}  // namespace kerare::test
