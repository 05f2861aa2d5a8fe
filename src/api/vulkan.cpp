#include "kerare/vulkan.hpp"

#include "api/staging.hpp"
#include "gpu/swapchain.hpp"
#include "renderer/engine.hpp"
#include "renderer/overlay_frame.hpp"
#include "scene/scene_data.hpp"

namespace kerare {
namespace {

gpu::ImageRef drawOnDevice(Engine& engine, const Scene& scene, const Shot& shot, const Settings& settings) {
  const Staged staged(engine, scene, settings, !shot.cut);
  return engine.frameOnDevice(staged.content, shot, staged.settings);
}

}  // namespace

VulkanImage frameOnDevice(Renderer& renderer, const Scene& scene, const Shot& shot, const Settings& settings) {
  const gpu::ImageData& image = drawOnDevice(Internals::of(renderer), scene, shot, settings)->data();
  return {image.handle,
          image.view,
          gpu::toVulkan(image.desc.format),
          image.hazards.layout,
          {image.desc.size.x, image.desc.size.y}};
}

struct Presenter::State {
  Engine& engine;
  gpu::Swapchain swapchain;
  OverlayFrame overlays{engine.device()};

  bool show(const Overlay& overlay, const gpu::ImageRef& frame) {
    return overlay.width > 0 && overlay.height > 0 && swapchain.present(overlays.draw(overlay, frame));
  }
};

Presenter::Presenter(Renderer& renderer, const std::function<VkSurfaceKHR(VkInstance)>& makeSurface)
    : state_(new State{Internals::of(renderer), {Internals::of(renderer).device(), makeSurface}}) {}

Presenter::~Presenter() = default;

bool Presenter::offersHdr10() const { return state_->swapchain.offersHdr10(); }

bool Presenter::present(const Scene& scene, const Shot& shot, const Settings& settings) {
  Shot forDisplay = shot;
  if (shot.format != PixelFormat::Hdr10 || !offersHdr10()) forDisplay.format = PixelFormat::Srgb8;
  return state_->swapchain.present(drawOnDevice(state_->engine, scene, forDisplay, settings));
}

bool Presenter::present(const Scene& scene, const Shot& shot, const Settings& settings, const Overlay& overlay) {
  Shot encoded = shot;
  encoded.format = PixelFormat::Srgb8;
  return state_->show(overlay, drawOnDevice(state_->engine, scene, encoded, settings));
}

bool Presenter::present(const Overlay& overlay) { return state_->show(overlay, nullptr); }

}  // namespace kerare
