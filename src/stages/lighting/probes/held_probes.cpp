#include "stages/lighting/probes/held_probes.hpp"

#include <algorithm>

#include "stages/lighting/probes/network.hpp"

namespace kerare {

static_assert(BakedLight::probesInARow == 1U << PROBE_COLUMN_BITS && BakedLight::lightSide == PROBE_LIGHT_SIDE &&
              BakedLight::distanceSide == PROBE_DISTANCE_SIDE && BakedLight::cubemapSide == CUBEMAP_SIDE &&
              BakedLight::mostCubemaps == MAX_CUBEMAPS);

HeldProbes::HeldProbes(Uploader& uploader, const BakedLight& baked) : anchor_(baked.anchor) {
  const Network network = linkNetwork(baked);
  tetrahedra_ = uploader.buffer(gpu::bytesOf(network.tetrahedra));
  list_ = uploader.buffer(gpu::bytesOf(baked.probes));
  cubemapsSeen_ = uploader.buffer(gpu::bytesOf(baked.cubemapsSeen));
  starts_ = uploader.buffer(gpu::bytesOf(network.starts));
  light_ = uploader.image(baked.atlasSize(PROBE_LIGHT_SIDE), Format::Rgba16f, {gpu::bytesOf(baked.light)});
  distances_ = uploader.image(baked.atlasSize(PROBE_DISTANCE_SIDE), Format::Rg16f, {gpu::bytesOf(baked.distances)});
  if (!baked.cubemaps.empty())
    cubemaps_ = uploader.image(baked.cubemapAtlasSize(), Format::Rgba16f, {gpu::bytesOf(baked.cubemapTexels)});

  constants_ = {.tetrahedra = tetrahedra_->address(),
                .list = list_->address(),
                .cubemapsSeen = cubemapsSeen_->address(),
                .starts = starts_->address(),
                .gridLow = network.gridLow,
                .cellsPerMetre = network.cellsPerMetre,
                .cells = network.cells,
                .low = baked.low,
                .high = baked.high,
                .uvPerMap = 1.0F / vec2(baked.atlasSize(1)),
                .unit = baked.unit};
  for (const auto& [position, low, high] : baked.cubemaps)
    constants_.cubemapList[constants_.cubemapCount++] = {position, low, high, -0.12F * maxComponent(low - high)};

  std::vector<float> spacings(baked.probes.size());
  std::ranges::transform(baked.probes, spacings.begin(), [](vec4 probe) { return probe.w; });
  std::ranges::sort(spacings);
  spacing_ = spacings[spacings.size() / 3];
}

Probes HeldProbes::import(Graph& graph, dvec3 eye) const {
  Probes probes{graph.import("probe light", light_), graph.import("probe distances", distances_),
                graph.import("cubemaps", cubemaps_), constants_, spacing_};
  probes.constants.eye = eye - anchor_;
  return probes;
}

}  // namespace kerare
