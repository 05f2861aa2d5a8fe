// Adds and removes objects, materials and lights for 1,000 frames, and fails if memory grows.
// cmake --build build --target kerare_churn && build/kerare_churn

#include <unistd.h>

#include <cmath>
#include <cstdio>
#include <deque>
#include <fstream>
#include <kerare/kerare.hpp>

namespace {

using namespace kerare;

constexpr double megabyte = 1 << 20;

double residentMegabytes() {
  double total = 0;
  double resident = 0;
  std::ifstream("/proc/self/statm") >> total >> resident;
  return resident * static_cast<double>(sysconf(_SC_PAGESIZE)) / megabyte;
}

/// Sizes vary, so that freed ranges do not fit the next mesh exactly.
Mesh ripple(unsigned side) {
  MeshData data;
  for (unsigned i = 0; i < side * side; ++i) {
    const unsigned row = i / side;
    const float x = static_cast<float>(i % side) / static_cast<float>(side);
    const float z = static_cast<float>(row) / static_cast<float>(side);
    data.positions.insert(data.positions.end(), {x, 0.1F * std::sin(9 * x * z), z});
    data.uv0.insert(data.uv0.end(), {x, z});
    if (i % side == 0 || row == 0) continue;
    data.indices.insert(data.indices.end(), {i, i - side, i - 1, i - 1, i - side, i - side - 1});
  }
  return Mesh(data);
}

struct Prop {
  MaterialId material;
  NodeId object;
};

Prop addProp(Scene& scene, unsigned number) {
  const auto shade = static_cast<std::uint8_t>(number);
  Material material;
  material.baseColorTexture.bitmap = std::make_shared<Bitmap>(Bitmap{128, 128, std::vector(128UL * 128 * 4, shade)});
  const MaterialId id = scene.addMaterial(material);
  const Transform place{.translation = {3 * std::sin(number), 0, 3 * std::cos(number * 0.7)}};
  const NodeId object = scene.addObject(ripple(8 + number * 7 % 33), id, place);
  scene.addLight({.range = 2}, {.translation = {0, 1, 0}}, object);
  return {id, object};
}

bool memoryStaysFlat() {
  constexpr unsigned settled = 200;
  Renderer renderer;
  Scene scene;
  std::deque<Prop> props;
  double hostBefore = 0;
  double deviceBefore = 0;
  bool flat = true;
  for (unsigned frame = 1; frame <= 1000; ++frame) {
    for (unsigned i = 0; i < 2; ++i) props.push_back(addProp(scene, 2 * frame + i));
    for (; props.size() > 30; props.pop_front()) {
      scene.remove(props.front().object);
      scene.remove(props.front().material);
    }
    renderer.frame(scene, {.camera = {.eye = {0, 5, 8}}, .width = 128, .height = 72});
    if (frame % settled != 0) continue;
    const double host = residentMegabytes();
    const double device = static_cast<double>(renderer.report().deviceBytes) / megabyte;
    std::printf("frame %4u: %6.1f MB resident, %6.1f MB on the device\n", frame, host, device);
    if (frame == settled) std::tie(hostBefore, deviceBefore) = std::pair(host, device);
    flat = flat && host <= hostBefore * 1.02 && device <= deviceBefore * 1.02;
  }
  return flat;
}

}  // namespace

int main() try {
  const bool flat = memoryStaysFlat();
  std::puts(flat ? "Memory is flat." : "Memory grew by more than 2%.");
  return flat ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
