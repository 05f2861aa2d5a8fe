#include "stages/effects/hair/hair.hpp"

#include <algorithm>
#include <array>

#include "core/convert.hpp"
#include "shaderlib/list_dispatch.h"
#include "shaders.hpp"
#include "world/groom_on_device.hpp"
#include "world/simulated_points.hpp"

namespace kerare {
namespace {

constexpr uint fewestStrands = 512;
constexpr uint maxSplattedStrands = 5000;
constexpr std::size_t maxHairs = 64;
// Chiang et al. 2016, "A Practical and Controllable Hair and Fur Model for Production Path Tracing".
constexpr float depthOfDye = 5.889F;
constexpr std::size_t bytesOfHairBox = 3 * sizeof(WordPair);

/// Then its bounds are only around what it could reach.
bool staysOnDevice(const PlacedHair& placed) { return placed.guides && placed.guides->onHost.empty(); }

/// The first strands are an even sample of all, so fewer and wider ones cover as much.
uint countToDraw(const Viewpoint& view, const PlacedHair& placed, float thinnest) {
  const Box bounds = (staysOnDevice(placed) && !placed.scalp ? placed.groom->bounds : placed.bounds)
                         .transformed(placed.worldFromGroom);
  const double distance = view.perspective ? std::max(bounds.distanceTo(view.eye), bounds.radius() / 4) : 1;
  const double pixels = static_cast<double>(placed.hair.width) * view.pixelsPerUnit() / distance;
  const uint all = placed.groom->count();
  return std::max(static_cast<uint>(all * std::min(pixels / (static_cast<double>(thinnest) + 1e-30), 1.0)),
                  std::min(all, fewestStrands));
}

/// Seen from near by, one box around a hair covers far more than the hair does, so its guides are boxed in parts,
/// where the host has them.
gpu::Rect areaOfHair(const Viewpoint& view, const PlacedHair& placed, double margin) {
  std::array<Box, 64> parts;
  const bool knowsGuides = placed.guides && !staysOnDevice(placed) && !placed.scalp;
  const auto gap = static_cast<double>(knowsGuides ? placed.groom->guideGap : 0);
  if (knowsGuides) {
    const dvec3 partsPerUnit = 3.999 / (placed.bounds.high - placed.bounds.low + 1e-30);
    for (const vec3& point : placed.guides->onHost) {
      const uvec3 at(glm::clamp((dvec3(point) - placed.bounds.low) * partsPerUnit, 0.0, 3.0));
      parts[(at.z * 4 + at.y) * 4 + at.x].add(point);
    }
  } else {
    parts[0] = placed.bounds;
  }
  gpu::Rect area;
  for (const Box& part : parts) {
    if (part.empty()) continue;
    const Box box = Box{part.low - gap, part.high + gap}.transformed(placed.worldFromGroom);
    area = area.joinedWith(view.pixelsOf({box.low - margin, box.high + margin}));
  }
  return area;
}

/// With `boxes`, it fits the hair's to the strands.
Buffer addPose(Graph& graph, Pass& pass, const FrameContext& frame, const PlacedHair& placed, const PosedHair& hair,
               Buffer boxes) {
  const Groom& groom = *placed.groom;
  const Buffer points = graph.buffer("strand points", sizeof(GpuHairPoint) * hair.count * groom.pointsInAStrand);
  const ImportedGroom imported(graph, placed);
  const float width = placed.hair.width * static_cast<float>(groom.count()) / static_cast<float>(hair.count);
  const PoseStrandsParams params{{pass.write(points), hair.count, groom.pointsInAStrand},
                                 imported.read(pass),
                                 pass.write(boxes) + static_cast<std::size_t>(hair.volume.column) * bytesOfHairBox,
                                 hair.volume,
                                 glm::mat4x3(glm::dmat4x3(translation(-frame.view.eye) * placed.worldFromGroom)),
                                 vec2(1, placed.hair.tipWidth) * width,
                                 boxes ? 1U : 0U,
                                 0};
  pass.dispatch(shaders::poseStrands, params, groupsForList(hair.count));
  return points;
}

void addDensities(Graph& graph, std::span<const PosedHair> hairs, const HairVolumes& volumes) {
  constexpr std::size_t bytesOfAGrid = sizeof(uint) * HAIR_GRID * HAIR_GRID * HAIR_GRID;
  const Buffer sums = graph.buffer("strand areas", bytesOfAGrid * hairs.size());
  graph.pass("splat strands").fill(sums, 0);
  Pass splat = graph.pass("splat strands");
  for (const PosedHair& hair : hairs) {
    HairDensityParams params{hair.read(splat),
                             splat.write(sums) + static_cast<std::size_t>(hair.volume.column) * bytesOfAGrid,
                             splat.read(volumes.boxes), hair.volume};
    params.strands.count = std::min(hair.count, maxSplattedStrands);
    params.weight = static_cast<float>(hair.count) / static_cast<float>(params.strands.count);
    splat.dispatch(shaders::splatStrands, params,
                   groupsForList(params.strands.count * (params.strands.pointsInAStrand - 1)));
  }
  Pass store = graph.pass("store hair density");
  store.fullscreen(shaders::storeDensity, HairDensityParams{.sums = store.read(sums)}, volumes.densities);
}

}  // namespace

// The pigments are those of d'Eon et al. 2011, "An Energy-Conserving Hair Reflectance Model".
vec3 pigmentOf(const Hair& hair) {
  return glm::mix(vec3(0.419, 0.697, 1.37), vec3(0.187, 0.4, 1.05), hair.redness) *
         (-1.3F * hair.melanin * std::log(std::max(1 - hair.melanin, 0.01F)));
}

vec3 dyeOf(const Color& color) {
  const vec3 root = glm::log(glm::max(toGlm(color), 1e-5F)) / depthOfDye;
  return root * root;
}

vec3 colorOfAbsorption(vec3 absorption) { return glm::exp(-depthOfDye * glm::sqrt(absorption)); }

PosedHairs addHairPoses(const Frame& frame) {
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<HairSettings>();
  std::vector<std::pair<double, uint>> rows;
  const Table<PlacedHair>& hairs = frame.world.content().hairs;
  hairs.forEach([&](uint row, const PlacedHair& placed) {
    const Box bounds = placed.bounds.transformed(placed.worldFromGroom);
    // A little beyond the view, for the shadow that it may cast into it.
    if (placed.onDevice && placed.isDrawable() && (placed.layers & frame.view.layers) != 0 &&
        frame.view.sees(bounds.center(), 3 * bounds.radius()))
      rows.emplace_back(glm::distance(bounds.center(), frame.view.eye) / (bounds.radius() + 1e-30), row);
  });
  if (rows.empty()) {
    graph.skip("hair", "no strands are in view");
    return {};
  }
  std::ranges::sort(rows);
  const std::size_t columns = std::min(rows.size(), maxHairs);
  HairVolumes volumes{graph.image("hair density", uvec2(columns, HAIR_GRID) * uint{HAIR_GRID}, Format::Rg16f),
                      graph.buffer("hair boxes", columns * bytesOfHairBox),
                      {.columns = static_cast<float>(columns), .noise = frame.noiseOffsetOr(0.5F)}};
  graph.layOut(volumes.densities, HAIR_GRID);
  graph.pass("pose strands").fill(volumes.boxes, 0);

  Pass pose = graph.pass("pose strands");
  std::vector<PosedHair> posed;
  for (const auto& [smallness, row] : std::span(rows).first(columns)) {
    const PlacedHair& placed = hairs[row];
    Box bounds = placed.bounds.transformed(placed.worldFromGroom);
    const uint count = countToDraw(frame.view, placed, settings.thinnest);
    const double margin =
        bounds.radius() / 32 +
        static_cast<double>(placed.hair.width * std::max(placed.hair.tipWidth, 1.0F)) * placed.groom->count() / count;
    bounds = {bounds.low - margin, bounds.high + margin};
    const vec3 stopped = 1.0F - 0.7F * glm::exp(-1.8F * (pigmentOf(placed.hair) + dyeOf(placed.hair.color)));
    PosedHair hair{
        .placed = &placed,
        .count = count,
        .area = areaOfHair(frame.view, placed, margin),
        .volume = {bounds.low - frame.view.eye, bounds.high - bounds.low, stopped, static_cast<float>(posed.size())},
        .row = row};
    hair.points = addPose(graph, pose, frame, placed, hair, volumes.boxes);
    const PlacedHair* before = frame.world.hairBefore(row, frame.previousRevision);
    const bool showsMotion = hair.area.size.x > 0 && before != nullptr && before->onDevice;
    hair.previous = showsMotion ? addPose(graph, pose, frame, *before, hair, {}) : hair.points;
    posed.push_back(hair);
    if (volumes.constants.count < MAX_SHADING_HAIRS)
      volumes.constants.largest[volumes.constants.count++] = posed.back().volume;
  }
  addDensities(graph, posed, volumes);
  return {std::move(posed), volumes};
}

}  // namespace kerare
