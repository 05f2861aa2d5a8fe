#include "services/raster/depth_pyramid.hpp"

#include <algorithm>
#include <bit>

#include "shaders.hpp"

namespace kerare {

GpuPyramid pyramidLayout(uvec2 size, gpu::Address depths) {
  const uvec2 base = divideUp(size, uvec2(1U << PYRAMID_SHIFT));
  return {depths, base.x, 2 * std::bit_ceil(base.y)};
}

std::size_t pyramidBytes(uvec2 size) {
  constexpr std::size_t maxLevels = 32;
  const GpuPyramid layout = pyramidLayout(size, 0);
  return sizeof(float) * layout.pitch * (layout.tall + maxLevels);
}

TexelLayout pyramidLevels(uvec2 size) {
  const GpuPyramid layout = pyramidLayout(size, 0);
  TexelLayout texels{Format::R32f, layout.pitch};
  for (uint level = 0;; ++level) {
    const uvec2 extent = divideUp(size, uvec2(1U << (level + PYRAMID_SHIFT)));
    texels.levels.push_back({{0, layout.tall - (layout.tall >> level) + level}, extent});
    if (std::max(extent.x, extent.y) <= 2) return texels;
  }
}

void addDepthPyramid(Graph& graph, Buffer pixels, uvec2 size, Buffer pyramid) {
  constexpr uint maxTexelsForOneGroup = 65536;
  graph.layOut(pyramid, pyramidLevels(size));
  uvec2 source = size;
  for (uint level = 0;; ++level) {
    const bool rest = level > 0 && source.x * source.y <= maxTexelsForOneGroup;
    const uvec2 target = divideUp(source, uvec2(level == 0 ? 1U << PYRAMID_SHIFT : 2));
    Pass pass = graph.pass("depth pyramid");
    const PyramidParams params{pyramidLayout(size, pass.write(pyramid)), pass.read(pixels), source, level};
    pass.dispatch(shaders::reduceDepth.with("FROM_PIXELS", level == 0).with("ALL_THE_REST", rest), params,
                  rest ? uvec2(1) : divideUp(target, uvec2(16, 8)));
    if (rest) return;
    source = target;
  }
}

}  // namespace kerare
