#include "services/raster/rasterizer.hpp"

#include <cstddef>

#include "services/raster/funnel.hpp"
#include "shaders.hpp"

namespace kerare {
namespace {

// Lists hold all that the world could put in them, up to these.
constexpr std::size_t maxSlots = std::size_t{QUEUE_WIDTH} * 65535;
constexpr std::size_t maxLargeTriangles = std::size_t{1} << 23;

constexpr float lodFadeBand = 0.15F;

std::size_t areaOf(uvec2 size) { return std::size_t{size.x} * size.y; }

/// Layers test their alpha when they are shaded.
bool testsAlpha(const World& world, uint sink) {
  return sink != SINK_LAYERS && (world.materials().opaqueFlags() & MATERIAL_CUT_OUT) != 0;
}

}  // namespace

Rasterizer::Rasterizer(Graph& graph, const World& world, const RasterSettings& settings)
    : graph_(graph),
      world_(world),
      settings_(settings),
      slotCapacity_(static_cast<uint>(std::min(world.maxClusters(), maxSlots))),
      largeCapacity_(static_cast<uint>(std::min(world.maxTriangles(), maxLargeTriangles))),
      subpixelBits_(std::min(graph.device().capabilities().subpixelBits, 8U)),
      // A CPU pays for every subgroup that it starts, so there one subgroup loops over the whole cluster.
      groupSize_(graph.device().capabilities().isCpu ? graph.device().capabilities().subgroupSize : CLUSTER_TRIANGLES),
      overflow_(graph.upload("overflow", gpu::bytesOfValue(0U))),
      draws_(graph.buffer("draws", world.instanceRows() * sizeof(Draw))),
      ranges_(graph.buffer("slot ranges", world.instanceRows() * sizeof(WordPair))),
      groupSlots_(graph.buffer("group slots", divideUp(world.instanceRows(), INSTANCE_GROUP) * sizeof(uint))),
      marks_(graph.buffer("instances in view", roundUp(world.instanceRows(), INSTANCE_GROUP) / 8)),
      slots_(graph.buffer("slots", slotCapacity_ * sizeof(WordPair))),
      batches_(
          graph.buffer("batches", (world.maxClusters() / BATCH_CLUSTERS + world.instanceRows()) * sizeof(WordPair))) {
  for (Phase& phase : phases_) {
    phase.counters = graph.buffer("raster counters", sizeof(RasterCounters));
    phase.clusters = graph.buffer("visible clusters", slotCapacity_ * sizeof(uint));
    phase.large[LIST_SOLID] = graph.buffer("large triangles", largeCapacity_ * sizeof(uint));
    if ((world.materials().flags() & (MATERIAL_CUT_OUT | MATERIAL_TRANSPARENT)) != 0) {
      phase.large[LIST_MASKED] = graph.buffer("masked triangles", largeCapacity_ * sizeof(uint));
    }
  }
}

Rasterizer::Phase Rasterizer::beginPhase(std::string label, bool late) {
  Phase phase = phases_[late ? 1 : 0];
  phase.label = std::move(label);
  phase.late = late;
  graph_.pass(phase.label + "cull instances").upload(phase.counters, gpu::bytesOfValue(noWork));
  return phase;
}

CullParams Rasterizer::cullParams(Pass& pass, const RasterJob& job, const Phase& phase) {
  const Viewpoint& view = job.view;
  const gpu::Rect scissor = job.area();
  // Levels are chosen by distance, not depth, so that they stay as the camera turns.
  const double error = static_cast<double>(job.lodError) / view.pixelsPerUnit();
  return {.clipFromRelative = view.clipFromRelative(),
          .pyramidFromClip = phase.pyramidFromClip,
          .pyramid = pyramidLayout(view.size, pass.read(phase.pyramid)),
          .pixels = pass.read(phase.occluders),
          .inView = readLeaves(pass),
          .marks = pass.write(marks_),
          .cells = world_.regions().cells(),
          .portalRects = pass.read(portalRects_),
          .instances = world_.instances(),
          .materials = world_.materials().address(),
          .draws = pass.write(draws_),
          .ranges = pass.write(ranges_),
          .groupSlots = pass.write(groupSlots_),
          .slots = pass.write(slots_),
          .batches = pass.write(batches_),
          .clusters = pass.write(phase.clusters),
          .counters = pass.write(phase.counters),
          .overflow = pass.write(overflow_),
          .eye = toFarPoint(view.eye),
          .eyeOrBack = view.perspective ? dvec4(0, 0, 0, 1) : dvec4(view.axes[2], 0),
          .camera = job.camera - view.eye,
          .handedness = static_cast<float>(glm::determinant(view.axes)),
          .size = view.size,
          .scissorLow = scissor.origin,
          .scissorHigh = scissor.origin + scissor.size - 1U,
          .lodError = static_cast<float>(error),
          .lodFade = job.fades ? lodFadeBand : 0,
          .instanceRows = world_.instanceRows(),
          .slotCapacity = slotCapacity_,
          .eyeSpread = job.eyeSpread};
}

void Rasterizer::addCulling(const RasterJob& job, const Phase& phase, bool shapeOnly) {
  const auto culling = [&](const gpu::Shader& shader) {
    return shader.with("CULL", settings_.culling)
        .with("TEST_OCCLUSION", phase.pyramid)
        .with("TRANSPARENT", phase.transparent)
        .with("LINES", world_.hasLinesOrPoints())
        .with("STEREO", job.eyeSpread != dvec3(0));
  };
  if (!phase.late) {
    listLeaves(job);
    graph_.pass(phase.label + "cull instances").fill(marks_, 0);
  }
  Pass instances = graph_.pass(phase.label + "cull instances");
  instances.dispatch(
      phase.late
          ? culling(shaders::recheckInstances)
          : culling(shaders::cullInstances).with("SHAPE_ONLY", shapeOnly).with("PORTALS", portalRects_ && !shapeOnly),
      cullParams(instances, job, phase), leafGroups());
  if (!phase.late) {
    Pass groups = graph_.pass(phase.label + "cull instances");
    groups.dispatch(shaders::scanGroups, cullParams(groups, job, phase),
                    uvec2(divideUp(world_.instanceRows(), INSTANCE_GROUP * INSTANCE_GROUP), 1));
    Pass scan = graph_.pass(phase.label + "cull instances");
    scan.dispatch(shaders::scanSlots, cullParams(scan, job, phase), uvec2(1));
  }
  Pass clusters = graph_.pass(phase.label + "cull clusters");
  clusters.dispatch(culling(shaders::cullClusters).with("GROUP_SIZE", groupSize_).with("LATE", phase.late),
                    cullParams(clusters, job, phase), Indirect{phase.counters, offsetof(RasterCounters, batches)});
}

RasterParams Rasterizer::rasterParams(Pass& pass, const RasterJob& job, const Phase& phase, Buffer pixels,
                                      bool writesLists) {
  const auto list = [&](Buffer buffer) { return writesLists ? pass.write(buffer) : pass.read(buffer); };
  const gpu::Rect scissor = job.area();
  // Beyond this many pixels, a triangle is cheaper for the rasterizer, whose set-up is slow on a CPU.
  const int largestSmall = graph_.device().capabilities().isCpu ? 128 : 64;
  const int largestMasked = graph_.device().capabilities().isCpu ? 64 : 16;
  return {.triangles = {pass.read(draws_), pass.read(slots_), world_.materials().address()},
          .clusters = pass.read(phase.clusters),
          .large = {list(phase.large[LIST_SOLID]), list(phase.large[LIST_MASKED])},
          .counters = list(phase.counters),
          .overflow = list(overflow_),
          .pixels = pass.write(pixels),
          .layers = {pass.write(phase.layers.heads), pass.write(phase.layers.list)},
          .layerCount = pass.write(phase.layers.count),
          .layerCapacity = static_cast<uint>(phase.layers.list.size() / sizeof(GpuLayer)),
          .opaqueDepth = pass.read(phase.opaqueDepth),
          .halfSize = job.view.size << (subpixelBits_ - 1),
          .scissorLow = scissor.origin,
          .scissorHigh = scissor.origin + scissor.size - 1U,
          .largestSmall = settings_.compute ? largestSmall : 0,
          .largestMasked = settings_.compute ? largestMasked : 0,
          .largeCapacity = largeCapacity_,
          .footprint = job.footprint,
          .noiseOffset = static_cast<float>(glm::fract(job.frame * std::numbers::phi))};
}

void Rasterizer::addSmallTriangles(const RasterJob& job, const Phase& phase, uint sink, Buffer pixels) {
  Pass pass = graph_.pass(phase.label + "small triangles");
  pass.dispatch(shaders::smallTriangles.with("SINK", sink)
                    .with("FADES", job.fades)
                    .with("LIST", LIST_SOLID)
                    .with("SERIAL_FRAGMENTS", false)
                    .with("GROUP_SIZE", groupSize_)
                    .with("SUBPIXEL_BITS", subpixelBits_)
                    .with("LINES", world_.hasLinesOrPoints())
                    .with("MASKS", testsAlpha(world_, sink)),
                rasterParams(pass, job, phase, pixels, true),
                Indirect{phase.counters, offsetof(RasterCounters, clusters)});
}

void Rasterizer::addLargeTriangles(const RasterJob& job, const Phase& phase, uint sink, Buffer pixels,
                                   const Canvas& canvas) {
  const bool hasDepth = !canvas.targets.empty() && canvas.targets[0].image.format() == Format::Depth32;
  const bool inTurn = sink == SINK_VISIBILITY && graph_.device().capabilities().fragmentsInTurn;
  for (const uint list : {LIST_SOLID, LIST_MASKED}) {
    if (sink == SINK_TINT ? list == LIST_SOLID : list == LIST_MASKED && !testsAlpha(world_, sink)) continue;
    const auto variant = [&](const gpu::Shader& shader) {
      return shader.with("SINK", sink).with("FADES", job.fades).with("LIST", list).with("SERIAL_FRAGMENTS", inTurn);
    };
    const gpu::RasterState state{.vertex = variant(shaders::largeCorners),
                                 .fragment = variant(sink == SINK_TINT ? shaders::shadowTint : shaders::largePixels),
                                 .blend = sink == SINK_TINT ? gpu::Blend::Screen : gpu::Blend::Off,
                                 .depth = hasDepth ? gpu::DepthTest::Nearer : gpu::DepthTest::Off};
    Pass pass = graph_.pass(phase.label + (list == LIST_SOLID ? "large triangles" : "masked triangles"));
    pass.draw(state, rasterParams(pass, job, phase, pixels, false), canvas,
              Indirect{phase.counters, offsetof(RasterCounters, large) + list * sizeof(TriangleList)});
  }
}

void Rasterizer::addTriangles(const RasterJob& job, const Phase& phase, uint sink, Buffer pixels) {
  addSmallTriangles(job, phase, sink, pixels);
  addLargeTriangles(job, phase, sink, pixels, {.area = {.size = job.view.size}});
}

Visibility Rasterizer::beginVisibility(uvec2 size, Buffer pixels) {
  if (!pixels) pixels = graph_.buffer("visibility", areaOf(size) * sizeof(WordPair));
  graph_.layOut(pixels, Format::Rg32ui, {size, 1});
  graph_.pass("clear visibility").fill(pixels, 0);
  return {pixels, draws_, slots_, world_.materials().address()};
}

void Rasterizer::addPhase(const RasterJob& job, const Phase& phase, Buffer pixels) {
  addTriangles(job, phase, graph_.device().capabilities().int64 ? SINK_VISIBILITY : SINK_DEPTH_OF_PAIR, pixels);
  drawn_.push_back(phase);
}

void Rasterizer::endVisibility(const RasterJob& job, Buffer pixels) {
  FunnelBuffers funnel{pixels, ranges_, slots_, marks_};
  for (const Phase& phase : drawn_) {
    if (!graph_.device().capabilities().int64) addTriangles(job, phase, SINK_ID_OF_PAIR, pixels);
    funnel.phases.push_back({phase.counters, phase.clusters});
  }
  tallyFunnel(graph_, world_, funnel);
}

Visibility Rasterizer::addVisibility(const RasterJob& job, const Viewpoint& previous) {
  const Viewpoint& view = job.view;
  const bool occludes = settings_.culling && settings_.occlusion && slotCapacity_ > 0;
  const History<Buffer> pixels =
      occludes ? graph_.history("visibility", areaOf(view.size) * sizeof(WordPair)) : History<Buffer>();
  const Visibility visibility = beginVisibility(view.size, pixels.current);
  if (slotCapacity_ == 0) return visibility;
  lookThroughPortals({&view, 1});

  const auto cullAndDraw = [&](bool late, Buffer pyramid, const dmat4& pyramidFromClip) {
    Phase phase = beginPhase(late ? "late " : "", late);
    phase.pyramid = pyramid;
    phase.occluders = late ? pixels.current : pixels.previous;
    phase.pyramidFromClip = pyramidFromClip;
    addCulling(job, phase, false);
    addPhase(job, phase, visibility.pixels);
  };

  // The pyramid made between the phases also serves the next frame, whose first phase needs only a good guess.
  History<Buffer> pyramid;
  if (occludes) pyramid = graph_.history("depth pyramid", pyramidBytes(view.size));
  if (!pixels.previous) pyramid.previous = {};
  if (pyramid.previous) graph_.layOut(pyramid.previous, pyramidLevels(view.size));
  if (pyramid.previous) graph_.layOut(pixels.previous, Format::Rg32ui, {view.size, 1});
  cullAndDraw(false, pyramid.previous, previous.clipFrom(view.eye) * glm::inverse(view.clipFromRelative()));
  if (pyramid.current) addDepthPyramid(graph_, visibility.pixels, view.size, pyramid.current);
  pyramid_ = pyramid.current;
  pyramidSize_ = view.size;
  if (pyramid.previous) cullAndDraw(true, pyramid.current, dmat4(1));
  endVisibility(job, visibility.pixels);
  return visibility;
}

Buffer Rasterizer::addOverdraw(const RasterJob& job) {
  const Buffer counts = graph_.buffer("overdraw", areaOf(job.view.size) * sizeof(uint));
  graph_.layOut(counts, Format::R32ui, {job.view.size, 1});
  graph_.pass("overdraw clear").fill(counts, 0);
  for (Phase phase : drawn_) {
    phase.label = "overdraw ";
    addTriangles(job, phase, SINK_COUNT, counts);
  }
  return counts;
}

Layers Rasterizer::addLayers(const RasterJob& job, const Visibility& visibility, uint capacity) {
  if (world_.materials().transparentFlags() == 0 || slotCapacity_ == 0) return {};
  Phase phase = beginPhase("transparent ", true);
  phase.transparent = true;
  phase.pyramid = pyramid_;
  phase.occluders = visibility.pixels;
  phase.layers = {graph_.buffer("layer heads", areaOf(job.view.size) * sizeof(uint)),
                  graph_.buffer("layers", capacity * sizeof(GpuLayer)),
                  graph_.upload("layer count", gpu::bytesOfValue(0U))};
  graph_.layOut(phase.layers.heads, Format::R32ui, {job.view.size, 1});
  graph_.pass("transparent clear").fill(phase.layers.heads, 0);
  addCulling(job, phase, false);
  addTriangles(job, phase, SINK_LAYERS, visibility.pixels);
  return phase.layers;
}

void Rasterizer::addShadow(const RasterJob& job, const ShadowImages& atlas, uvec2 origin) {
  const gpu::Rect scissor = job.area();
  const gpu::Rect area{origin + scissor.origin, scissor.size};
  if (depths_.size() < areaOf(job.view.size) * sizeof(float))
    depths_ = graph_.buffer("small depths", areaOf(job.view.size) * sizeof(float));
  graph_.pass("shadow clear").fill(depths_, 0, areaOf(area.size) * sizeof(float));
  const Phase phase = beginPhase("shadow ", false);
  addCulling(job, phase, true);
  addSmallTriangles(job, phase, SINK_DEPTH, depths_);
  graph_.pass("shadow copy").copy(depths_, atlas.depth, area);
  addLargeTriangles(job, phase, SINK_DEPTH, {},
                    {{Target(atlas.depth, gpu::Load::Keep)}, area, {origin, job.view.size}});
  if (!atlas.tint) return;

  Phase tint = beginPhase("shadow tint ", true);
  tint.transparent = true;
  tint.opaqueDepth = atlas.depth;
  addCulling(job, tint, true);
  addSmallTriangles(job, tint, SINK_TINT, {});
  // Twice, because the colour needs every caster and the depth only the nearest.
  for (const Image target : {atlas.tint, atlas.tintDepth}) {
    addLargeTriangles(job, tint, SINK_TINT, {}, {{Target(target, gpu::Load::Zero)}, area, {origin, job.view.size}});
  }
}

}  // namespace kerare
