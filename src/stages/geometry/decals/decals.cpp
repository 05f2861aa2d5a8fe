#include "stages/geometry/decals/decals.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/convert.hpp"
#include "scene/effect_bounds.hpp"
#include "services/downsample/depth_ranges.hpp"
#include "shaderlib/list_dispatch.h"
#include "shaders.hpp"
#include "world/triangle_soup.hpp"

namespace kerare {
namespace {

/// All but its mesh and its textures.
GpuDecal packDecal(const PlacedEffect& placed) {
  const auto& decal = placed.as<Decal>();
  const dmat4 box = worldFromShape(placed.worldFromEffect, decal.size);
  const bool isMesh = placed.source->geometry != nullptr;
  const float gone = std::cos(glm::radians(decal.fadeEnd)) - 1e-3F;
  const float fadeScale = 1 / (std::cos(glm::radians(decal.fadeStart)) - gone);
  GpuDecal packed{.axes = dmat3(isMesh ? placed.worldFromEffect : box),
                  .origin = toFarPoint(box[3]),
                  .color = {toGlm(decal.color), decal.opacity},
                  .factors = {decal.colorShare, decal.roughnessShare, decal.roughness, decal.normalScale},
                  .fade = {fadeScale, -gone * fadeScale},
                  .texels = vec2(1),
                  .halfDepth = isMesh ? static_cast<float>(glm::length(box[2])) : 0,
                  .layers = decal.layers};
  for (const auto& bitmap : {decal.texture, decal.normalTexture}) {
    if (bitmap) packed.texels = glm::max(packed.texels, vec2(bitmap->width, bitmap->height));
  }
  return packed;
}

std::vector<const PlacedEffect*> inOrderOfDrawing(const Table<PlacedEffect>& decals) {
  std::vector<const PlacedEffect*> sorted;
  decals.forEach([&](uint, const PlacedEffect& placed) {
    if (glm::determinant(dmat3(placed.worldFromEffect)) != 0) sorted.push_back(&placed);
  });
  std::ranges::sort(sorted, {},
                    [](const PlacedEffect* placed) { return std::pair(placed->as<Decal>().order, placed->identity); });
  return sorted;
}

bool drawsDecals(const Frame& frame) {
  return frame.settings<DecalSettings>().enabled && frame.world.content().effects.of<Decal>().size() > 0 &&
         !frame.surroundings.empty();
}

}  // namespace

void DecalStage::updateDecals(const Table<PlacedEffect>& decals, Uploader& uploader, TextureStore& textures) {
  if (decals.changesSince(decals_).empty()) return;
  decals_ = decals;
  // What is still needed must outlive the change.
  Held before = std::exchange(held_, {});
  const auto indexOf = [&](const std::shared_ptr<const Bitmap>& bitmap, bool isColor) {
    if (!bitmap) return 0U;
    held_.textures.push_back(isColor ? textures.acquire(uploader.device(), bitmap, true, {.isOpacity = true})
                                     : textures.acquireNormals(uploader.device(), bitmap));
    return held_.textures.back()->slot->index() + 1;
  };
  std::vector<GpuDecal>& rows = held_.rows;
  std::vector<WordPair> triangles;
  std::vector<EffectShaders::Use> uses;
  for (const PlacedEffect* placed : inOrderOfDrawing(decals)) {
    const GeometryRef& geometry = placed->source->geometry;
    for (uint i = 0; i < (geometry ? geometry->triangleCount() : 2); ++i)
      triangles.push_back({static_cast<uint>(rows.size()), i});
    GpuDecal& row = rows.emplace_back(packDecal(*placed));
    if (geometry) {
      gpu::BufferRef& mesh = held_.meshes[geometry];
      if (!mesh)
        mesh = before.meshes.contains(geometry) ? before.meshes[geometry] : uploadTriangleSoup(uploader, *geometry);
      row.corners = mesh->address();
    }
    uses.push_back({&placed->as<Decal>().shader});
    row.textures = indexOf(placed->as<Decal>().texture, true);
    row.textures |= indexOf(placed->as<Decal>().normalTexture, false) << 16U;
  }
  held_.shaders.update(uses, uploader, textures);
  textures.upload(uploader);
  triangleCount_ = static_cast<uint>(triangles.size());
  if (rows.empty()) return;
  rows_ = uploader.buffer(gpu::bytesOf(rows));
  triangles_ = uploader.buffer(gpu::bytesOf(triangles));
}

void DecalStage::updateLayers(const Table<Instance>& instances, Uploader& uploader) {
  const auto layersOf = [](const Instance* instance) { return instance != nullptr ? instance->decalLayers : 1; };
  std::vector<uint> changed;
  std::vector<uint> masks;
  for (const uint row : instances.changesSince(instances_)) {
    const uint before = layersOf(instances_.find(row));
    const uint now = layersOf(instances.find(row));
    layeredInstances_ += uint{now != 1} - uint{before != 1};
    if (now == before && instances_.find(row) != nullptr) continue;
    changed.push_back(row);
    masks.push_back(now);
  }
  layers_.update(uploader, changed, masks);
  instances_ = instances;
}

Buffer DecalStage::addCulling(Graph& graph, const FrameContext& frame, Image depth) const {
  const auto count = static_cast<uint>(rows_->size() / sizeof(GpuDecal));
  const Buffer rectangles = graph.buffer("decal rectangles", count * sizeof(vec4));
  const Image ranges = addDepthRanges(graph, "cull decals", depth);
  Pass pass = graph.pass("cull decals");
  const DrawDecalsParams params{.decals = rows_->address(),
                                .rectangles = pass.write(rectangles),
                                .view = frame.view.gpu(),
                                .eye = toFarPoint(frame.view.eye),
                                .near = static_cast<float>(frame.view.near),
                                .depthRanges = pass.read(ranges),
                                .count = count};
  pass.dispatch(shaders::cullDecals, params, groupsForList(count));
  return rectangles;
}

GBuffer DecalStage::add(Graph& graph, const FrameContext& frame, Uploader& uploader, TextureStore& textures,
                        const Visibility& visibility, const GBuffer& bare) {
  updateDecals(frame.world.content().effects.of<Decal>(), uploader, textures);
  updateLayers(frame.world.content().instances, uploader);
  if (triangleCount_ == 0) return bare;

  const Image color = graph.image("decal color", frame.view.size, Format::Rgba16f);
  const Image detail = graph.image("decal detail", frame.view.size, Format::Rgba16f);
  const Buffer rectangles = addCulling(graph, frame, bare.depth);
  Pass draw = graph.pass("draw decals");
  const GpuResolve resolve = frame.resolve(draw, visibility, graph.device().capabilities());
  const DrawDecalsParams params{.decals = rows_->address(),
                                .triangles = triangles_->address(),
                                .visible = resolve.triangles,
                                .pixels = draw.read(visibility.pixels),
                                .layers = layers_.address(),
                                .rectangles = draw.read(rectangles),
                                .shaders = held_.shaders.address(),
                                .view = frame.view.gpu(),
                                .gbuffer = bare.read(draw),
                                .eye = toFarPoint(frame.view.eye),
                                .near = static_cast<float>(frame.view.near),
                                .footprint = resolve.footprint,
                                .mipNoise = resolve.mipNoise,
                                .time = static_cast<float>(frame.world.content().time)};
  draw.draw({.vertex = held_.shaders.variantOf(shaders::decalCorners),
             .fragment = held_.shaders.variantOf(shaders::decalPixels).with("HAS_LAYERS", layeredInstances_ > 0),
             .blend = gpu::Blend::Over},
            params, {{{color, gpu::Load::Zero}, {detail, gpu::Load::Zero}}}, 3 * triangleCount_);

  const GBuffer marked = bare.decorated(graph, "marked surface");
  Pass merge = graph.pass("merge decals");
  merge.fullscreen(shaders::mergeDecals,
                   MergeDecalsParams{frame.view.gpu(), bare.read(merge), merge.read(color), merge.read(detail)},
                   marked.surface);
  return marked;
}

GpuDecalGrid DecalStage::forRays(Uploader& uploader, dvec3 eye) {
  if (!held_.grid) held_.grid.emplace(inOrderOfDrawing(decals_), held_.rows, uploader);
  GpuDecalGrid grid = held_.grid->gpu(eye);
  grid.layers = layers_.address();
  return grid;
}

GpuDecalGrid decalsForRays(const Frame& frame) {
  return drawsDecals(frame) ? frame.viewState<DecalStage>().forRays(frame.uploader, frame.view.eye) : GpuDecalGrid();
}

bool hasAnimatedDecals(const Frame& frame) {
  return drawsDecals(frame) && frame.viewState<DecalStage>().effectShaders().isAnimated();
}

GBuffer addDecals(const Frame& frame, const Visibility& visibility, const GBuffer& bare) {
  const bool enabled = frame.settings<DecalSettings>().enabled;
  if (drawsDecals(frame))
    return frame.viewState<DecalStage>().add(frame.graph, frame, frame.uploader, frame.textures, visibility, bare);
  frame.graph.skip("decals", enabled ? "the scene has none" : "decals.enabled is off");
  frame.viewStates.forget<DecalStage>();
  return bare;
}

}  // namespace kerare
