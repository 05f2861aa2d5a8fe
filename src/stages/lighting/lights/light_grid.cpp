#include "stages/lighting/lights/light_grid.hpp"

#include "shaders.hpp"
#include "stages/lighting/lights/params.h"

namespace kerare {

void addLightGrid(Graph& graph, const FrameContext& frame, const std::vector<ActiveLight>& locals, Lights& lights) {
  constexpr uint meanLightsInACluster = 96;
  const Viewpoint& view = frame.view;
  std::vector<vec4> spheres;
  double reach = 0;
  for (const ActiveLight& light : locals) {
    const dvec3 center = (light.boundsCenter - view.eye) * view.axes * dvec3(1, 1, -1);
    spheres.emplace_back(center, light.boundsRadius * 1.0001 + glm::length(center) * 1e-6);
    reach = std::max(reach, center.z + light.boundsRadius);
  }
  // Slices are spent only where there can be both a surface and a light.
  const double far = std::max(std::min(reach, farthestDistance(frame.surroundings, view.eye)), 4 * view.near + 1e-12);
  const double near =
      glm::clamp(0.5 * frame.surroundings.distanceTo(view.eye), std::min(far / 32, frame.focus / 4), far / 2);
  const double sliceScale = (CLUSTER_SLICES - 2) / std::log2(far / near);

  const auto count = static_cast<uint>(locals.size());
  const uvec2 tiles = divideUp(view.size, uvec2(1U << CLUSTER_TILE_BITS));
  const uint clusters = tiles.x * tiles.y * CLUSTER_SLICES;
  const uint slabs = tiles.x + tiles.y + CLUSTER_SLICES;
  const uint words = divideUp(count, 32U);
  const uint capacity = std::min(clusters * std::min(count, meanLightsInACluster), 1U << 26);
  lights.cells = graph.buffer("light cells", clusters * sizeof(WordPair));
  graph.layOut(lights.cells, Format::Rg32ui, {tiles, CLUSTER_SLICES});
  lights.indices = graph.buffer("light indices", capacity * sizeof(uint));
  lights.constants.grid = {.tiles = tiles,
                           .sliceScale = static_cast<float>(sliceScale),
                           .sliceOffset = static_cast<float>(1 - std::log2(near) * sliceScale)};

  const Buffer bounds = graph.upload("light spheres", gpu::bytesOf(spheres));
  const Buffer masks = graph.buffer("light masks", sizeof(uint) * slabs * words);
  const Buffer used = graph.upload("light indices used", gpu::bytesOfValue(0U));
  const auto addStep = [&](const gpu::Shader& shader, uvec2 threads) {
    Pass pass = graph.pass("light grid");
    LightGridParams params{
        lights.constants.grid,    pass.read(bounds), pass.write(masks), pass.write(used), view.gpu(), count, capacity,
        static_cast<float>(reach)};
    params.grid.cells = pass.write(lights.cells);
    params.grid.indices = pass.write(lights.indices);
    pass.runAside();
    pass.dispatch(shader, params, uvec2(divideUp(threads.x, 64U), threads.y));
  };
  addStep(shaders::maskLights, {slabs, words});
  addStep(shaders::listLights, {tiles.x * tiles.y, CLUSTER_SLICES});
}

}  // namespace kerare
