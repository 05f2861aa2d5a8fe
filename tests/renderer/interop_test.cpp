#include <gmock/gmock.h>

#include <glm/ext/matrix_clip_space.hpp>

#include "kerare/vulkan.hpp"
#include "support/own_vulkan.hpp"
#include "support/rendering.hpp"

namespace kerare::test {
namespace {

TEST(Interop, AFrameOnTheDeviceHoldsThePixelsOfOneOnTheHost) {
  Scene scene;
  scene.load("demo:materials");
  const Shot shot{.camera = scene.frame(1.5), .width = 60, .height = 40, .cut = true};
  const VulkanImage image = frameOnDevice(renderer(), scene, shot);
  ASSERT_EQ(image.format, VK_FORMAT_R8G8B8A8_UNORM);
  const std::vector<std::uint8_t> bytes = OwnVulkan(renderer()).download(image);
  EXPECT_EQ(bytes, renderer().frame(scene, shot).srgb8);
}

TEST(Interop, AnApplicationsImageGetsTheFramesBytesWhateverItsFormat) {
  Scene scene;
  scene.load("demo:materials");
  const Shot shot{.camera = scene.frame(1.5), .width = 60, .height = 40, .cut = true};
  Picture expected = renderer().frame(scene, shot);
  OwnVulkan own(renderer());
  const auto drawn = [&](VkFormat format) {
    const VulkanTarget target{own.image(format, {60, 40}, VK_IMAGE_LAYOUT_GENERAL)};
    drawInto(renderer(), target, scene, shot);
    return Picture{60, 40, PixelFormat::Srgb8, own.download(target.color)};
  };
  EXPECT_EQ(drawn(VK_FORMAT_R8G8B8A8_UNORM).srgb8, expected.srgb8);
  for (std::size_t i = 0; i < expected.srgb8.size(); i += 4) std::swap(expected.srgb8[i], expected.srgb8[i + 2]);
  EXPECT_EQ(differingPixels(drawn(VK_FORMAT_B8G8R8A8_SRGB), expected, 1), 0);
}

TEST(Interop, AnApplicationsDepthIsThatOfItsOwnProjection) {
  Scene scene;
  add(scene, shapes::cube(), {}, {{0, 0, -6}});
  OwnVulkan own(renderer());
  VulkanTarget target{own.image(VK_FORMAT_R8G8B8A8_UNORM, {32, 32}, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL),
                      own.image(VK_FORMAT_D32_SFLOAT, {32, 32}, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL)};
  EXPECT_THAT(errorOf([&] { drawInto(renderer(), target, scene, {}); }), testing::HasSubstr("clipFromView"));
  // The cube's face is 5 m away. With and without a history, and with depth either way round.
  for (const auto& [preset, near, far, ofFace] :
       {std::tuple{"draft", 1.0F, 9.0F, 0.9}, {"standard", 9.0F, 1.0F, 0.1}}) {
    const mat4 projection = glm::perspectiveRH_ZO(1.0F, 1.0F, near, far);
    std::memcpy(target.clipFromView.data(), &projection, sizeof projection);
    drawInto(renderer(), target, scene, {.camera = {.eye = {}, .target = {0, 0, -1}}, .width = 48, .height = 48},
             Settings(preset));
    const std::vector<std::uint8_t> bytes = own.download(target.depth);
    std::array<float, 1024> depths{};
    std::memcpy(depths.data(), bytes.data(), sizeof depths);
    EXPECT_NEAR(depths[16 * 32 + 16], ofFace, 1e-5);
    EXPECT_EQ(depths[0], near < far ? 1 : 0);
  }
}

TEST(Interop, DrawingIntoAnImageWaitsForOneSemaphoreAndSignalsAnother) {
  OwnVulkan own(renderer());
  const VulkanTarget target{.color = own.image(VK_FORMAT_R8G8B8A8_UNORM, {8, 8}, VK_IMAGE_LAYOUT_GENERAL),
                            .wait = {own.timeline(), 3},
                            .signal = {own.timeline(), 5}};
  const Shot shot{.width = 8, .height = 8};
  drawInto(renderer(), {target.color}, Scene(), shot);
  drawInto(renderer(), target, Scene(), shot);
  EXPECT_FALSE(own.reaches(target.signal.handle, 5, 0.3));
  own.signal(target.wait.handle, 3);
  EXPECT_TRUE(own.reaches(target.signal.handle, 5, 60));
}

TEST(Interop, ASurfaceThatIsNotThereIsAnError) {
  EXPECT_THAT(
      errorOf([] { const Presenter presenter(renderer(), [](VkInstance) -> VkSurfaceKHR { return VK_NULL_HANDLE; }); }),
      testing::HasSubstr("no Vulkan surface"));
}

}  // namespace
}  // namespace kerare::test
