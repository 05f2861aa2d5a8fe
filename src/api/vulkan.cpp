#include "kerare/vulkan.hpp"

#include <algorithm>
#include <glm/gtc/type_ptr.hpp>

#include "api/frame_order.hpp"
#include "core/error.hpp"
#include "gpu/borrowed.hpp"
#include "gpu/lanes.hpp"
#include "gpu/swapchain.hpp"
#include "renderer/engine.hpp"
#include "renderer/overlay_frame.hpp"
#include "scene/scene_data.hpp"
#include "stages/output/stereo/stereo.hpp"

namespace kerare {
namespace {

Order orderOnDevice(Engine& engine, const Scene& scene, Shot shot, const Settings& settings) {
  shot.readsBack = false;
  return orderNextFrame(engine, scene, shot, settings);
}

gpu::ImageRef borrow(const Engine& engine, const VulkanImage& image, bool isDepth) {
  const char* name = isDepth ? "depth" : "colour";
  if (image.image == VK_NULL_HANDLE || image.view == VK_NULL_HANDLE || image.extent.width == 0 ||
      image.extent.height == 0)
    failUsage("a target's {} needs an image, a view and an extent", name);
  if (image.layout == VK_IMAGE_LAYOUT_UNDEFINED) failUsage("a target's {} needs a layout to be left in", name);
  if (gpu::isDepth(image.format) != isDepth || !gpu::canDrawInto(engine.device(), image.format))
    failUsage("the device cannot draw {} into an image of VkFormat {}", name, static_cast<int>(image.format));
  return gpu::borrowImage(image.image, image.view, image.format, {image.extent.width, image.extent.height},
                          image.layer);
}

/// A target that has been checked.
struct BorrowedTarget {
  BorrowedTarget(const Engine& engine, const VulkanTarget& given)
      : target(given),
        color(borrow(engine, given.color, false)),
        depth(given.depth.image != VK_NULL_HANDLE ? borrow(engine, given.depth, true) : nullptr),
        clipFromView(glm::make_mat4(given.clipFromView.data())) {
    if (depth && !(std::abs(glm::determinant(dmat4(clipFromView))) > 0))
      failUsage("a target with a depth needs its clipFromView");
  }

  void add(Graph& graph, const Flight& flight, std::optional<uint> eye) const {
    addStretch(graph, graph.import("finished", flight.image), graph.import("window", color),
               gpu::encodesSrgb(target.color.format) && flight.order.shot.format != PixelFormat::Linear, eye);
    if (!depth) return;
    addDepthExport(graph, graph.import("depth", eye ? flight.eyeDepths.at(*eye) : flight.depth), clipFromView,
                   graph.import("window depth", depth));
  }

  const VulkanTarget& target;
  gpu::ImageRef color, depth;
  mat4 clipFromView;
};

/// There is one target, or one for each eye.
void drawIntoAll(Engine& engine, const std::vector<BorrowedTarget>& targets, Order order) {
  order.keepsDepth = std::ranges::any_of(targets, [](const BorrowedTarget& one) { return one.depth != nullptr; });
  const std::shared_ptr<Flight> flight = engine.start(std::move(order));
  engine.append([&](gpu::Commands& commands) {
    GraphResources none(engine.device());
    Graph graph(none);
    for (uint i = 0; i < targets.size(); ++i) {
      targets[i].add(graph, *flight, targets.size() > 1 ? std::optional(i) : std::nullopt);
      if (auto [handle, value] = targets[i].target.wait; handle != VK_NULL_HANDLE)
        commands.lanes().waitFor(gpu::pointOf(handle, value));
    }
    graph.record(commands);
    for (const BorrowedTarget& one : targets) {
      gpu::handBack(commands, one.color, one.target.color.layout);
      if (one.depth) gpu::handBack(commands, one.depth, one.target.depth.layout);
    }
    for (const BorrowedTarget& one : targets) {
      if (auto [handle, value] = one.target.signal; handle != VK_NULL_HANDLE)
        commands.lanes().signal(gpu::pointOf(handle, value));
    }
    commands.send();
  });
}

}  // namespace

void drawInto(Renderer& renderer, const VulkanTarget& target, const Scene& scene, const Shot& shot,
              const Settings& settings) {
  Engine& engine = Internals::of(renderer);
  const std::vector<BorrowedTarget> borrowed{{engine, target}};
  drawIntoAll(engine, borrowed, orderOnDevice(engine, scene, shot, settings));
}

void drawEyesInto(Renderer& renderer, const std::array<VulkanTarget, 2>& targets, const Scene& scene, const Shot& shot,
                  const Settings& settings) {
  Engine& engine = Internals::of(renderer);
  const bool splits = Internals::of(settings).of<StereoSettings>().isOn() && shot.camera.height == 0 && shot.width > 1;
  if (shot.eyes.empty() && !splits)
    failUsage("two targets need a shot with eyes, or stereo.separation and a camera with perspective");
  const auto& [left, right] = targets;
  const auto isShared = [](const VulkanImage& a, const VulkanImage& b) {
    return a.image != VK_NULL_HANDLE && a.image == b.image && a.layer == b.layer;
  };
  if (isShared(left.color, right.color) || isShared(left.depth, right.depth))
    failUsage("each eye needs an image of its own, or a layer of its own");
  const std::vector<BorrowedTarget> borrowed{{engine, left}, {engine, right}};
  drawIntoAll(engine, borrowed, orderOnDevice(engine, scene, shot, settings));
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
