#include "services/raster/shadow_passes.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <functional>

#include "services/raster/cuts.hpp"
#include "services/raster/depth_pyramid.hpp"
#include "shaders.hpp"
#include "world/packed_bytes.hpp"
#include "world/shader_store.hpp"

namespace kerare {
namespace {

/// What every round fills anew.
struct CasterLists {
  Buffer draws, casters, batches, slots, depths;
  std::array<Buffer, LIST_KINDS> large;
  uint slotCapacity = 0;
  CutLists cuts;
};

CasterLists makeCasterLists(const ShadowContext& context, const std::vector<ShadowRound>& rounds) {
  // Needs change with every frame, and sizes in coarse steps keep their buffers.
  const auto most = [&](const auto& countOf) {
    std::size_t count = 1;
    for (const ShadowRound& round : rounds) count = std::max(count, std::invoke(countOf, round));
    return std::min(std::bit_ceil(count), roundUp(count, std::size_t{1} << 22));
  };
  const std::size_t draws = most([](const ShadowRound& round) { return round.load.instances; });
  const std::size_t clusters = most([](const ShadowRound& round) { return round.load.clusters; });
  const std::size_t slots = std::min(clusters, maxSlots);
  const std::size_t large = most(&ShadowRound::largeTriangles) * sizeof(uint);
  Graph& graph = context.graph;
  const MaterialStore& materials = context.world.materials();
  return {graph.buffer("caster draws", draws * sizeof(Draw)),
          graph.buffer("casters", draws * sizeof(GpuCaster)),
          graph.buffer("caster batches", (clusters / BATCH_CLUSTERS + draws) * sizeof(WordPair)),
          graph.buffer("caster slots", slots * sizeof(WordPair)),
          graph.buffer("small depths", most(&ShadowRound::texels) * sizeof(float)),
          {graph.buffer("large casters", large),
           (materials.opaqueFlags() & MATERIAL_CUT_OUT) != 0 ? graph.buffer("masked casters", large) : Buffer(),
           materials.transparentFlags() != 0 ? graph.buffer("tinting casters", large) : Buffer()},
          static_cast<uint>(slots),
          {graph, context.world, draws, slots, false}};
}

/// All that the host tells a round, in one upload. It starts with the `RasterCounters`.
struct RoundTable {
  Buffer buffer;
  std::size_t drawCount = 0, lists = 0, views = 0, leaves = 0, jobOfLeaf = 0;  ///< offsets
};

GpuShadowView describeView(const ShadowContext& context, const ShadowJob& job, const GpuRasterView& raster) {
  const Viewpoint& map = job.raster.view;
  GpuShadowView view{
      .cull = job.raster.forCulling(),
      .raster = raster,
      .origin = job.origin,
      .casters = static_cast<uint>(job.casters),
      .deformedLodError = static_cast<float>(double{job.deformedLodError} / map.pixelsPerUnit()),
      .clearance = map.perspective ? static_cast<float>(map.near * glm::length(dvec3(map.halfPlane, 1))) : 0,
      .faintBeyond = static_cast<float>(job.faintBeyond)};
  if (!job.seenWithin || !context.camera) return view;
  const dmat4 clipFromRelative = map.clipFromRelative();
  view.casters |= CASTERS_ONLY_SEEN;
  view.cameraFromMap = context.camera->clipFrom(map.eye) * glm::inverse(clipFromRelative);
  view.lookupReach = static_cast<float>(*job.seenWithin);
  // A sun's map is also read for what lies beyond its end.
  if (!map.perspective) {
    const Box all = context.world.bounds().all().transformed(clipFromRelative * translation(-map.eye));
    view.farthest = static_cast<float>(all.low.z);
  }
  return view;
}

RoundTable uploadRound(const ShadowContext& context, const ShadowRound& round) {
  std::vector<TriangleList> lists;
  std::vector<GpuShadowView> views;
  uint firstPixel = 0;
  uint firstLarge = 0;
  for (const ShadowRound::Batch& batch : round.batches) {
    for (const ShadowJob& job : round.jobs.subspan(batch.first, batch.count)) {
      GpuRasterView raster = job.raster.forRasterizing(context.tuning.subpixelBits, static_cast<uint>(batch.capacity));
      raster.firstPixel = firstPixel;
      raster.firstList = static_cast<uint>(lists.size());
      raster.firstLarge = firstLarge;
      views.push_back(describeView(context, job, raster));
      firstPixel += job.raster.area().size.x * job.raster.area().size.y;
    }
    lists.insert(lists.end(), LIST_KINDS, {.instances = 1, .firstVertex = 3 * firstLarge});
    firstLarge += static_cast<uint>(batch.capacity);
  }
  PackedBytes packed;
  packed.add(gpu::bytesOfValue(noRasterWork));
  RoundTable table{.drawCount = packed.add(gpu::bytesOfValue(0U)),
                   .lists = packed.add(gpu::bytesOf(lists)),
                   .views = packed.add(gpu::bytesOf(views)),
                   .leaves = packed.add(gpu::bytesOf(round.leaves)),
                   .jobOfLeaf = packed.add(gpu::bytesOf(round.jobOfLeaf))};
  table.buffer = context.graph.upload("shadow views", packed.bytes());
  return table;
}

class RoundPasses {
 public:
  RoundPasses(const ShadowContext& context, const CasterLists& lists, const ShadowRound& round)
      : context_(context), lists_(lists), round_(round), table_(uploadRound(context, round)) {}

  void add() {
    // Zeros are also what wipes the tint.
    if (std::ranges::any_of(round_.jobs, [](const ShadowJob& job) { return !job.beneath || job.atlas.tint; }))
      context_.graph.pass("shadow clear").fill(lists_.depths, 0, round_.texels * sizeof(float));
    addCopies("shadow clear", &ShadowImages::tint);
    addCopies("shadow clear", &ShadowImages::tintDepth);
    addRestoring();
    addCulling();
    addSmallTriangles();
    addCopies("shadow copy", &ShadowImages::depth);
    addLargeTriangles("shadow large triangles", LIST_SOLID, &ShadowImages::depth);
    addLargeTriangles("shadow masked triangles", LIST_MASKED, &ShadowImages::depth);
    // Twice, because the colour needs every caster and the depth only the nearest.
    addLargeTriangles("shadow tint", LIST_TINTING, &ShadowImages::tint);
    addLargeTriangles("shadow tint", LIST_TINTING, &ShadowImages::tintDepth);
  }

 private:
  using Layer = Image ShadowImages::*;

  /// Jobs that follow one another and have one image, and where their texels begin among the small depths.
  struct Run {
    Image image;
    std::size_t offset = 0;
    std::vector<gpu::Rect> areas;
  };

  [[nodiscard]] std::vector<Run> runsOf(const std::function<Image(const ShadowJob&)>& imageOf) const {
    std::vector<Run> runs;
    std::size_t offset = 0;
    Image before;
    for (const ShadowJob& job : round_.jobs) {
      const Image image = imageOf(job);
      const gpu::Rect area = job.areaInAtlas();
      if (image && (!before || before.id() != image.id())) runs.push_back({image, offset, {}});
      if (image) runs.back().areas.push_back(area);
      offset += sizeof(float) * area.size.x * area.size.y;
      before = image;
    }
    return runs;
  }

  void addCopies(const char* name, Layer layer) {
    for (Run& run : runsOf([&](const ShadowJob& job) { return job.atlas.*layer; }))
      context_.graph.pass(name).copy(lists_.depths, run.offset, run.image, std::move(run.areas));
  }

  void addRestoring() {
    for (Run& run : runsOf(&ShadowJob::beneath))
      context_.graph.pass("shadow restore").copy(run.image, std::move(run.areas), lists_.depths, run.offset);
  }

  CullCastersParams cullParams(Pass& pass) const {
    const World& world = context_.world;
    const gpu::Address table = pass.write(table_.buffer);
    // Maps that do not need the pyramid do not wait for it.
    const bool seen = std::ranges::any_of(round_.jobs, [](const ShadowJob& job) { return job.seenWithin.has_value(); });
    const Buffer pyramid = seen && context_.camera ? context_.pyramid : Buffer();
    const uvec2 cameraSize = pyramid && context_.camera ? context_.camera->size : uvec2(0);
    return {.views = table + table_.views,
            .inView = {world.regions().leaves(), table + table_.leaves, static_cast<uint>(round_.leaves.size())},
            .viewOfLeaf = table + table_.jobOfLeaf,
            .instances = world.instances(),
            .materials = world.materials().address(),
            .draws = pass.write(lists_.draws),
            .casters = pass.write(lists_.casters),
            .drawCount = table + table_.drawCount,
            .batches = pass.write(lists_.batches),
            .slots = pass.write(lists_.slots),
            .counters = table,
            .overflow = pass.write(context_.overflow),
            .cuts = lists_.cuts.write(pass),
            .slotCapacity = lists_.slotCapacity,
            .revision = world.revision(),
            .pyramid = pyramidLayout(cameraSize, pass.read(pyramid)),
            .cameraSize = cameraSize};
  }

  void addCulling() {
    // Lines cast no shadows.
    const auto culling = [&](const gpu::Shader& shader) {
      return shader.with("CULL", context_.culls)
          .with("LINES", false)
          .with("STEREO", false)
          .with("CUTS", lists_.cuts.buffer());
    };
    Pass instances = context_.graph.pass("shadow cull instances");
    instances.dispatch(culling(context_.tuning.choose(shaders::cullCasters, shaders::cullCastersWithSubgroups)),
                       cullParams(instances), groupsForLeaves(round_.leaves.size()));
    lists_.cuts.addChoice(context_.graph, "shadow cut groups", context_.tuning, context_.culls,
                          {lists_.draws, {}, lists_.casters, lists_.batches, table_.buffer, context_.overflow});
    Pass clusters = context_.graph.pass("shadow cull clusters");
    clusters.dispatch(
        culling(context_.tuning.choose(shaders::cullCasterClusters, shaders::cullCasterClustersWithSubgroups))
            .with("GROUP_SIZE", context_.tuning.groupSize),
        cullParams(clusters), Indirect{table_.buffer, offsetof(RasterCounters, batches)});
  }

  RasterParams rasterParams(Pass& pass, bool writesLists) const {
    const auto list = [&](Buffer buffer) { return writesLists ? pass.write(buffer) : pass.read(buffer); };
    const gpu::Address table = list(table_.buffer);
    return {
        .triangles = {pass.read(lists_.draws), pass.read(lists_.slots), context_.world.materials().address()},
        .views = table + table_.views,
        .casters = pass.read(lists_.casters),
        .large = {list(lists_.large[LIST_SOLID]), list(lists_.large[LIST_MASKED]), list(lists_.large[LIST_TINTING])},
        .lists = table + table_.lists,
        .counters = table,
        .largestSmall = context_.tuning.largestSmallCaster,
        .largestMasked = context_.tuning.largestMasked,
        .footprint = 1};
  }

  static gpu::Program forCasters(const gpu::Shader& shader, uint list) {
    return shader.with("SINK", SINK_DEPTH)
        .with("FADES", false)
        .with("LIST", list)
        .with("SERIAL_FRAGMENTS", false)
        .with("IN_MIRROR", false);
  }

  [[nodiscard]] const gpu::Shader& withShaders(const gpu::Shader& shader, uint list) const {
    // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): built-in shaders are static
    if (list == LIST_SOLID || !lists_.large.at(list)) return shader;
    return context_.world.materials().shaders().variantOf(shader,
                                                          list == LIST_MASKED ? ShaderSet::Masks : ShaderSet::Tints);
  }

  void addSmallTriangles() {
    Pass pass = context_.graph.pass("shadow small triangles");
    RasterParams params = rasterParams(pass, true);
    params.overflow = pass.write(context_.overflow);
    params.pixels = pass.write(lists_.depths);
    pass.dispatch(
        forCasters(withShaders(context_.tuning.choose(shaders::smallTriangles, shaders::smallTrianglesWithSubgroups),
                               LIST_MASKED),
                   LIST_SOLID)
            .with("GROUP_SIZE", context_.tuning.groupSize)
            .with("SUBPIXEL_BITS", context_.tuning.subpixelBits)
            .with("LINES", context_.world.hasLinesOrPoints())
            .with("MULTISAMPLED", false)
            .with("MASKS", lists_.large[LIST_MASKED])
            .with("FADING_AS_MASKED", false),
        params, Indirect{table_.buffer, offsetof(RasterCounters, clusters)});
  }

  /// One draw for each batch.
  void addLargeTriangles(const char* name, uint list, Layer layer) {
    if (!lists_.large.at(list)) return;
    const bool tints = list == LIST_TINTING;
    const gpu::Shader& tinting = layer == &ShadowImages::tint ? shaders::shadowTint : shaders::shadowTintDepth;
    for (std::size_t index = 0; index < round_.batches.size(); ++index) {
      const ShadowRound::Batch& batch = round_.batches[index];
      const ShadowJob& first = round_.jobs[batch.first];
      const Image target = first.atlas.*layer;
      if (!target || (list == LIST_MASKED && !batch.masked)) continue;
      const auto variant = [&](const gpu::Shader& shader) {
        return forCasters(withShaders(shader, list), list).with("SHARED_DRAW", batch.shared);
      };
      const gpu::RasterState state{
          .vertex = variant(shaders::casterCorners),
          .fragment = variant(tints ? tinting : shaders::casterPixels),
          .blend = tints ? gpu::Blend::Screen : gpu::Blend::Off,
          .depth = layer == &ShadowImages::tint ? gpu::DepthTest::Off : gpu::DepthTest::Nearer};
      Canvas canvas{.targets = {Target(target, gpu::Load::Keep)},
                    .viewport = batch.shared ? gpu::Rect{.size = target.size()}
                                             : gpu::Rect{first.origin, first.raster.view.size}};
      for (const ShadowJob& job : round_.jobs.subspan(batch.first, batch.count))
        canvas.area = canvas.area.joinedWith(job.areaInAtlas());
      Pass pass = context_.graph.pass(name);
      RasterParams params = rasterParams(pass, false);
      params.opaqueDepth = pass.read(tints ? first.atlas.depth : Image());
      params.atlasSize = target.size();
      pass.draw(state, params, std::move(canvas),
                Indirect{table_.buffer, table_.lists + (index * LIST_KINDS + list) * sizeof(TriangleList)});
    }
  }

  const ShadowContext& context_;
  const CasterLists& lists_;
  const ShadowRound& round_;
  RoundTable table_;
};

}  // namespace

void addShadowRounds(const ShadowContext& context, const std::vector<ShadowRound>& rounds) {
  if (rounds.empty()) return;
  const CasterLists lists = makeCasterLists(context, rounds);
  for (const ShadowRound& round : rounds) RoundPasses(context, lists, round).add();
}

}  // namespace kerare
