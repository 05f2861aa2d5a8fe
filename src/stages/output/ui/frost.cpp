#include "stages/output/ui/frost.hpp"

#include <algorithm>
#include <cmath>

#include "shaders.hpp"
#include "stages/output/ui/params.h"

namespace kerare {

Image addFrost(Graph& graph, Image picture, gpu::Rect area, float share) {
  // A fraction of the picture's height, so that it looks alike at any size.
  constexpr float deviation = 0.014F;
  const uvec2 size = divideUp(picture.size(), uvec2(2));
  const float texels = std::max(deviation * static_cast<float>(size.y) / share, 0.5F);
  const int reach = static_cast<int>(std::ceil(2.5F * texels));
  const auto around = [&](ivec2 margin) {
    const ivec2 low = glm::max(ivec2(area.origin / 2U) - margin - 2, 0);
    return gpu::Rect{uvec2(low), glm::min((area.origin + area.size) / 2U + uvec2(margin + 3), size) - uvec2(low)};
  };
  // The first blur reads the picture between its rows, and so halves it too.
  for (const int axis : {0, 1}) {
    const Image blurred = graph.image(axis == 0 ? "frost rows" : "frost", size, Format::Rgba16f);
    vec2 step(0);
    step[axis] = 1 / static_cast<float>(size[axis]);
    Pass pass = graph.pass("blur frost");
    pass.fullscreen(shaders::blurFrost,
                    FrostParams{pass.read(picture), 1.0F / vec2(size), step, texels, static_cast<float>(reach)},
                    Canvas{{blurred}, around({0, axis == 0 ? reach : 0})});
    picture = blurred;
  }
  return picture;
}

}  // namespace kerare
