#include "stages/lighting/sky/sky.hpp"

#include <cstring>

#include "core/convert.hpp"

#include "scene/panorama.hpp"
#include "shaders.hpp"

namespace kerare {
namespace {

constexpr float luxAboveAir = 128000;

Panorama panoramaOfTexels(ByteSpan rgba32f, uvec2 size) {
  Panorama panorama{size.x, size.y, std::vector<float>(std::size_t{3} * size.x * size.y)};
  for (std::size_t i = 0; i < panorama.rgb.size() / 3; ++i)
    std::memcpy(&panorama.rgb[3 * i], &rgba32f[i * sizeof(vec4)], sizeof(vec3));
  return panorama;
}

}  // namespace

dvec3 sunDirection(const Sky& sky, double time) { return toGlm(sunPosition(sky, time).towards); }

GpuAtmosphere SkyStage::readAtmosphere(Pass& pass, Image transmittance, Image scattering) const {
  return {pass.read(transmittance), pass.read(scattering), toSun_, source_.sky.value_or(Sky()).haze};
}

bool SkyStage::update(const gpu::Device& device, gpu::Commands& commands, const Environment& environment, double time) {
  const Sky sky = environment.sky.value_or(Sky());
  const double yaw = glm::radians(double{environment.rotation});
  const dvec3 toSun =
      dmat3(toMatrix({.rotation = {0, std::sin(yaw / 2), 0, std::cos(yaw / 2)}})) * sunDirection(sky, time);
  if (environment == source_ && toSun == toSun_) return false;
  const bool sameAir = source_.sky && source_.sky->haze == sky.haze;
  source_ = environment;
  toSun_ = toSun;
  if (!sameAir) {
    transmittance_ = device.createImage({{TRANSMITTANCE_WIDTH, TRANSMITTANCE_HEIGHT}, Format::Rgba16f});
    scattering_ = device.createImage({uvec2(SKY_SCATTERING_SIDE), Format::Rgba16f});
  }

  GraphResources scratch(device);
  Graph graph(scratch);
  const Image transmittance = graph.import("sky transmittance", transmittance_);
  const Image scattering = graph.import("sky scattering", scattering_);
  const Image view = graph.image("sky view", uvec2(SKY_VIEW_SIDE), Format::Rgba16f);
  const Image panorama = graph.image("sky", uvec2(2, 1) * (sky.clouds > 0 ? 1024U : 512U), Format::Rgba32f);
  const Image sunlight = graph.image("sunlight", uvec2(1), Format::Rgba32f);
  const auto draw = [&](const gpu::Program& program, Image target, std::array<Image, 3> inputs) {
    Pass pass = graph.pass("sky tables");
    const SkyParams params{readAtmosphere(pass, inputs[0], inputs[1]), pass.read(inputs[2]), 1.0F / vec2(target.size()),
                           sky.clouds, luxAboveAir};
    pass.fullscreen(program, params, target);
  };
  if (!sameAir) {
    draw(shaders::skyTransmittance.with("SUN_ALONE", false), transmittance, {});
    draw(shaders::skyScattering, scattering, {transmittance});
  }
  draw(shaders::skyTransmittance.with("SUN_ALONE", true), sunlight, {});
  draw(shaders::skyView, view, {transmittance, scattering});
  draw(shaders::skyPanorama, panorama, {transmittance, scattering, view});
  const ByteSpan texels = graph.readback(panorama);
  const ByteSpan passed = graph.readback(sunlight);
  graph.run(commands);

  panorama_ = std::make_shared<const Panorama>(panoramaOfTexels(texels, panorama.size()));
  sun_ = {{.type = Light::Type::Sun,
           .color = toColor(texelOf(panoramaOfTexels(passed, uvec2(1)), 0, 0) * toGlm(environment.color)),
           .intensity = luxAboveAir},
          dmat4(lookAlong(-toSun))};
  return true;
}

void SkyStage::addAerialPerspective(Graph& graph, const FrameContext& frame, bool showsSun, Image depth,
                                    Image color) const {
  constexpr float brightestDisc = 2e4F;
  const float radius = glm::radians(sun_.light.angularSize / 2);
  vec3 disc = toGlm(sun_.light.color) * (luxAboveAir * frame.preExposure / (pi * radius * radius));
  if (frame.colorFormat != Format::Rgba32f) disc /= std::max(maxComponent(disc) / brightestDisc, 1.0F);
  AerialParams params{.view = frame.view.gpu(),
                      .altitude = static_cast<float>(std::max(frame.view.eye.y / 1000, 0.0)),
                      .scale = toGlm(source_.color) * (luxAboveAir / TABLE_LUX * frame.preExposure),
                      .disc = showsSun && frame.view.perspective ? disc : vec3(0),
                      .discRadius = radius};

  const Image volume = graph.image("aerial volume", {AERIAL_SIDE, AERIAL_SIDE * AERIAL_SIDE}, Format::Rgba16f);
  graph.layOut(volume, AERIAL_SIDE);
  Pass fill = graph.pass("aerial volume");
  params.atmosphere = readAtmosphere(fill, graph.import("sky transmittance", transmittance_),
                                     graph.import("sky scattering", scattering_));
  fill.fullscreen(shaders::aerialVolume, params, volume);

  Pass lay = graph.pass("aerial perspective");
  params.volume = lay.read(volume);
  params.depth = lay.read(depth);
  lay.fullscreen(shaders::aerialPerspective, params, {{{color, gpu::Load::Keep}}}, gpu::Blend::Over);
}

}  // namespace kerare
