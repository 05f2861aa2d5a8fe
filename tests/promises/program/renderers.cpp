// The first release's functions that need a device. Frozen.

#include <kerare/kerare.hpp>
#include <kerare/vulkan.hpp>
#include <utility>

#include "program.hpp"

namespace kerare::first_release {
namespace {

constexpr unsigned side = 16;

Picture draw(Renderer& renderer, const Scene& scene, Shot shot, const Settings& settings) {
  renderer.warmUp(scene);
  renderer.warmUp(scene, settings);
  require(renderer.still(scene, shot).width == side && renderer.frame(scene, shot).width == side, "default settings");
  require(renderer.frame(scene, shot, settings).width == side && !renderer.report().passes.empty(), "frame");
  require(!renderer.still(scene, shot, settings, [](double) { return false; }), "a still that is called off");
  Picture still = renderer.still(scene, shot, settings);
  require(renderer.still(scene, shot, settings, scene, shot.camera).srgb8 == still.srgb8, "a still with no motion");
  still.save("still.png");
  require(Picture::load("still.png").srgb8 == still.srgb8, "a saved picture");

  renderer.bake(scene, shot.camera, settings, "light.kbake");
  shot.format = Picture::formatFor("layers.exr");
  renderer.dataLayers(scene, shot, scene, shot.camera).save(renderer.still(scene, shot, settings), "layers.exr");
  require(std::filesystem::exists("light.kbake") && std::filesystem::exists("layers.json"), "stored files");
  return still;
}

void film(const Picture& picture) {
  VideoWriter first("film.gif", {.width = side, .height = side});
  VideoWriter second(std::move(first));
  first = std::move(second);
  first.add(picture);
  first.finish();
  require(VideoWriter::writes("film.gif") && std::filesystem::exists("film.gif"), "VideoWriter");
}

void drawOnAThread(const Scene& scene, const Shot& shot, const Settings& settings) {
  RenderThread first;
  first = RenderThread(RendererOptions());
  RenderThread thread(std::move(first));
  require(thread.still(scene, shot).get().picture.width == thread.frame(scene, shot).get().picture.width, "defaults");
  require(thread.still(scene, shot, settings).get().picture.width == side, "RenderThread::still");
  require(!thread.frame(scene, shot, settings).get().report.passes.empty(), "RenderThread::frame");
}

void lookInside(Renderer& renderer, const Scene& scene, const Shot& shot, const Settings& settings) {
  require(!inspect(renderer, scene, shot).passes.empty(), "inspect");
  bool shown = false;
  for (const Breakdown::Pass& pass : inspect(renderer, scene, shot, settings, {.redrawShadows = true}).passes) {
    for (const Breakdown::Use& use : pass.outputs) {
      const Contents copy = use.contents;
      require(copy == use.contents && copy.words().size() <= 16, "Contents");
      shown = shown || (!copy.views().empty() && copy.levels() > 0 && copy.show({}).picture.width > 0);
    }
  }
  require(shown, "Contents::show");
  require(!shaderFolder().empty() || reloadShaders(renderer) == 0, "reloadShaders");
}

void useVulkan(Renderer& renderer, const Scene& scene, const Shot& shot, const Settings& settings) {
  require(vulkanDevice(renderer).device != VK_NULL_HANDLE, "vulkanDevice");
  require(frameOnDevice(renderer, scene, shot).extent.width == side, "frameOnDevice");
  require(frameOnDevice(renderer, scene, shot, settings).image != VK_NULL_HANDLE, "frameOnDevice with settings");
  // There is no window here, so what follows the constructor is only compiled and linked.
  try {
    Presenter presenter(renderer, [](VkInstance) -> VkSurfaceKHR { throw Error(Error::Kind::Device, "no window"); });
    require(presenter.offersHdr10() && presenter.present(scene, shot) && presenter.present(scene, shot, settings) &&
                presenter.present(scene, shot, settings, Overlay()) && presenter.present(Overlay()),
            "Presenter");
  } catch (const Error& error) {
    require(error.kind() == Error::Kind::Device, "Presenter");
  }
}

}  // namespace

void useRenderers() {
  Scene scene;
  scene.addObject(Mesh({.positions = {0, 0, 0, 1, 0, 0, 0, 1, 0}}), scene.addMaterial({}));
  const Shot shot{scene.frame(1), side, side};
  const Settings settings = Settings("draft").set("probes.count", 64).set("probes.rays", 256).set("probes.cubemaps", 0);

  Renderer first;
  first = Renderer({.device = "cpu"});
  Renderer renderer(std::move(first));
  require(!renderer.deviceName().empty() && !listDevices().empty(), "devices");
  film(draw(renderer, scene, shot, settings));
  drawOnAThread(scene, shot, settings);
  lookInside(renderer, scene, shot, settings);
  useVulkan(renderer, scene, shot, settings);
}

}  // namespace kerare::first_release
