#include "stages/output/ui/ui.hpp"

#include "core/error.hpp"
#include "scene/content.hpp"
#include "shaders.hpp"
#include "stages/output/ui/assets.hpp"
#include "stages/output/ui/drawing.hpp"
#include "stages/output/ui/frost.hpp"
#include "world/live_texture.hpp"

namespace kerare {
namespace {

/// What quads are filled from.
struct UiSources {
  Image glyphs, sprites;
  const std::vector<Image>& cached;
  const UiLiveTextures& live;
  Image frost{};
  const UiBackdrop* backdrop = nullptr;
};

GpuUiPanel readPanel(Pass& pass, const UiQuads::Panel& panel, const UiBackdrop& backdrop, uvec2 size) {
  const MotionVectors& motionVectors = backdrop.motionVectors;
  const vec2 depthPerUv = vec2(motionVectors.view.size) / vec2(motionVectors.pixelsPerTexel());
  return {.panelFromUv = panel.panelFromUv,
          .depthFromPanel = panel.depthFromPanel,
          .near = static_cast<float>(motionVectors.view.near),
          .far = motionVectors.view.far > 0 ? static_cast<float>(motionVectors.view.far) : SKY_DEPTH,
          .warp = backdrop.warp,
          .depthPerUv = depthPerUv,
          .depthJitter = motionVectors.texelJitter(false),
          .pixelsPerDepthTexel = static_cast<float>(size.x) / depthPerUv.x,
          .depth = pass.read(motionVectors.depth)};
}

void addUiQuads(Graph& graph, const char* name, const UiQuads& list, const UiSources& sources, Target target) {
  const Buffer quads = graph.upload("ui quads", gpu::bytesOf(list.quads));
  const uint display = sources.backdrop != nullptr ? sources.backdrop->display.flags : 0;
  for (const UiQuads::Batch& batch : list.batches) {
    const bool inWorld = batch.panel.has_value();
    Pass pass = graph.pass(inWorld ? "ui panel" : name);
    UiParams params{.quads = pass.read(quads),
                    .firstQuad = batch.first,
                    .glyphs = pass.read(sources.glyphs),
                    .sprites = pass.read(sources.sprites),
                    .cached = pass.read(batch.cached ? sources.cached[*batch.cached] : Image()),
                    .frost = pass.read(sources.frost),
                    .live = pass.read(graph.import(
                        "live sprite", batch.live ? sources.live.at(batch.live.get())->live->image() : nullptr)),
                    .frostAlpha = (display & DISPLAY_TRANSPARENT) != 0 ? 0.0F : 1.0F,
                    .frostDither = (display & DISPLAY_DITHER) == 0
                                       ? 0
                                       : 0.98F / ((display & DISPLAY_HDR10) != 0 ? 1023.0F : 255.0F),
                    .uvPerPixel = 1.0F / vec2(list.size)};
    Canvas canvas{.targets = {target}, .viewport = {.size = list.size}};
    if (inWorld) {
      params.panel = readPanel(pass, *batch.panel, *sources.backdrop, list.size);
      const bool bent = params.panel.warp.barrel != 0 || params.panel.warp.panini != 0;
      if (!bent && target.load == gpu::Load::Keep) canvas.area = batch.panel->area;
    }
    pass.draw({.vertex = shaders::uiCorners.with("IN_WORLD", inWorld),
               .fragment = shaders::uiPixels.with("IN_WORLD", inWorld).with("HAS_LIVE", batch.live != nullptr),
               .blend = gpu::Blend::Over},
              params, canvas, 6 * batch.count);
    target.load = gpu::Load::Keep;
  }
}

}  // namespace

bool UiStage::plan(SharedUi& shared, const UiSettings& settings, const Content& content, uvec2 size,
                   const Viewpoint* view, uint screenLayers, const std::optional<Tile>& tile) {
  drawing_ = nullptr;
  if (!settings.enabled || content.ui.size() == 0) {
    cached_.clear();
    return false;
  }
  if (!shared) shared = std::make_shared<UiAssets>();
  UiDrawing drawing = layOutUi(*shared, content, size, view, screenLayers, tile);
  if (shared->overflowed) {
    // Most of what they hold may be from frames long gone.
    shared->emptyAtlases();
    drawing = layOutUi(*shared, content, size, view, screenLayers, tile);
    if (std::exchange(shared->overflowed, false) && !std::exchange(shared->warnedOfOverflow, true))
      warn("one frame's sprites or letters do not fit in {0}x{0} texels; some are left out", UiAtlas::largestSide);
  }
  if (drawing.screen.quads.empty()) return false;
  drawing_ = std::make_shared<const UiDrawing>(std::move(drawing));
  return true;
}

void UiStage::holdLive(Uploader& uploader, TextureStore& textures) {
  const UiLiveTextures before = std::exchange(live_, {});
  if (!drawing_) return;
  const auto hold = [&](const UiQuads& list) {
    for (const UiQuads::Batch& batch : list.batches) {
      if (batch.live) live_[batch.live.get()] = textures.acquire(uploader.device(), batch.live, false);
    }
  };
  hold(drawing_->screen);
  for (const UiQuads& list : drawing_->cached) hold(list);
  textures.upload(uploader);
}

bool UiStage::covers() const { return drawing_ && drawing_->covers; }

/// A picture is known by its quads, so one that has not changed is found again wherever its widget has gone.
std::vector<Image> UiStage::addCached(Graph& graph, const UiAssets& assets, Image glyphs, Image sprites) {
  auto before = std::exchange(cached_, {});
  std::vector<Image> images;
  std::vector<std::uint64_t> serials;
  std::map<std::uint64_t, Image> imported;
  for (const UiQuads& list : drawing_->cached) {
    std::string key = fmt::format("{} {} {}", assets.generation, list.size.x, list.size.y);
    for (const UiQuads::Batch& batch : list.batches)
      key += fmt::format(" {} {} {}", batch.first, batch.cached ? serials[*batch.cached] : 0,
                         batch.live ? live_.at(batch.live.get())->live->stamp() : 0);
    key += asText(gpu::bytesOf(list.quads));
    cached_.insert(before.extract(key));
    Cached& kept = cached_[key];
    const bool isNew = !kept.image;
    if (isNew) kept = {graph.device().createImage({list.size, Format::Rgba8}), freshStamp()};
    Image& image = imported[kept.serial];
    if (!image) image = graph.import("cached widget", kept.image);
    if (isNew) addUiQuads(graph, "cache widget", list, {glyphs, sprites, images, live_}, {image, gpu::Load::Zero});
    images.push_back(image);
    serials.push_back(kept.serial);
  }
  return images;
}

void UiStage::add(Graph& graph, Uploader& uploader, UiAssets& assets, const UiBackdrop& backdrop, Target target) {
  const Image glyphs = assets.glyphAtlas.import(graph, uploader, "glyph atlas");
  const Image sprites = assets.spriteAtlas.import(graph, uploader, "sprite atlas");
  const std::vector<Image> cached = addCached(graph, assets, glyphs, sprites);
  const auto share = static_cast<float>(backdrop.motionVectors.view.partSize.y);
  const Image frost = drawing_->frosted.size.x > 0 && backdrop.picture
                          ? addFrost(graph, backdrop.picture, drawing_->frosted, share)
                          : Image();
  addUiQuads(graph, "ui", drawing_->screen, {glyphs, sprites, cached, live_, frost, &backdrop}, target);
}

}  // namespace kerare
