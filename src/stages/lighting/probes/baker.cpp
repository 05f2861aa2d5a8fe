#include "stages/lighting/probes/baker.hpp"

#include <meshoptimizer.h>

#include <algorithm>
#include <cstring>

#include "core/convert.hpp"
#include "services/deform/deform.hpp"
#include "services/paths/path_tracer.hpp"
#include "stages/lighting/probes/bake_passes.hpp"
#include "stages/lighting/probes/gaps.hpp"
#include "stages/lighting/probes/held_probes.hpp"
#include "stages/lighting/probes/network.hpp"
#include "stages/lighting/probes/smoothing.hpp"
#include "stages/lighting/probes/survey.hpp"

namespace kerare {
namespace {

// Low in a half float's range, to leave room for the lamps that cubemaps see.
constexpr float storedPeak = 256;
// Of a site's spacing. Points of a lattice lie on shared spheres, and would have flat tetrahedra.
constexpr double siteJitter = 0.02;
constexpr std::size_t gapRounds = 4;

template <typename Value>
void appendValues(std::vector<Value>& values, ByteSpan bytes) {
  values.resize(values.size() + bytes.size() / sizeof(Value));
  std::memcpy(static_cast<void*>(values.data() + values.size() - bytes.size() / sizeof(Value)), bytes.data(),
              bytes.size());
}

std::uint16_t toHalf(float value) {
  return meshopt_quantizeHalf(std::isnan(value) ? 0 : glm::clamp(value, -6e4F, 6e4F));
}

void storeLight(vec4 light, float unit, std::uint16_t* halves) {
  for (int channel = 0; channel < 4; ++channel) halves[channel] = toHalf(light[channel] / (channel < 3 ? unit : 1));
}

/// Near most of the instances, which are not at the middle of a scene with a wide ground or a far hill.
dvec3 medianCenter(const World& world) {
  std::array<std::vector<double>, 3> places;
  world.content().instances.forEach([&](uint row, const Instance& instance) {
    const Box box = world.bounds().at(row);
    for (int axis = 0; axis < 3 && !instance.moving && !box.empty(); ++axis)
      places[static_cast<uint>(axis)].push_back(box.center()[axis]);
  });
  for (std::vector<double>& along : places) std::ranges::sort(along);
  return {places[0][places[0].size() / 2], places[1][places[1].size() / 2], places[2][places[2].size() / 2]};
}

class Baker {
 public:
  Baker(const BakeContext& context, const BakeRecipe& recipe)
      : context_(context),
        recipe_(recipe),
        lights_(context.gatherLights()),
        resources_(context.uploader.device()),
        bounds_(stillBounds(context.world)) {
    baked_.anchor = medianCenter(context.world);
    if (const auto& chosen = context.world.content().probes) layout_ = *chosen;
  }

  BakedLight run() {
    report(0);
    runBatch([](const BakeBatch&) {});
    place();
    const std::vector<BakedLight::Cubemap> cubemaps = std::exchange(baked_.cubemaps, {});
    const double probesFraction = 1 - 0.03 * static_cast<double>(cubemaps.size());
    traceProbes(probesFraction);
    if (!cubemaps.empty()) traceCubemaps(cubemaps, probesFraction);
    report(1);
    return std::move(baked_);
  }

 private:
  void report(double fraction) const {
    if (context_.onProgress) context_.onProgress(fraction);
  }

  /// What `build` reads back is there afterwards, until the next batch.
  void runBatch(const std::function<void(const BakeBatch&)>& build) {
    Graph graph(resources_);
    addDeform(graph, context_.world);
    rays_.update(graph, context_.world, context_.rays, {context_.viewer, {baked_.anchor, baked_.anchor}, false});
    const Sources sources =
        sources_.add(graph, context_.uploader,
                     {rays_, lights_, context_.addEnvironment(graph), context_.coarseSky, bounds_, batches_, false});
    build({graph, rays_, sources, batches_++});
    graph.run(context_.commands);
  }

  std::vector<GpuHit> trace(const std::vector<GpuRay>& rays) {
    if (rays.empty()) return {};
    ByteSpan bytes;
    runBatch([&](const BakeBatch& batch) {
      const RayBuffers buffers =
          rays_.buffers(batch.graph, "survey rays", static_cast<uint>(rays.size()), RayQuery::Nearest);
      batch.graph.pass("upload").upload(buffers.rays, gpu::bytesOf(rays));
      rays_.addTrace(batch.graph, {"survey", buffers, static_cast<uint>(rays.size())});
      bytes = batch.graph.readback(buffers.results);
    });
    std::vector<GpuHit> hits;
    appendValues(hits, bytes);
    return hits;
  }

  /// The user's sites get the corners of a box around them and the scene, so that they always span a solid.
  std::vector<Site> chosenSites(Box box) const {
    std::vector<Site> sites;
    for (const Vec3& position : layout_.light) box.add(toGlm(position) - baked_.anchor);
    const double spacing = box.radius() / std::cbrt(static_cast<double>(layout_.light.size()));
    sites.reserve(layout_.light.size() + 8);
    for (const Vec3& position : layout_.light) sites.push_back({toGlm(position) - baked_.anchor, spacing, true});
    const Box wider{box.low - 0.1 * box.radius(), box.high + 0.1 * box.radius()};
    for (int i = 0; i < 8; ++i) sites.push_back({wider.corner(i), spacing, true});
    return sites;
  }

  void place() {
    const double thickness = 1e-6 * (bounds_.radius() + glm::length(bounds_.center() - baked_.anchor)) + 1e-18;
    const Box box{bounds_.low - baked_.anchor - thickness, bounds_.high - baked_.anchor + thickness};
    const bool automatic = layout_.light.empty();
    const std::vector<Patch> patches = samplePatches(rays_.scene());
    std::vector<Site> sites =
        automatic ? placeSites(patches, box, recipe_.count - recipe_.count / 8) : chosenSites(box);
    const TraceNow traceNow = [this](const auto& rays) { return trace(rays); };
    const std::vector<SiteSurvey> siteSurveys = freeSites(rays_.scene(), traceNow, sites, box);
    baked_.cubemaps = placeCubemaps(sites, siteSurveys, layout_.reflections.empty() ? recipe_.cubemaps : 0);
    for (const auto& [position, room] : layout_.reflections)
      baked_.cubemaps.push_back(
          {toGlm(position) - baked_.anchor, toGlm(room.low) - baked_.anchor, toGlm(room.high) - baked_.anchor});

    join(sites);
    for (std::size_t rounds = automatic ? gapRounds : 0; rounds > 0; --rounds) {
      const std::vector<Site> more =
          fillGaps(rays_.scene(), traceNow, patches, baked_, (recipe_.count - sites.size()) / rounds);
      if (more.empty()) break;
      sites.insert(sites.end(), more.begin(), more.end());
      join(sites);
    }
    baked_.mutualVisibility = findMutualVisibility(baked_, traceNow);
    baked_.cubemapsSeen = findCubemapsSeen(baked_, traceNow);
  }

  void join(const std::vector<Site>& sites) {
    Box hull;
    double minimum = 1e300;
    for (const Site& site : sites) {
      hull.add(site.position);
      minimum = std::min(minimum, site.spacing);
    }
    baked_.probes.clear();
    uint random = 1;
    const auto jitter = [&] { return ((random = pcgHash(random)) * 0x1p-31 - 1) * siteJitter * minimum; };
    for (const Site& site : sites)
      baked_.probes.emplace_back(site.position + dvec3{jitter(), jitter(), jitter()}, site.spacing);
    baked_.low = hull.low + 2 * siteJitter * minimum;
    baked_.high = hull.high - 2 * siteJitter * minimum;
    baked_.tetrahedra = tetrahedralize(baked_.probes);
    measureSpacing(baked_);
  }

  void traceProbes(double fraction) {
    const auto side = static_cast<uint>(std::sqrt(recipe_.rays)) & ~1U;
    const std::size_t inABatch =
        std::max(pathsInABatch / (side * side) / BakedLight::probesInARow, 1U) * std::size_t{BakedLight::probesInARow};
    const std::span<const vec4> probes = baked_.probes;
    std::vector<vec4> light;
    std::vector<float> variance;
    std::vector<float> distances;
    for (std::size_t first = 0; first < probes.size(); first += inABatch) {
      report(fraction * static_cast<double>(first + 1) / static_cast<double>(probes.size() + 1));
      std::array<ByteSpan, 3> bytes;
      runBatch([&](const BakeBatch& batch) {
        const ProbeMaps maps = addProbeMaps(batch, probes.subspan(first, std::min(inABatch, probes.size() - first)),
                                            side, recipe_.bounces);
        bytes = {batch.graph.readback(maps.light), batch.graph.readback(maps.variance),
                 batch.graph.readback(maps.distances)};
      });
      appendValues(light, bytes[0]);
      appendValues(variance, bytes[1]);
      appendValues(distances, bytes[2]);
    }
    light = smoothProbes(baked_, light, variance, side * side);

    float peak = std::max(context_.skyLuminance, 1e-20F);
    for (const vec4& texel : light) peak = std::max(peak, std::min(maxComponent(texel), 1e30F));
    baked_.unit = peak / storedPeak;
    baked_.light.resize(4 * light.size());
    for (std::size_t i = 0; i < light.size(); ++i) storeLight(light[i], baked_.unit, &baked_.light[4 * i]);
    std::ranges::transform(distances, std::back_inserter(baked_.distances), toHalf);
  }

  void traceCubemaps(const std::vector<BakedLight::Cubemap>& cubemaps, double doneFraction) {
    constexpr std::size_t width = std::size_t{2} * BakedLight::cubemapSide;
    const HeldProbes probes(context_.uploader, baked_);
    for (const BakedLight::Cubemap& cubemap : cubemaps) {
      report(glm::mix(doneFraction, 1.0,
                      static_cast<double>(baked_.cubemaps.size()) / static_cast<double>(cubemaps.size())));
      std::vector<ByteSpan> levels;
      runBatch([&](const BakeBatch& batch) {
        for (const Image level : addCubemap(batch, cubemap.position, probes.import(batch.graph, baked_.anchor)))
          levels.push_back(batch.graph.readback(level));
      });
      const std::size_t top = baked_.cubemaps.size() * BakedLight::cubemapSide;
      baked_.cubemaps.push_back(cubemap);
      baked_.cubemapTexels.resize(4 * width * (top + BakedLight::cubemapSide));
      for (std::size_t level = 0; level < levels.size(); ++level) {
        const std::size_t side = BakedLight::cubemapSide >> level;
        std::vector<vec4> texels;
        appendValues(texels, levels[level]);
        for (std::size_t i = 0; i < texels.size(); ++i)
          storeLight(texels[i], baked_.unit,
                     &baked_.cubemapTexels[4 * ((top + i / side) * width + width - 2 * side + i % side)]);
      }
    }
  }

  const BakeContext& context_;
  BakeRecipe recipe_;
  LightSet lights_;
  GraphResources resources_;
  Box bounds_;
  ProbeLayout layout_;
  RayScene rays_;
  LightSources sources_;
  BakedLight baked_;
  uint batches_ = 0;
};

}  // namespace

Box stillBounds(const World& world) {
  Box bounds;
  world.content().instances.forEach([&](uint row, const Instance& instance) {
    if (!instance.moving && instance.geometry->topology == Topology::Triangles) bounds.add(world.bounds().at(row));
  });
  return bounds;
}

BakedLight bakeLight(const BakeContext& context, const BakeRecipe& recipe) { return Baker(context, recipe).run(); }

}  // namespace kerare
