#include "io/fbx/reader.hpp"
#include "meshes.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace kerare;
  ModelFolder folder = fuzz::emptyFolder();
  return fuzz::attempt([&] {
    const Model model = fbx::decode({data, size}, folder);
    fuzz::requireSound(model);
    for (const Animation::Clip& clip : model.animation.clips) {
      for (const auto& [property, curve] : clip.channels) {
        fuzz::require(curve->width == model.animation.properties.at(property).rest.size());
        fuzz::require(!curve->times.empty() && std::ranges::is_sorted(curve->times));
      }
    }
  });
}
