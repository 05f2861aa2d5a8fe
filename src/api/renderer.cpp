#include "api/frame_order.hpp"
#include "io/bake_file.hpp"
#include "kerare/kerare.hpp"
#include "renderer/engine.hpp"
#include "scene/scene_data.hpp"

namespace kerare {
namespace {

Order orderBlurredStill(Engine& engine, const Scene& scene, const Shot& shot, const Settings& settings,
                        const Scene& earlierScene, const Camera& earlierCamera) {
  Order::Earlier earlier{Staged(engine, earlierScene, settings, false).content, earlierCamera};
  Order order = orderStill(engine, scene, shot, settings);
  order.earlier = std::move(earlier);
  return order;
}

}  // namespace

const char* version() { return KERARE_VERSION; }

Renderer::Renderer(const RendererOptions& options) : engine_(std::make_unique<Engine>(options)) {}
Renderer::Renderer(std::unique_ptr<Engine> engine, std::nullptr_t /*apartFromOptions*/) : engine_(std::move(engine)) {}
Renderer Internals::rendererOf(std::unique_ptr<Engine>&& engine) { return {std::move(engine), nullptr}; }
Renderer::Renderer(Renderer&& other) noexcept = default;
Renderer& Renderer::operator=(Renderer&& other) noexcept = default;
Renderer::~Renderer() = default;

Picture Renderer::still(const Scene& scene, const Shot& shot, const Settings& settings) {
  return engine_->await(orderStill(*engine_, scene, shot, settings))->picture();
}

Picture Renderer::still(const Scene& scene, const Shot& shot, const Settings& settings, const Scene& earlierScene,
                        const Camera& earlierCamera) {
  return engine_->await(orderBlurredStill(*engine_, scene, shot, settings, earlierScene, earlierCamera))->picture();
}

std::optional<Picture> Renderer::still(const Scene& scene, const Shot& shot, const Settings& settings,
                                       const std::function<bool(double)>& goOn) {
  Order order = orderStill(*engine_, scene, shot, settings);
  order.goOn = goOn;
  const std::shared_ptr<Flight> flight = engine_->await(std::move(order));
  return flight->calledOff ? std::nullopt : std::optional(flight->picture());
}

PendingPicture Renderer::startStill(const Scene& scene, const Shot& shot, const Settings& settings) {
  return Internals::pendingOf(engine_->start(orderStill(*engine_, scene, shot, settings)));
}

PendingPicture Renderer::startStill(const Scene& scene, const Shot& shot, const Settings& settings,
                                    const Scene& earlierScene, const Camera& earlierCamera) {
  return Internals::pendingOf(
      engine_->start(orderBlurredStill(*engine_, scene, shot, settings, earlierScene, earlierCamera)));
}

void Renderer::warmUp(const Scene& scene, const Settings& settings) {
  const Staged staged(*engine_, scene, settings, true);
  engine_->rehearse(staged.content, scene.frame(1), staged.settings);
}

Picture Renderer::frame(const Scene& scene, const Shot& shot, const Settings& settings) {
  return engine_->await(orderNextFrame(*engine_, scene, shot, settings))->picture();
}

PendingPicture Renderer::startFrame(const Scene& scene, const Shot& shot, const Settings& settings) {
  return Internals::pendingOf(engine_->start(orderNextFrame(*engine_, scene, shot, settings)));
}

void Renderer::releaseView(unsigned view) { engine_->releaseView(view); }

void Renderer::bake(const Scene& scene, const Camera& camera, const Settings& settings,
                    const std::filesystem::path& path) {
  checkWritable(path);
  writeFile(path, encodeBake(engine_->bake(Internals::of(scene).content(), {.camera = camera},
                                           effectiveSettings(Internals::of(settings)))));
}

const FrameReport& Renderer::report() const { return engine_->report(); }

std::string Renderer::deviceName() const { return engine_->device().capabilities().name; }

}  // namespace kerare
