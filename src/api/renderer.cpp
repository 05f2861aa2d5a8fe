#include "api/ids.hpp"
#include "api/staging.hpp"
#include "io/bake_file.hpp"
#include "kerare/kerare.hpp"
#include "renderer/engine.hpp"
#include "scene/scene_data.hpp"

namespace kerare {

const char* version() { return KERARE_VERSION; }

Renderer::Renderer(const RendererOptions& options) : engine_(std::make_unique<Engine>(options)) {}
Renderer::Renderer(std::unique_ptr<Engine> engine, std::nullptr_t /*apartFromOptions*/) : engine_(std::move(engine)) {}
Renderer Internals::rendererOf(std::unique_ptr<Engine>&& engine) { return {std::move(engine), nullptr}; }
Renderer::Renderer(Renderer&& other) noexcept = default;
Renderer& Renderer::operator=(Renderer&& other) noexcept = default;
Renderer::~Renderer() = default;

Picture Renderer::still(const Scene& scene, const Shot& shot, const Settings& settings) {
  const Staged staged(*engine_, scene, settings, false);
  return engine_->still(staged.content, shot, staged.settings);
}

Picture Renderer::still(const Scene& scene, const Shot& shot, const Settings& settings, const Scene& earlierScene,
                        const Camera& earlierCamera) {
  const Staged before(*engine_, earlierScene, settings, false);
  const Staged staged(*engine_, scene, settings, false);
  const Engine::Earlier earlier{before.content, earlierCamera};
  return engine_->still(staged.content, shot, staged.settings, &earlier);
}

std::optional<Picture> Renderer::still(const Scene& scene, const Shot& shot, const Settings& settings,
                                       const std::function<bool(double)>& goOn) {
  const Staged staged(*engine_, scene, settings, false);
  return engine_->stillUnlessCalledOff(staged.content, shot, staged.settings, nullptr, goOn);
}

void Renderer::warmUp(const Scene& scene, const Settings& settings) {
  const Staged staged(*engine_, scene, settings, true);
  engine_->rehearse(staged.content, scene.frame(1), staged.settings);
}

Picture Renderer::frame(const Scene& scene, const Shot& shot, const Settings& settings) {
  const Staged staged(*engine_, scene, settings, !shot.cut);
  return engine_->frame(staged.content, shot, staged.settings);
}

DataLayers Renderer::dataLayers(const Scene& scene, const Shot& shot, const Scene& earlierScene,
                                const Camera& earlierCamera) {
  const SceneData& data = Internals::of(scene);
  // Hair and cloth stay where the picture of the same moment had them.
  const Staged before(*engine_, earlierScene, {}, true);
  DataLayers layers =
      engine_->dataLayers(Staged(*engine_, scene, {}, true).content, shot, before.content, earlierCamera);
  data.content().instances.forEach([&](uint index, const Instance& instance) {
    layers.instances.push_back({index + 1, data.nodes()[instance.node].name,
                                data.content().materials[instance.material].name,
                                idOf<NodeId>(data.nodes(), instance.node)});
  });
  return layers;
}

void Renderer::bake(const Scene& scene, const Camera& camera, const Settings& settings,
                    const std::filesystem::path& path) {
  checkWritable(path);
  writeFile(path, encodeBake(engine_->bake(Internals::of(scene).content(), {.camera = camera},
                                           effectiveSettings(Internals::of(settings)))));
}

const FrameReport& Renderer::report() const { return engine_->report(); }

std::string Renderer::deviceName() const { return engine_->device().capabilities().name; }

}  // namespace kerare
