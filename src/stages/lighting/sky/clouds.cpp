#include "stages/lighting/sky/clouds.hpp"

#include "core/convert.hpp"
#include "frame/light/cloud_layer.hpp"
#include "shaders.hpp"

namespace kerare {

static_assert(CloudLayer::tile == CLOUD_TILE_METRES);

Clouds::Clouds(Graph& graph) {
  const auto draw = [&](const char* name, int side, float cells) {
    gpu::ImageRef image = graph.device().createImage({uvec2(static_cast<uint>(side)), Format::Rg16f});
    graph.pass("cloud noise")
        .fullscreen(shaders::cloudNoise.with("WEATHER", side == CLOUD_WEATHER_SIDE), CloudNoiseParams{cells},
                    graph.import(name, image));
    return image;
  };
  weather_ = draw("cloud weather", CLOUD_WEATHER_SIDE, 10);
  shapes_ = draw("cloud shapes", CLOUD_NOISE_ATLAS, 5);
  details_ = draw("cloud details", CLOUD_NOISE_ATLAS, 4);
}

void Clouds::set(const Sky& sky, dvec3 toLight, vec3 light) {
  sky_ = sky;
  toLight_ = toLight;
  light_ = light;
}

GpuClouds Clouds::read(Graph& graph, Pass& pass, dvec3 eye, double time) const {
  const dvec3 inTile = glm::mod(eye - toGlm(sky_.cloudWind) * time, CloudLayer::tile);
  return {.weather = pass.read(graph.import("cloud weather", weather_)),
          .shapes = pass.read(graph.import("cloud shapes", shapes_)),
          .details = pass.read(graph.import("cloud details", details_)),
          .eye = dvec3(inTile.x, eye.y, inTile.z) / 1000.0,
          .base = sky_.cloudBase / 1000,
          .thickness = sky_.cloudThickness / 1000,
          .cover = sky_.cumulus,
          .extinction = sky_.cloudDensity * 1000,
          .toLight = toLight_,
          .light = light_};
}

Image Clouds::addShadows(Graph& graph) const {
  const Image shadows = graph.image("cloud shadows", uvec2(CLOUD_SHADOW_SIDE), Format::Rgba8);
  Pass pass = graph.pass("cloud shadows");
  const CloudShadowParams params{read(graph, pass, dvec3(0), 0),
                                 dvec2(toLight_.x, toLight_.z) / std::max(toLight_.y, CloudLayer::lowestRise)};
  pass.fullscreen(shaders::cloudShadow, params, shadows);
  return shadows;
}

std::shared_ptr<const Bitmap> Clouds::projectionOf(ByteSpan shadows) const {
  std::array<uint, 256> counts{};
  for (std::size_t i = 0; i < shadows.size(); i += 4) ++counts[shadows[i]];
  float sum = 0;
  for (uint value = 0; value < counts.size(); ++value)
    sum += static_cast<float>(counts[value]) * srgbToLinear(static_cast<float>(value) / 255);
  return makeCloudShadows({CLOUD_SHADOW_SIDE, CLOUD_SHADOW_SIDE, {shadows.begin(), shadows.end()}},
                          {.base = double{sky_.cloudBase},
                           .top = double{sky_.cloudBase + sky_.cloudThickness},
                           .wind = {sky_.cloudWind.x, sky_.cloudWind.z},
                           .meanTransmittance = sum / (CLOUD_SHADOW_SIDE * CLOUD_SHADOW_SIDE)});
}

void Clouds::addToView(const Frame& frame, CloudViewParams params,
                       const std::function<GpuAtmosphere(Pass&)>& readAtmosphere, Image depth, Image color) const {
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<CloudSettings>();
  const uvec2 size = divideUp(frame.view.size, uvec2(settings.block));
  const Image light = graph.image("clouds", size, frame.colorFormat);
  const Image reach = graph.image("cloud reach", size, Format::R32f);
  params.view = frame.view.gpu();
  params.pixelsPerTexel = static_cast<float>(settings.block);
  params.stride = settings.stride;
  // Where no frames are averaged, noise that stands still is the less seen.
  params.noiseOffset = frame.noiseOffsetOr(0);
  params.brightest = frame.colorFormat == Format::Rgba32f ? 1e30F : 3e4F;

  Pass march = graph.pass("march clouds");
  params.atmosphere = readAtmosphere(march);
  params.clouds = read(graph, march, frame.view.eye, frame.world.content().time);
  params.depth = march.read(depth);
  march.fullscreen(shaders::cloudView, params, Canvas{{light, reach}});

  Pass lay = graph.pass("lay clouds");
  params.depth = lay.read(depth);
  params.light = lay.read(light);
  params.reach = lay.read(reach);
  lay.fullscreen(shaders::layClouds, params, {{{color, gpu::Load::Keep}}}, gpu::Blend::Over);
}

}  // namespace kerare
