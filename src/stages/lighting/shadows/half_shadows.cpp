#include "stages/lighting/shadows/half_shadows.hpp"

#include <vector>

#include "shaders.hpp"
#include "stages/lighting/shadows/params.h"

namespace kerare {

void addHalfShadows(Graph& graph, std::span<const ShadowJob> jobs) {
  std::vector<gpu::Rect> areas;
  for (const ShadowJob& job : jobs) {
    const auto [origin, size] = job.areaInAtlas();
    areas.push_back({origin / 2U, divideUp(origin + size, uvec2(2)) - origin / 2U});
  }
  Buffer list;
  for (std::size_t first = 0, end = 0; first < jobs.size(); first = end) {
    const ShadowImages& atlas = jobs[first].atlas;
    gpu::Rect all;
    for (; end < jobs.size() && jobs[end].atlas.depth.id() == atlas.depth.id(); ++end) all = all.joinedWith(areas[end]);
    if (!atlas.half) continue;
    if (!list) list = graph.upload("redrawn areas", gpu::bytesOf(areas));
    Pass pass = graph.pass("halve shadows");
    const DownsampleShadowsParams params{pass.read(list) + first * sizeof(gpu::Rect), 1.0F / vec2(atlas.half.size()),
                                         pass.read(atlas.depth)};
    pass.draw(
        {.vertex = shaders::redrawnAreas, .fragment = shaders::downsampleShadows, .depth = gpu::DepthTest::Always},
        params, {{Target(atlas.half, gpu::Load::Keep)}, all, {.size = atlas.half.size()}},
        static_cast<uint>(6 * (end - first)));
  }
}

}  // namespace kerare
