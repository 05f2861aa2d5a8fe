// Reads a .gltf or .glb, puts it in a scene and plays it, and checks what the GPU relies on.

#include <algorithm>

#include "io/gltf/reader.hpp"
#include "scene/framing.hpp"
#include "scene/scene_data.hpp"
#include "target.hpp"

namespace kerare::fuzz {
namespace {

void checkInstance(const Instance& instance) {
  const Geometry& geometry = *instance.geometry;
  const std::size_t count = geometry.positions.size();
  Geometry::forEachAttribute(geometry, [&](const auto& values) { require(values.empty() || values.size() == count); });
  require(!geometry.indices.empty() && geometry.indices.size() % 3 == 0 && std::ranges::max(geometry.indices) < count);
  for (const vec3& position : geometry.positions) require(isFinite(position));
  if (!instance.pose || instance.posedBounds.empty()) return;
  for (const vec3& position : posePositions(geometry, *instance.pose)) require(isFinite(position));
}

void readAndPlay(ByteSpan file) {
  // Confined to a folder that does not exist, it reads no file. The small budget keeps each run quick.
  const auto model =
      std::make_shared<const Model>(gltf::readModel(file, "no-such-folder/input.glb", {.confine = true}, 8 << 20));
  SceneData scene;
  const uint root = scene.addModel(model, dmat4(1));
  std::vector<Playing> all(model->animation.clips.size());
  for (std::size_t clip = 0; clip < all.size(); ++clip) all[clip] = {clip, 0.75};
  scene.play(0, all);
  for (const double time : {0.4, 7.0}) {
    scene.setTime(time);
    scene.content().instances.forEach([](uint, const Instance& instance) { checkInstance(instance); });
  }
  frameContent({&scene.content(), 1}, 1, {});
  scene.removeNode(root);
  require(scene.content().instances.size() + scene.content().materials.size() + scene.content().hiddenLights == 0);
}

}  // namespace
}  // namespace kerare::fuzz

extern "C" int LLVMFuzzerInitialize(int* /*count*/, char*** /*arguments*/) {
  return setenv("PATH", "no-such-folder", 1);  // so that no input starts basisu
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return kerare::fuzz::attempt([&] { kerare::fuzz::readAndPlay({data, size}); });
}
