#include "kerare/inspection.hpp"

#include "api/staging.hpp"
#include "gpu/shader_sources.hpp"
#include "inspection/breakdown.hpp"
#include "renderer/engine.hpp"
#include "scene/scene_data.hpp"

namespace kerare {

Breakdown inspect(Renderer& renderer, const Scene& scene, const Shot& shot, const Settings& settings,
                  const InspectOptions& options) {
  Capture capture{.only = options.only};
  Engine& engine = Internals::of(renderer);
  Picture picture = engine.capture(orderFrame(engine, scene, shot, settings), options.redrawShadows, capture);
  Breakdown breakdown = breakDown(capture, Guide::builtIn());
  breakdown.picture = std::move(picture);
  return breakdown;
}

std::filesystem::path shaderFolder() { return gpu::ShaderSources::find().value_or(gpu::ShaderSources()).folder; }

unsigned reloadShaders(Renderer& renderer) { return Internals::of(renderer).reloadShaders(); }

}  // namespace kerare
