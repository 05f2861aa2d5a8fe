#include "shaderlib/list_dispatch.h"
#include "stages/effects/hair/hair.hpp"

#include <algorithm>

#include "frame/camera/exposure_guess.hpp"
#include "services/downsample/depth_ranges.hpp"
#include "shaders.hpp"

namespace kerare {
namespace {

/// The points of a hair that show.
struct StrandLists {
  Image measured;
  Buffer points, counts;
  uint capacity;

  GpuStrandLists read(Pass& pass) const { return {pass.read(points), pass.read(counts), capacity}; }
};

uvec2 sizeForPoints(uint points) { return {std::min(points, POINTS_IN_A_ROW), divideUp(points, POINTS_IN_A_ROW)}; }
float nearestStrandDepth(const FrameContext& frame) { return static_cast<float>(std::max(frame.view.near, 1e-20)); }

StrandLists addStrandLists(Graph& graph, const FrameContext& frame, const PosedHair& hair, const HairVolumes& volumes,
                           Image farthest) {
  const uint points = hair.count * hair.placed->groom->pointsInAStrand;
  const StrandLists lists{graph.image("strands before", sizeForPoints(points), Format::Rg16f),
                          graph.buffer("strand lists", 2 * sizeof(uint) * points),
                          graph.buffer("strand counts", sizeof(uvec2)), points};
  Pass measure = graph.pass("measure strands");
  measure.fullscreen(shaders::measureStrands,
                     ListStrandsParams{.strands = hair.read(measure),
                                       .lists = {.counts = measure.write(lists.counts)},
                                       .view = frame.view.gpu(),
                                       .hair = volumes.read(measure),
                                       .volume = hair.volume,
                                       .source = measure.read(farthest),
                                       .near = nearestStrandDepth(frame)},
                     lists.measured);
  Pass list = graph.pass("list strands");
  list.dispatch(shaders::listStrands,
                ListStrandsParams{.strands = hair.read(list),
                                  .lists = {list.write(lists.points), list.write(lists.counts), points},
                                  .source = list.read(lists.measured)},
                groupsForList(hair.count));
  return lists;
}

Image addStrandLight(Graph& graph, const FrameContext& frame, const PosedHair& hair, const StrandLists& lists,
                     const Lighting& lighting) {
  const Hair& looks = hair.placed->hair;
  const Image shaded = graph.image("shaded strands", sizeForPoints(2 * lists.capacity), Format::Rgba16f);
  // These points are no pixels, so nothing that was found for pixels serves them. Their own hair shades them apart.
  constexpr uint perPixel = LIGHTING_CLUSTERED | LIGHTING_CONTACT_SHADOWS | LIGHTING_SOFT_SHADOWS | LIGHTING_OCCLUSION |
                            LIGHTING_TRACED_SHADOWS | LIGHTING_REFLECTIONS | LIGHTING_CHOSEN_PROBES |
                            LIGHTING_FAR_SHADOWS | LIGHTING_HAIR;
  Pass pass = graph.pass("shade strands");
  const ShadeStrandsParams params{
      lighting.read(pass, frame), hair.read(pass),       lists.read(pass), hair.volume,     pigmentOf(looks),
      dyeOf(looks.color),         dyeOf(looks.tipColor), looks.variation,  looks.roughness, pass.read(lists.measured)};
  pass.fullscreen(lighting.program(shaders::shadeStrands, ~perPixel), params, shaded);
  return shaded;
}

DrawStrandsParams readHairPixels(Pass& pass, const HairPixels& pixels) {
  const gpu::Address memory = pass.read(pixels.memory);
  return {.cores = memory + pixels.cores,
          .fronts = memory + pixels.fronts,
          .low = pixels.area.origin,
          .size = pixels.area.size};
}

void addHairDepth(Graph& graph, const HairPixels& pixels, bool filledOnly, Image depth) {
  Pass pass = graph.pass("hair depth");
  pass.fullscreen(shaders::hairDepth.with("FILLED_ONLY", filledOnly), readHairPixels(pass, pixels),
                  Canvas{{{depth, gpu::Load::Keep}}, pixels.area});
}

HairPixels addStrands(Graph& graph, const FrameContext& frame, const PosedHair& hair, const StrandLists& lists,
                      Image shaded, float white, const AirBefore& air, Image depth, Image color) {
  const std::size_t cells =
      std::size_t{divideUp(hair.area.size.x, uint{HAIR_CELL})} * divideUp(hair.area.size.y, uint{HAIR_CELL});
  const std::size_t count = cells * HAIR_CELL * HAIR_CELL;
  const std::size_t cores = count * FRINGE_LAYERS * sizeof(uvec4);
  const std::size_t fronts = cores + count * sizeof(uint);
  const HairPixels pixels{graph.buffer("hair pixels", fronts + cells * sizeof(WordPair)), cores, fronts, hair.area};
  graph.pass("clear hair").fill(pixels.memory, 0);

  const vec3 forward = frame.view.gpu().forward;
  const float middle = glm::dot(hair.volume.low + hair.volume.size / 2.0F, forward);
  const float reach = glm::dot(hair.volume.size / 2.0F, glm::abs(forward)) + 1e-5F * std::abs(middle);
  const auto paramsFor = [&](Pass& pass, Image behind) {
    const gpu::Address memory = pass.write(pixels.memory);
    return DrawStrandsParams{hair.read(pass),
                             lists.read(pass),
                             pass.read(hair.previous),
                             memory + cores,
                             memory + fronts,
                             memory,
                             frame.view.gpu(),
                             frame.reprojection(),
                             pass.read(shaded),
                             pass.read(behind),
                             hair.area.origin,
                             hair.area.size,
                             {std::max(middle - reach, 0.0F), middle + reach},
                             nearestStrandDepth(frame),
                             white};
  };
  // It reads no depth, and so need not wait for the hairs behind it.
  Pass core = graph.pass("draw hair core");
  core.dispatch(shaders::drawCore, paramsFor(core, {}), groupsForList(lists.capacity));
  Pass fringe = graph.pass("draw hair fringe");
  fringe.dispatch(shaders::drawFringe, paramsFor(fringe, depth), groupsForList(lists.capacity));
  const Image shafts = air.addShafts ? air.addShafts(hair.area, std::max(middle, 0.0F)) : Image();
  Pass compose = graph.pass("compose hair");
  DrawStrandsParams params = paramsFor(compose, depth);
  params.fog = air.fog.read(compose);
  params.shafts = compose.read(shafts);
  params.leastCover = shaded ? 0.2F : 0.5F;
  compose.fullscreen(shaders::composeHair.with("FOGGED", air.fog).with("HAS_SHAFTS", shafts), params,
                     {{{color, gpu::Load::Keep}}, hair.area}, gpu::Blend::Over);
  return pixels;
}

}  // namespace

DrawnHair addHair(const Frame& frame, const HairJob& job) {
  Graph& graph = frame.graph;
  std::vector<PosedHair> hairs = job.hairs;
  std::erase_if(hairs, [](const PosedHair& hair) { return hair.area.size.x == 0; });
  if (hairs.empty()) return {};
  std::ranges::stable_sort(hairs, std::greater(), [](const PosedHair& hair) {
    return glm::length(hair.volume.low + hair.volume.size / 2.0F);
  });
  const auto& [posed, lighting, air, color] = job;
  // About the pre-exposed radiance of a white surface.
  const float white = frame.metered ? 1 : frame.preExposure / guessExposure(frame);
  const Image depth = lighting.gbuffer.depth;
  const Image farthest = addDepthRanges(graph, "measure strands", depth);
  // Each kind of pass comes for all hairs in a row, and before any writes its depth, so that they share barriers.
  std::vector<StrandLists> lists;
  std::vector<Image> shaded;
  lists.reserve(hairs.size());
  shaded.reserve(hairs.size());
  for (const PosedHair& hair : hairs) lists.push_back(addStrandLists(graph, frame, hair, lighting.hair, farthest));
  for (const PosedHair& hair : hairs)
    shaded.push_back(addStrandLight(graph, frame, hair, lists[shaded.size()], lighting));
  DrawnHair drawn;
  DrawnHair withoutDepth;
  for (std::size_t i = 0; i < hairs.size(); ++i) {
    const PosedHair& hair = hairs[i];
    const auto covered = std::ranges::stable_partition(
        withoutDepth, [&](const HairPixels& pixels) { return !pixels.area.overlaps(hair.area); });
    for (const HairPixels& pixels : covered) addHairDepth(graph, pixels, true, depth);
    withoutDepth.erase(covered.begin(), covered.end());
    drawn.push_back(addStrands(graph, frame, hair, lists[i], shaded[i], white, air, depth, color));
    withoutDepth.push_back(drawn.back());
  }
  for (const HairPixels& pixels : drawn) addHairDepth(graph, pixels, false, depth);
  return drawn;
}

DrawnHair addHairData(const Frame& frame, const PosedHairs& hairs, uint firstId, const DataTargets& targets) {
  Graph& graph = frame.graph;
  DrawnHair drawn;
  for (const PosedHair& hair : hairs.strands) {
    if (hair.area.size.x == 0) continue;
    const Image farthest = addDepthRanges(graph, "measure strands", targets.depth);
    const StrandLists lists = addStrandLists(graph, frame, hair, hairs.volumes, farthest);
    const Image unseen = graph.image("unshaded hair", frame.view.size, Format::Rgba8);
    drawn.push_back(addStrands(graph, frame, hair, lists, {}, 0, {}, targets.depth, unseen));
    Pass pass = graph.pass("hair data");
    DrawStrandsParams params = readHairPixels(pass, drawn.back());
    params.view = frame.view.gpu();
    params.targets = targets.write(pass);
    params.albedo = colorOfAbsorption(pigmentOf(hair.placed->hair) + dyeOf(hair.placed->hair.color));
    params.id = firstId + hair.row;
    pass.fullscreen(shaders::hairData, params, targets.within(hair.area));
  }
  return drawn;
}

Image addHairMotion(const Frame& frame, const DrawnHair& hairs, Image depth, Image motion) {
  Graph& graph = frame.graph;
  if (!motion) return motion;
  for (const HairPixels& pixels : hairs) {
    Pass pass = graph.pass("hair motion");
    DrawStrandsParams params = readHairPixels(pass, pixels);
    params.depth = pass.read(depth);
    pass.fullscreen(shaders::hairMotion, params, Canvas{{{motion, gpu::Load::Keep}}, pixels.area});
  }
  return motion;
}

}  // namespace kerare
