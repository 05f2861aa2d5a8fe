#include "stages/effects/water/waves.hpp"

#include "shaders.hpp"

namespace kerare {

Waves addWaves(Graph& graph, const Water& water, vec2 direction, double time) {
  constexpr uint planes = 2 * WAVE_CASCADES;
  const auto newPlanes = [&](const char* name) {
    const Buffer buffer = graph.buffer(name, std::size_t{planes} * WAVE_SIDE * WAVE_SIDE * sizeof(vec4));
    graph.layOut(buffer, Format::Rgba32f, {WAVE_SIDE, WAVE_SIDE, planes});
    return buffer;
  };
  const Buffer spectrum = newPlanes("wave spectrum");
  const Buffer halfway = newPlanes("wave rows");
  const Buffer field = newPlanes("wave field");
  WaveParams params{.direction = direction,
                    .phase = static_cast<float>(glm::fract(time / double{WAVE_PERIOD})),
                    .height = water.waveHeight,
                    .peakLength = water.waveLength,
                    .choppiness = water.choppiness};
  const auto dispatch = [&](const char* name, const gpu::Program& program, Buffer source, Buffer target, uvec2 groups) {
    Pass pass = graph.pass(name);
    params.source = pass.read(source);
    params.target = pass.write(target);
    pass.dispatch(program, params, groups);
  };
  dispatch("wave spectrum", shaders::waveSpectrum, {}, spectrum, {2, WAVE_CASCADES * WAVE_SIDE});
  dispatch("wave transform", shaders::waveTransform.with("COLUMNS", false), spectrum, halfway, {WAVE_SIDE, planes});
  dispatch("wave transform", shaders::waveTransform.with("COLUMNS", true), halfway, field, {WAVE_SIDE, planes});

  Waves waves;
  for (params.cascade = 0; params.cascade < WAVE_CASCADES; ++params.cascade) {
    const auto i = static_cast<std::size_t>(params.cascade);
    waves.displacements[i] = graph.image("wave shifts", uvec2(WAVE_SIDE), Format::Rgba16f);
    waves.slopes[i] = graph.image("wave slopes", uvec2(WAVE_SIDE), Format::Rgba16f);
    waves.tiles[params.cascade] =
        water.waveLength * WAVES_IN_A_TILE / std::pow(WAVE_CASCADE_RATIO, static_cast<float>(i));
    Pass pass = graph.pass("wave maps");
    params.source = pass.read(field);
    pass.fullscreen(shaders::waveMaps, params, Canvas{{waves.displacements[i], waves.slopes[i]}});
  }
  return waves;
}

}  // namespace kerare
