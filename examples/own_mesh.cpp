// Builds a landscape from arrays, and renders two views of it.

#include <cmath>
#include <iostream>
#include <kerare/kerare.hpp>

namespace {

kerare::Mesh hills(unsigned side) {
  kerare::MeshData data;
  for (unsigned row = 0; row < side; ++row) {
    for (unsigned column = 0; column < side; ++column) {
      const auto x = static_cast<float>(column);
      const auto z = static_cast<float>(row);
      data.positions.insert(data.positions.end(), {x, 3 * std::sin(x / 4) * std::cos(z / 5), z});
      const unsigned i = row * side + column;
      if (row == 0 || column == 0) continue;
      data.indices.insert(data.indices.end(), {i, i - side, i - 1, i - 1, i - side, i - side - 1});
    }
  }
  return kerare::Mesh(data);
}

}  // namespace

int main() try {
  kerare::Scene scene;
  scene.addObject(hills(41), scene.addMaterial({.baseColor = {0.2F, 0.4F, 0.1F}, .roughness = 0.9F}));
  scene.addSun({-1, 0.5, 0.3}, 50000);
  scene.setEnvironment({.color = {1500, 2500, 4000}});

  kerare::Renderer renderer;
  const kerare::Camera plan{.eye = {20, 50, 20}, .target = {20, 0, 20}, .height = 44};
  renderer.still(scene, {.camera = scene.frame(1.5), .width = 300, .height = 200}).save("hills.png");
  renderer.still(scene, {.camera = plan, .width = 200, .height = 200, .view = 1}).save("plan.png");
} catch (const kerare::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
