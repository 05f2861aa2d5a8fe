#include "services/raster/rasterizer.hpp"

#include <cstddef>

#include "services/raster/funnel.hpp"
#include "services/raster/shadow_passes.hpp"
#include "shaders.hpp"
#include "world/shader_store.hpp"

namespace kerare {
namespace {

std::size_t areaOf(uvec2 size) { return std::size_t{size.x} * size.y; }

/// Transparent layers are listed once a pixel.
bool isMultisampled(const RasterJob& job, uint sink) {
  return job.multisampled && sink != SINK_LAYERS && sink != SINK_COUNT;
}

const gpu::Shader& forMasks(const World& world, const gpu::Shader& shader, bool masks) {
  return masks ? world.materials().shaders().variantOf(shader, ShaderSet::Masks) : shader;
}

dvec4 mirrorInClip(const Viewpoint& view) {
  return view.mirror ? *view.mirror * glm::inverse(view.clipFromRelative()) : dvec4(0);
}

dvec4 mirrorInPixels(const Viewpoint& view) {
  const dvec4 plane = mirrorInClip(view);
  const dvec2 perPixel = 2.0 * dvec2(plane) / dvec2(view.size);
  return {perPixel, plane.z, plane.w - plane.x - plane.y + (perPixel.x + perPixel.y) / 2};
}

}  // namespace

Rasterizer::Rasterizer(Graph& graph, const World& world, const RasterSettings& settings)
    : graph_(graph),
      world_(world),
      settings_(settings),
      slotCapacity_(static_cast<uint>(std::min(world.maxClusters(settings.lodError == 0), maxSlots))),
      largeCapacity_(static_cast<uint>(std::min(world.maxTriangles(), maxLargeTriangles))),
      tuning_(graph.device().capabilities(), settings.compute),
      overflow_(graph.upload("overflow", gpu::bytesOfValue(0U))),
      draws_(graph.buffer("draws", world.instanceRows() * sizeof(Draw))),
      ranges_(graph.buffer("slot ranges", world.instanceRows() * sizeof(WordPair))),
      groupSlots_(graph.buffer("group slots", divideUp(world.instanceRows(), INSTANCE_GROUP) * sizeof(uint))),
      marks_(graph.buffer("instances in view", roundUp(world.instanceRows(), INSTANCE_GROUP) / 8)),
      slots_(graph.buffer("slots", slotCapacity_ * sizeof(WordPair))),
      batches_(graph.buffer(
          "batches",
          (world.maxClusters(settings.lodError == 0) / BATCH_CLUSTERS + world.instanceRows()) * sizeof(WordPair))),
      cuts_(graph, world, world.instanceRows(), slotCapacity_, settings.lodError == 0) {
  for (Phase& phase : phases_) {
    phase.counters = graph.buffer("raster counters", sizeof(RasterCounters));
    phase.clusters = graph.buffer("visible clusters", slotCapacity_ * sizeof(uint));
    phase.large[LIST_SOLID] = graph.buffer("large triangles", largeCapacity_ * sizeof(uint));
    phase.large[LIST_MASKED] = graph.buffer("masked triangles", largeCapacity_ * sizeof(uint));
  }
}

Rasterizer::Phase Rasterizer::beginPhase(std::string label, bool late) {
  Phase phase = phases_[late ? 1 : 0];
  phase.label = std::move(label);
  phase.late = late;
  graph_.pass(phase.label + "cull instances").upload(phase.counters, gpu::bytesOfValue(noRasterWork));
  return phase;
}

CullParams Rasterizer::cullParams(Pass& pass, const RasterJob& job, const Phase& phase) {
  return {.view = job.forCulling(),
          .pyramidFromClip = phase.pyramidFromClip,
          .pyramid = pyramidLayout(job.view.size, pass.read(phase.pyramid)),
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
          .cuts = cuts_.write(pass),
          .instanceRows = world_.instanceRows(),
          .slotCapacity = slotCapacity_,
          .eyeSpread = job.eyeSpread,
          .layers = job.view.layers,
          .mirror = mirrorInClip(job.view)};
}

void Rasterizer::addCulling(const RasterJob& job, const Phase& phase) {
  const auto culling = [&](const gpu::Shader& shader) {
    return shader.with("CULL", settings_.culling)
        .with("TEST_OCCLUSION", phase.pyramid)
        .with("TRANSPARENT", phase.transparent)
        .with("LINES", world_.hasLinesOrPoints() || job.multisampled)
        .with("STEREO", job.eyeSpread != dvec3(0));
  };
  if (!phase.late) {
    listLeaves(job);
    graph_.pass(phase.label + "cull instances").fill(marks_, 0);
  }
  Pass instances = graph_.pass(phase.label + "cull instances");
  instances.dispatch(phase.late
                         ? culling(tuning_.choose(shaders::recheckInstances, shaders::recheckInstancesWithSubgroups))
                         : culling(tuning_.choose(shaders::cullInstances, shaders::cullInstancesWithSubgroups))
                               .with("PORTALS", portalRects_)
                               .with("FILTERS", job.view.mirror || world_.hasLayers() || (job.view.layers & 1U) == 0)
                               .with("CUTS", cuts_.buffer()),
                     cullParams(instances, job, phase), groupsForLeaves(leafCount_));
  if (!phase.late) {
    cuts_.addChoice(graph_, phase.label + "cut groups", tuning_, settings_.culling,
                    {draws_, ranges_, {}, batches_, phase.counters, overflow_});
    Pass groups = graph_.pass(phase.label + "cull instances");
    groups.dispatch(shaders::scanGroups, cullParams(groups, job, phase),
                    uvec2(divideUp(world_.instanceRows(), INSTANCE_GROUP * INSTANCE_GROUP), 1));
    Pass scan = graph_.pass(phase.label + "cull instances");
    scan.dispatch(shaders::scanSlots, cullParams(scan, job, phase), uvec2(1));
  }
  Pass clusters = graph_.pass(phase.label + "cull clusters");
  clusters.dispatch(culling(tuning_.choose(shaders::cullClusters, shaders::cullClustersWithSubgroups))
                        .with("GROUP_SIZE", tuning_.groupSize)
                        .with("LATE", phase.late)
                        .with("CUTS", cuts_.buffer()),
                    cullParams(clusters, job, phase), Indirect{phase.counters, offsetof(RasterCounters, batches)});
}

RasterParams Rasterizer::rasterParams(Pass& pass, const RasterJob& job, const Phase& phase, Buffer pixels, uint sink,
                                      bool writesLists) {
  const bool masks = testsAlpha(sink) || listsFadingAsMasked(job, sink);
  const auto list = [&](Buffer buffer) { return writesLists ? pass.write(buffer) : pass.read(buffer); };
  return {.triangles = {pass.read(draws_), pass.read(slots_), world_.materials().address()},
          .view = job.forRasterizing(tuning_.subpixelBits, largeCapacity_),
          .clusters = pass.read(phase.clusters),
          .large = {list(phase.large[LIST_SOLID]), masks ? list(phase.large[LIST_MASKED]) : 0},
          .lists = list(phase.counters),
          .counters = list(phase.counters),
          .overflow = list(overflow_),
          .pixels = pass.write(pixels),
          .layers = {pass.write(phase.layers.heads), pass.write(phase.layers.list)},
          .layerCount = pass.write(phase.layers.count),
          .silhouettes = pass.read(phase.silhouettes),
          .layerCapacity = static_cast<uint>(phase.layers.list.size() / sizeof(GpuLayer)),
          .largestSmall = tuning_.largestSmall,
          .largestMasked = tuning_.largestMasked,
          .footprint = job.footprint,
          .noiseOffset = static_cast<float>(glm::fract(job.frame * std::numbers::phi)),
          .mirror = mirrorInPixels(job.view)};
}

/// Layers test their alpha when they are shaded.
bool Rasterizer::testsAlpha(uint sink) const {
  return sink != SINK_LAYERS && (world_.materials().opaqueFlags() & MATERIAL_CUT_OUT) != 0;
}

/// An early test writes its depth before a pixel can be left out.
bool Rasterizer::listsFadingAsMasked(const RasterJob& job, uint sink) const {
  return job.fades && sink != SINK_LAYERS && !graph_.device().capabilities().isCpu;
}

void Rasterizer::addSmallTriangles(const RasterJob& job, const Phase& phase, uint sink, Buffer pixels) {
  Pass pass = graph_.pass(phase.label + "small triangles");
  pass.dispatch(
      forMasks(world_, tuning_.choose(shaders::smallTriangles, shaders::smallTrianglesWithSubgroups), testsAlpha(sink))
          .with("SINK", sink)
          .with("FADES", job.fades)
          .with("LIST", LIST_SOLID)
          .with("SERIAL_FRAGMENTS", false)
          .with("IN_MIRROR", job.view.mirror.has_value())
          .with("GROUP_SIZE", tuning_.groupSize)
          .with("SUBPIXEL_BITS", tuning_.subpixelBits)
          .with("LINES", world_.hasLinesOrPoints())
          .with("MASKS", testsAlpha(sink))
          .with("MULTISAMPLED", isMultisampled(job, sink))
          .with("FADING_AS_MASKED", listsFadingAsMasked(job, sink)),
      rasterParams(pass, job, phase, pixels, sink, true), Indirect{phase.counters, offsetof(RasterCounters, clusters)});
}

gpu::Program Rasterizer::forLarge(const gpu::Shader& shader, const RasterJob& job, uint sink, uint list) const {
  return forMasks(world_, shader, list == LIST_MASKED && testsAlpha(sink))
      .with("SINK", sink)
      .with("FADES", job.fades)
      .with("LIST", list)
      .with("SERIAL_FRAGMENTS", sink == SINK_VISIBILITY && graph_.device().capabilities().fragmentsInTurn)
      .with("IN_MIRROR", job.view.mirror.has_value());
}

void Rasterizer::addLargeTriangles(const RasterJob& job, const Phase& phase, uint sink, Buffer pixels) {
  const Image depth = sink == SINK_COUNT ? Image() : largeDepth_;
  for (const uint list : {LIST_SOLID, LIST_MASKED}) {
    if (list == LIST_MASKED && !testsAlpha(sink) && !listsFadingAsMasked(job, sink)) continue;
    // Ties pass, for the ids to settle. Only what covers all its pixels hides anything.
    const bool hides = list == LIST_SOLID && (sink == SINK_VISIBILITY || sink == SINK_DEPTH_OF_PAIR);
    const gpu::DepthTest test = hides ? gpu::DepthTest::NotFarther : gpu::DepthTest::NotHidden;
    const gpu::RasterState state{.vertex = forLarge(shaders::largeCorners, job, sink, list),
                                 .fragment = forLarge(shaders::largePixels, job, sink, list),
                                 .depth = depth ? test : gpu::DepthTest::Off};
    const Target target(depth, hides && drawn_.empty() ? gpu::Load::Zero : gpu::Load::Keep);
    Pass pass = graph_.pass(phase.label + (list == LIST_SOLID ? "large triangles" : "masked triangles"));
    pass.draw(state, rasterParams(pass, job, phase, pixels, sink, false), {{target}, {.size = job.view.size}},
              Indirect{phase.counters, offsetof(RasterCounters, large) + list * sizeof(TriangleList)});
  }
}

void Rasterizer::addTriangles(const RasterJob& job, const Phase& phase, uint sink, Buffer pixels) {
  addSmallTriangles(job, phase, sink, pixels);
  if (!isMultisampled(job, sink)) {
    addLargeTriangles(job, phase, sink, pixels);
  } else if (sink != SINK_ID_OF_PAIR) {
    addSampledTriangles(job, phase, pixels, Sampled::Depths);
  }
}

Visibility Rasterizer::beginVisibility(const RasterJob& job, Buffer pixels) {
  const uvec2 size = job.view.size;
  if (!pixels) pixels = graph_.buffer("visibility", areaOf(size) * sizeof(WordPair));
  graph_.layOut(pixels, Format::Rg32ui, {size, 1});
  graph_.pass("clear visibility").fill(pixels, 0);
  // On a CPU, a test against the visibility buffer is as cheap.
  if (!graph_.device().capabilities().isCpu) largeDepth_ = graph_.image("large depth", size, Format::Depth32);
  if (job.multisampled && slotCapacity_ > 0) {
    sampleIds_ = graph_.multisampledImage("sample ids", size, Format::R32f, MSAA_SAMPLES);
    sampleDepths_ = graph_.multisampledImage("sample depths", size, Format::Depth32, MSAA_SAMPLES);
  }
  return {pixels, draws_, slots_, world_.materials().address(), {}, sampleIds_, sampleDepths_};
}

void Rasterizer::addPhase(const RasterJob& job, const Phase& phase, Buffer pixels) {
  addTriangles(job, phase, graph_.device().capabilities().int64 ? SINK_VISIBILITY : SINK_DEPTH_OF_PAIR, pixels);
  drawn_.push_back(phase);
}

void Rasterizer::endVisibility(const RasterJob& job, Buffer pixels) {
  FunnelBuffers funnel{pixels, ranges_, slots_, marks_};
  for (const Phase& phase : drawn_) {
    if (!graph_.device().capabilities().int64) addTriangles(job, phase, SINK_ID_OF_PAIR, pixels);
    if (job.multisampled) addSampledTriangles(job, phase, pixels, Sampled::Ids);
    funnel.phases.push_back({phase.counters, phase.clusters});
  }
  if (job.multisampled) addFarthestSamples(job.view.size, pixels, Sampled::Ids);
  tallyFunnel(graph_, world_, funnel);
}

Visibility Rasterizer::addVisibility(const RasterJob& job, const Viewpoint& previous) {
  const Viewpoint& view = job.view;
  const bool occludes = settings_.culling && settings_.occlusion && slotCapacity_ > 0;
  const History<Buffer> pixels =
      occludes && !job.alone ? graph_.history("visibility", areaOf(view.size) * sizeof(WordPair)) : History<Buffer>();
  const Visibility visibility = beginVisibility(job, pixels.current);
  if (slotCapacity_ == 0) return visibility;
  // It would take the depth of what lies behind the mirror.
  if (view.mirror) largeDepth_ = {};
  lookThroughPortals({&view, 1});

  const auto cullAndDraw = [&](bool late, Buffer pyramid, const dmat4& pyramidFromClip) {
    Phase phase = beginPhase(late ? "late " : "", late);
    phase.pyramid = pyramid;
    phase.occluders = late ? pixels.current : pixels.previous;
    phase.pyramidFromClip = pyramidFromClip;
    addCulling(job, phase);
    addPhase(job, phase, visibility.pixels);
  };

  // The pyramid made between the phases also serves the next frame, whose first phase needs only a good guess.
  History<Buffer> pyramid;
  if (occludes && !job.alone) pyramid = graph_.history("depth pyramid", pyramidBytes(view.size));
  // The graph drops this one unless shadows or transparent triangles are culled by it.
  if (occludes && job.alone) pyramid.current = graph_.buffer("depth pyramid", pyramidBytes(view.size));
  if (!pixels.previous) pyramid.previous = {};
  if (pyramid.previous) graph_.layOut(pyramid.previous, pyramidLevels(view.size));
  if (pyramid.previous) graph_.layOut(pixels.previous, Format::Rg32ui, {view.size, 1});
  cullAndDraw(false, pyramid.previous, previous.clipFrom(view.eye) * glm::inverse(view.clipFromRelative()));
  if (pyramid.current && job.multisampled) addFarthestSamples(view.size, visibility.pixels, Sampled::Depths);
  if (pyramid.current) addDepthPyramid(graph_, visibility.pixels, view.size, pyramid.current);
  pyramid_ = pyramid.current;
  pyramidSize_ = view.size;
  camera_ = view;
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
  addCulling(job, phase);
  addTriangles(job, phase, SINK_LAYERS, visibility.pixels);
  return phase.layers;
}

void Rasterizer::addSilhouettes(const RasterJob& job, Buffer silhouettes, Buffer bits) {
  graph_.pass("silhouette clear").fill(bits, 0);
  for (const bool transparent : {false, true}) {
    if (slotCapacity_ == 0 || (transparent && world_.materials().transparentFlags() == 0)) return;
    Phase phase = beginPhase("silhouette ", transparent);
    phase.transparent = transparent;
    phase.silhouettes = silhouettes;
    addCulling(job, phase);
    addTriangles(job, phase, SINK_SILHOUETTES, bits);
  }
}

void Rasterizer::addShadows(std::span<const ShadowJob> jobs) {
  const ShadowContext context{graph_, world_, tuning_, settings_.culling, overflow_, camera_, pyramid_};
  addShadowRounds(context,
                  planShadowRounds(world_, jobs, settings_.culling, shadowBudget(graph_.device().capabilities())));
}

}  // namespace kerare
