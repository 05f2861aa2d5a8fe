#include "kerare/vulkan.hpp"

#include <algorithm>
#include <glm/gtc/type_ptr.hpp>

#include "api/staging.hpp"
#include "core/error.hpp"
#include "gpu/borrowed.hpp"
#include "gpu/lanes.hpp"
#include "gpu/swapchain.hpp"
#include "renderer/engine.hpp"
#include "renderer/overlay_frame.hpp"
#include "scene/scene_data.hpp"

namespace kerare {
namespace {

Order orderOnDevice(Engine& engine, const Scene& scene, Shot shot, const Settings& settings) {
  shot.readsBack = false;
  return orderFrame(engine, scene, shot, settings);
}

gpu::ImageRef borrow(const Engine& engine, const VulkanImage& image, bool isDepth) {
  const char* name = isDepth ? "depth" : "colour";
  if (image.image == VK_NULL_HANDLE || image.view == VK_NULL_HANDLE || image.extent.width == 0 ||
      image.extent.height == 0)
    failUsage("a target's {} needs an image, a view and an extent", name);
  if (image.layout == VK_IMAGE_LAYOUT_UNDEFINED) failUsage("a target's {} needs a layout to be left in", name);
  if (gpu::isDepth(image.format) != isDepth || !gpu::canDrawInto(engine.device(), image.format))
    failUsage("the device cannot draw {} into an image of VkFormat {}", name, static_cast<int>(image.format));
  return gpu::borrowImage(image.image, image.view, image.format, {image.extent.width, image.extent.height});
}

}  // namespace

void drawInto(Renderer& renderer, const VulkanTarget& target, const Scene& scene, const Shot& shot,
              const Settings& settings) {
  Engine& engine = Internals::of(renderer);
  const gpu::ImageRef color = borrow(engine, target.color, false);
  const gpu::ImageRef depth = target.depth.image != VK_NULL_HANDLE ? borrow(engine, target.depth, true) : nullptr;
  const mat4 clipFromView = glm::make_mat4(target.clipFromView.data());
  if (depth && !(std::abs(glm::determinant(dmat4(clipFromView))) > 0))
    failUsage("a target with a depth needs its clipFromView");
  Order order = orderOnDevice(engine, scene, shot, settings);
  order.keepsDepth = depth != nullptr;
  const std::shared_ptr<Flight> flight = engine.start(std::move(order));
  engine.append([&](gpu::Commands& commands) {
    GraphResources none(engine.device());
    Graph graph(none);
    addStretch(graph, graph.import("finished", flight->image), graph.import("window", color),
               gpu::encodesSrgb(target.color.format) && shot.format != PixelFormat::Linear);
    if (depth)
      addDepthExport(graph, graph.import("depth", flight->depth), clipFromView, graph.import("window depth", depth));
    if (target.wait.handle != VK_NULL_HANDLE)
      commands.lanes().waitFor(gpu::pointOf(target.wait.handle, target.wait.value));
    graph.record(commands);
    gpu::handBack(commands, color, target.color.layout);
    if (depth) gpu::handBack(commands, depth, target.depth.layout);
    if (target.signal.handle != VK_NULL_HANDLE)
      commands.lanes().signal(gpu::pointOf(target.signal.handle, target.signal.value));
    commands.send();
  });
}

VulkanImage frameOnDevice(Renderer& renderer, const Scene& scene, const Shot& shot, const Settings& settings) {
  Engine& engine = Internals::of(renderer);
  Order order = orderOnDevice(engine, scene, shot, settings);
  order.awaited = true;
  const gpu::ImageRef finished = engine.start(std::move(order))->image;
  engine.append([&](gpu::Commands& commands) {
    commands.use(finished, gpu::Use::DrawRead);
    commands.finish();
  });
  const gpu::ImageData& image = finished->data();
  return {image.handle,
          image.view,
          gpu::toVulkan(image.desc.format),
          image.hazards.layout,
          {image.desc.size.x, image.desc.size.y}};
}

struct Presenter::State {
  Engine& engine;
  gpu::Swapchain swapchain;
  gpu::Commands commands{engine.device(), true};
  std::optional<OverlayFrame> overlays{};

  [[nodiscard]] gpu::ImageRef imageOf(const PendingPicture& pending) const {
    if (!pending) return nullptr;
    const Flight& flight = *Internals::of(pending);
    if (flight.image->data().context != engine.device().context())
      failUsage("an overlay has a frame of another renderer");
    if (flight.order.shot.readsBack || flight.order.shot.format != PixelFormat::Srgb8)
      failUsage("an overlay has a frame that was read back, or is not sRGB");
    return flight.image;
  }

  bool show(const Overlay& overlay, const gpu::ImageRef& frame, bool hdr10 = false) {
    if (overlay.width == 0 || overlay.height == 0) return false;
    OverlayFrame::check(overlay);
    std::vector<gpu::ImageRef> frames(overlay.batches.size());
    std::ranges::transform(overlay.batches, frames.begin(),
                           [&](const Overlay::Batch& batch) { return imageOf(batch.frame); });
    try {
      return swapchain.present({overlay.width, overlay.height}, hdr10, commands, [&](const gpu::ImageRef& window) {
        (overlays ? *overlays : overlays.emplace(engine.device())).record(commands, overlay, frames, frame, window);
      });
    } catch (...) {
      overlays.reset();
      throw;
    }
  }

  bool show(const Overlay& overlay, const Scene& scene, Shot shot, const Settings& settings, bool hdr10) {
    shot.format = hdr10 ? PixelFormat::Hdr10 : PixelFormat::Srgb8;
    return show(overlay, engine.start(orderOnDevice(engine, scene, shot, settings))->image, hdr10);
  }
};

Presenter::Presenter(Renderer& renderer, const std::function<VkSurfaceKHR(VkInstance)>& makeSurface)
    : state_(new State{Internals::of(renderer), {Internals::of(renderer).device(), makeSurface}}) {}

Presenter::~Presenter() = default;

bool Presenter::offersHdr10() const { return state_->swapchain.offersHdr10(); }

bool Presenter::present(const Scene& scene, const Shot& shot, const Settings& settings) {
  return state_->show({shot.width, shot.height}, scene, shot, settings,
                      shot.format == PixelFormat::Hdr10 && offersHdr10());
}

bool Presenter::present(const Scene& scene, const Shot& shot, const Settings& settings, const Overlay& overlay) {
  return state_->show(overlay, scene, shot, settings, false);
}

bool Presenter::present(const Overlay& overlay) { return state_->show(overlay, nullptr); }

}  // namespace kerare
