// An application with a device and a swapchain of its own. Kerare draws into its images, and then it draws a triangle
// through Kerare's cube, against Kerare's depth.
// usage: guest [SECONDS]

#include <cmath>
#include <iostream>
#include <kerare/kerare.hpp>
#include <numbers>
#include <optional>
#include <string>

#include "engine.hpp"
#include "triangle.hpp"

namespace {

/// Vulkan's usual projection, column by column.
std::array<float, 16> perspective(double degrees, VkExtent2D size, float near, float far) {
  const auto scale = static_cast<float>(1 / std::tan(degrees * std::numbers::pi / 360));
  std::array<float, 16> matrix{};
  matrix[0] = scale * static_cast<float>(size.height) / static_cast<float>(size.width);
  matrix[5] = -scale;
  matrix[10] = far / (near - far);
  matrix[11] = -1;
  matrix[14] = near * far / (near - far);
  return matrix;
}

kerare::Mesh cube() {
  kerare::MeshData mesh;
  for (unsigned corner = 0; corner < 8; ++corner) {
    for (const unsigned axis : {1U, 2U, 4U}) mesh.positions.push_back((corner & axis) != 0 ? 1 : -1);
  }
  mesh.indices = {0, 2, 3, 0, 3, 1, 4, 5, 7, 4, 7, 6, 0, 1, 5, 0, 5, 4,
                  2, 6, 7, 2, 7, 3, 0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7, 5};
  return kerare::Mesh(mesh);
}

}  // namespace

int main(int count, char** arguments) try {
  const double seconds = count > 1 ? std::stod(arguments[1]) : 1e9;
  const guest::Engine engine;
  kerare::Renderer renderer = kerare::adoptVulkanDevice(engine.vulkan, engine.features);

  kerare::Scene scene;
  const kerare::NodeId node =
      scene.addObject(cube(), scene.addMaterial({.baseColor = {0.8F, 0.15F, 0.1F}, .roughness = 0.4F}));
  const kerare::Camera camera{.eye = {0, 0, 5}, .target = {}, .fov = 60};

  std::optional<guest::Swapchain> swapchain(std::in_place, engine);
  const guest::Triangle triangle(engine, swapchain->format(), std::filesystem::path(arguments[0]).parent_path());
  while (glfwWindowShouldClose(engine.window) == 0 && glfwGetTime() < seconds) {
    glfwPollEvents();
    const double angle = glfwGetTime() / 4;
    scene.setTransform(node, {.rotation = {0, std::sin(angle), 0, std::cos(angle)}});

    const bool shown = swapchain->drawFrame([&](const guest::Swapchain::Frame& frame) {
      const VkExtent2D size = frame.color.extent;
      const kerare::VulkanTarget target{.color = frame.color,
                                        .depth = frame.depth,
                                        .clipFromView = perspective(camera.fov, size, 0.1F, 100),
                                        .wait = {frame.acquired}};
      kerare::drawInto(renderer, target, scene, {.camera = camera, .width = size.width, .height = size.height});
      // These commands are submitted to the same queue, so they need no semaphore.
      triangle.draw(frame.commands, target);
    });
    if (!shown) swapchain.emplace(engine);
  }
  vkDeviceWaitIdle(engine.vulkan.device);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
