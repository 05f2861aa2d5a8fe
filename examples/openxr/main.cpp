// Kerare in a headset, through OpenXR: a ring of pillars, and a red cube that spins an arm's length away.

#include <cmath>
#include <iostream>
#include <kerare/kerare.hpp>
#include <numbers>

#include "headset.hpp"

namespace {

kerare::Mesh unitCube() {
  kerare::MeshData mesh;
  for (unsigned corner = 0; corner < 8; ++corner) {
    for (const unsigned axis : {1U, 2U, 4U}) mesh.positions.push_back((corner & axis) != 0 ? 1 : -1);
  }
  mesh.indices = {0, 2, 3, 0, 3, 1, 4, 5, 7, 4, 7, 6, 0, 1, 5, 0, 5, 4,
                  2, 6, 7, 2, 7, 3, 0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7, 5};
  return kerare::Mesh(mesh);
}

}  // namespace

int main() try {
  Headset headset;
  kerare::Renderer renderer = kerare::adoptVulkanDevice(headset.vulkan, headset.features);

  kerare::Scene scene;
  const kerare::Mesh box = unitCube();
  const kerare::MaterialId stone = scene.addMaterial({.baseColor = {0.4F, 0.4F, 0.4F}, .roughness = 0.8F});
  scene.addObject(box, stone, {{0, -0.1, 0}, {}, {8, 0.1, 8}});
  for (int i = 0; i < 12; ++i) {
    const double angle = i * std::numbers::pi / 6;
    scene.addObject(box, stone, {{5 * std::cos(angle), 1.5, 5 * std::sin(angle)}, {}, {0.2, 1.5, 0.2}});
  }
  const kerare::NodeId toy =
      scene.addObject(box, scene.addMaterial({.baseColor = {0.8F, 0.02F, 0.02F}, .roughness = 0.8F}));

  kerare::Settings settings;
  settings.set("resolution.scale", 1).set("coarse.rim", 30);
  // Where the player's head is at the start. The eyes move about that.
  const kerare::Camera player{.eye = {0, 1.6, 0}, .target = {0, 1.6, -2}};
  headset.run([&](const Headset::Frame& frame) {
    scene.setTransform(toy, {{0.2, 1.4, -0.8}, {0, std::sin(frame.time), 0, std::cos(frame.time)}, {0.04, 0.04, 0.04}});
    const VkExtent2D size = frame.targets[0].color.extent;
    const kerare::Shot shot{
        .camera = player, .width = 2 * size.width, .height = size.height, .timeStep = 1.0 / 90, .eyes = frame.eyes};
    kerare::drawEyesInto(renderer, frame.targets, scene, shot, settings);
  });
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
