#include "renderer/ready_shaders.hpp"

#include "stages/effects/shader_passes/shader_passes.hpp"
#include "world/shader_store.hpp"

namespace kerare {

std::optional<Content> withShadersHeldBack(const Content& content, const World& world,
                                           const gpu::Capabilities& device) {
  const Content& shown = world.content();
  bool ready = !shadedMaterialsDiffer(content.materials, shown.materials) ||
               world.materials().shaders().prepare(content.materials, device.int64);
  if (content.passes && content.passes != shown.passes) {
    for (const ShaderPass& pass : *content.passes) ready = variantOf(pass, device.int64).isReady() && ready;
  }
  if (ready) return std::nullopt;

  Content held = content;
  held.passes = shown.passes;
  for (const uint row : content.materials.changesSince(shown.materials)) {
    const Material* now = content.materials.find(row);
    const Material* before = shown.materials.find(row);
    if (now == nullptr) continue;
    // A scene that has been loaded again has new materials in the old places.
    const ShaderUse shader = before != nullptr && before->name == now->name ? before->shader : ShaderUse();
    if (shader.code != now->shader.code) held.materials.edit(row).shader = shader;
  }
  return held;
}

}  // namespace kerare
