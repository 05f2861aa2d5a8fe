#include "stages/camera/local_exposure/local_exposure.hpp"

#include <algorithm>

#include "shaders.hpp"
#include "stages/camera/local_exposure/params.h"

namespace kerare {

Image addLocalExposure(const Frame& frame, Image color, Buffer gain) {
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<LocalExposureSettings>();
  if (settings.highlights == 0 && settings.shadows == 0) {
    graph.skip("local_exposure", "exposure.local_highlights and exposure.local_shadows are 0");
    return {};
  }
  constexpr uint cellsOnLongerSide = 20;
  const uvec2 cells = divideUp(color.size() * cellsOnLongerSide, uvec2(std::max(color.size().x, color.size().y)));
  const uvec2 gridSize(cells.x, cells.y * GRID_STOPS);

  const Buffer sums = graph.buffer("brightness grid", std::size_t{gridSize.x} * gridSize.y * sizeof(FloatPair));
  Pass splat = graph.pass("local exposure grid");
  splat.dispatch(shaders::splatBrightness.with("METERED", gain),
                 SplatBrightnessParams{splat.write(sums), splat.read(gain), splat.read(color), cells}, cells);

  const Image grid = graph.image("local exposure", gridSize, Format::R16f);
  Pass blur = graph.pass("local exposure blur");
  blur.fullscreen(shaders::blurBrightness,
                  BlurBrightnessParams{blur.read(sums), cells, settings.highlights, settings.shadows}, grid);
  return grid;
}

}  // namespace kerare
