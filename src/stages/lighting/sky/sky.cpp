#include "stages/lighting/sky/sky.hpp"

#include <cstring>

#include "core/convert.hpp"

#include "scene/panorama.hpp"
#include "shaders.hpp"
#include "stages/lighting/sky/stars.hpp"

namespace kerare {
namespace {

constexpr float luxAboveAir = 128000;
constexpr float brightestDisc = 2e4F;
// The Y of a direction to the sun when its disc has set, and when it lights no cloud any more.
constexpr double sunHasSet = -0.0127;
constexpr double duskHasCome = -0.07;

dmat3 turnOf(const Environment& environment) {
  const double yaw = glm::radians(double{environment.rotation});
  return dmat3(toMatrix({.rotation = {0, std::sin(yaw / 2), 0, std::cos(yaw / 2)}}));
}

/// What a ball that follows the law of Lommel and Seeliger sends at a phase, over what it sends when full.
double lommelSeeligerPhase(double lit) {
  const double half = std::clamp(std::acos(std::sqrt(lit)), 1e-4, 1.55);
  return 1 + std::sin(half) * std::tan(half) * std::log(std::tan(half / 2));
}

Panorama panoramaOfTexels(ByteSpan rgba32f, uvec2 size) {
  Panorama panorama{size.x, size.y, std::vector<float>(std::size_t{3} * size.x * size.y)};
  for (std::size_t i = 0; i < panorama.rgb.size() / 3; ++i)
    std::memcpy(&panorama.rgb[3 * i], &rgba32f[i * sizeof(vec4)], sizeof(vec3));
  return panorama;
}

}  // namespace

dvec3 sunDirection(const Sky& sky, double time) { return toGlm(sunPosition(sky, time).towards); }

GpuAtmosphere SkyStage::readAtmosphere(Graph& graph, Pass& pass, Tables tables) const {
  const auto read = [&](const char* name, const gpu::ImageRef& image, Tables from) {
    return pass.read(graph.import(name, tables >= from ? image : nullptr));
  };
  return {.transmittance = read("sky transmittance", transmittance_, Tables::Transmittance),
          .scattering = read("sky scattering", scattering_, Tables::Scattering),
          .toSun = toSun_,
          .haze = sky_.haze,
          .sunView = read("sky view", sunView_, Tables::Views),
          .moonView = read("moonlit sky view", moonView_, Tables::Views),
          .toMoon = toMoon_,
          .moonlight = moonlight_};
}

bool SkyStage::isMoonlit() const { return moonlight_.y > 0 && toSun_.y < sunHasSet; }

void SkyStage::placeHeavens(double time) {
  // Moonlight is a little redder than sunlight, but an eye that sees by it takes it for blue.
  constexpr vec3 asSeen(0.8F, 1.02F, 1.39F);
  const dmat3 turn = turnOf(source_);
  const CelestialSphere sphere = celestialSphere(sky_, time);
  sceneFromCatalogue_ = turn * sphere.sceneFromCatalogue();
  eclipticPole_ = turn * sphere.sceneFromEcliptic[2];
  moon_ = moonPosition(sky_, time);
  toMoon_ = turn * toGlm(moon_.towards);
  const bool counts = toMoon_.y > -0.3 && toSun_.y < 0;
  moonlight_ = counts ? asSeen * (static_cast<float>(moon_.illuminance) * sky_.moon / luxAboveAir) : vec3(0);
}

void SkyStage::keepWhatIsNeeded(Graph& graph, bool sameAir) {
  const auto make = [&](uvec2 size) { return graph.device().createImage({size, Format::Rgba16f}); };
  if (!sameAir) {
    transmittance_ = make({TRANSMITTANCE_WIDTH, TRANSMITTANCE_HEIGHT});
    scattering_ = make(uvec2(SKY_SCATTERING_SIDE));
    drawTable(graph, shaders::skyTransmittance.with("SUN_ALONE", false),
              graph.import("sky transmittance", transmittance_), Tables::None, toSun_);
    drawTable(graph, shaders::skyScattering, graph.import("sky scattering", scattering_), Tables::Transmittance,
              toSun_);
  }
  sunView_ = make(uvec2(SKY_VIEW_SIDE));
  moonView_ = moonlight_.y > 0 ? make(uvec2(SKY_VIEW_SIDE)) : nullptr;
  if (sky_.stars == 0) {
    stars_ = nullptr;
  } else if (!stars_) {
    const std::vector<GpuStar> stars = makeStars();
    stars_ = graph.device().createBuffer(stars.size() * sizeof(GpuStar));
    graph.pass("sky tables").upload(graph.import("stars", stars_), gpu::bytesOf(stars));
  }
  if (!Clouds::areIn(sky_)) return clouds_.reset();
  if (!clouds_) clouds_.emplace(graph);
}

void SkyStage::drawTable(Graph& graph, const gpu::Program& program, Image target, Tables tables, dvec3 toLight) const {
  constexpr float milkyWay = 5e-4F;
  Pass pass = graph.pass("sky tables");
  SkyParams params{.atmosphere = readAtmosphere(graph, pass, tables),
                   .uvPerPixel = 1.0F / vec2(target.size()),
                   .clouds = sky_.clouds,
                   .lux = luxAboveAir,
                   .galaxyFromScene = glm::transpose(sceneFromCatalogue_ * catalogueFromGalaxy()),
                   .milkyWay = toSun_.y < 0 ? milkyWay * sky_.stars : 0};
  params.atmosphere.toSun = toLight;
  if (clouds_ && tables == Tables::Views) {
    const double under = std::min(1000 * double{SKY_ALTITUDE}, double{sky_.cloudBase});
    params.cumulus = clouds_->read(graph, pass, {0, under, 0}, 0);
  }
  pass.fullscreen(program, params, target);
}

void SkyStage::drawAndRead(Graph& graph, gpu::Commands& commands) {
  const auto draw = [&](const char* name, uvec2 size, const gpu::Program& program, Tables tables, dvec3 toLight) {
    const Image image = graph.image(name, size, Format::Rgba32f);
    drawTable(graph, program, image, tables, toLight);
    return [texels = graph.readback(image), size] { return panoramaOfTexels(texels, size); };
  };
  const auto passedFrom = [&](dvec3 toLight) {
    return draw("sunlight", uvec2(1), shaders::skyTransmittance.with("SUN_ALONE", true), Tables::None, toLight);
  };
  const auto drawSky = [&](uint height, bool cumulus) {
    return draw("sky", uvec2(2, 1) * height, shaders::skyPanorama.with("CUMULUS", cumulus), Tables::Views, toSun_);
  };
  drawTable(graph, shaders::skyView, graph.import("sky view", sunView_), Tables::Scattering, toSun_);
  if (moonView_)
    drawTable(graph, shaders::skyView, graph.import("moonlit sky view", moonView_), Tables::Scattering, toMoon_);
  const dvec3 toLight = isMoonlit() ? toMoon_ : toSun_;
  ByteSpan shadows;
  std::function<Panorama()> cloudy;
  if (clouds_) {
    clouds_->set(sky_, toLight, vec3(1));
    shadows = graph.readback(clouds_->addShadows(graph));
    // Clouds see the sun for longer than the ground does.
    const bool byMoon = isMoonlit() && toSun_.y < duskHasCome;
    clouds_->set(sky_, byMoon ? toMoon_ : toSun_, byMoon ? moonlight_ : vec3(1));
    cloudy = drawSky(512, true);
  }
  const auto clear = drawSky(sky_.clouds > 0 ? 1024 : 512, false);
  const auto sunlight = passedFrom(toSun_);
  const auto moonlight = sky_.moon > 0 ? passedFrom(toMoon_) : sunlight;
  graph.run(commands);

  panorama_ = std::make_shared<const Panorama>(cloudy ? cloudy() : clear());
  backdrop_ = cloudy ? std::optional(clear()) : std::nullopt;
  sunPassed_ = texelOf(sunlight(), 0, 0) * toGlm(source_.color);
  moonPassed_ = texelOf(moonlight(), 0, 0) * toGlm(source_.color);
  sun_ = {{.type = Light::Type::Sun,
           .color = toColor(isMoonlit() ? moonPassed_ * moonlight_ : sunPassed_),
           .intensity = luxAboveAir,
           .flare = isMoonlit() ? 0.0F : 1.0F,
           .flareElements = source_.flareElements},
          dmat4(lookAlong(-toLight))};
  if (clouds_) sun_.light.projection = clouds_->projectionOf(shadows);
}

bool SkyStage::update(const gpu::Device& device, gpu::Commands& commands, const Environment& environment, double time) {
  const Sky sky = environment.sky.value_or(Sky());
  const dvec3 toSun = turnOf(environment) * sunDirection(sky, time);
  if (environment == source_ && toSun == toSun_) return false;
  const bool sameAir = source_.sky && sky_.haze == sky.haze;
  source_ = environment;
  sky_ = sky;
  toSun_ = toSun;
  placeHeavens(time);
  GraphResources scratch(device);
  Graph graph(scratch);
  keepWhatIsNeeded(graph, sameAir);
  drawAndRead(graph, commands);
  return true;
}

void SkyStage::addAerialPerspective(const Frame& frame, bool showsSun, Image depth, Image color) const {
  Graph& graph = frame.graph;
  const float radius = glm::radians(sun_.light.angularSize / 2);
  vec3 disc = sunPassed_ * (luxAboveAir * frame.preExposure / (pi * radius * radius));
  if (frame.colorFormat != Format::Rgba32f) disc /= std::max(maxComponent(disc) / brightestDisc, 1.0F);
  const float gain = isMoonlit() && toSun_.y < duskHasCome ? 4096 : 1;
  AerialParams params{.view = frame.view.gpu(),
                      .altitude = static_cast<float>(std::max(frame.view.eye.y / 1000, 0.0)),
                      .gain = gain,
                      .scale = toGlm(source_.color) * (luxAboveAir / TABLE_LUX * frame.preExposure / gain),
                      .disc = showsSun ? disc : vec3(0),
                      .discRadius = radius};

  const Image volume = graph.image("aerial volume", {AERIAL_SIDE, AERIAL_SIDE * AERIAL_SIDE}, Format::Rgba16f);
  graph.layOut(volume, AERIAL_SIDE);
  Pass fill = graph.pass("aerial volume");
  params.atmosphere = readAtmosphere(graph, fill, Tables::Scattering);
  fill.fullscreen(shaders::aerialVolume, params, volume);

  Pass lay = graph.pass("aerial perspective");
  params.volume = lay.read(volume);
  params.depth = lay.read(depth);
  lay.fullscreen(shaders::aerialPerspective, params, {{{color, gpu::Load::Keep}}}, gpu::Blend::Over);
}

void SkyStage::addNight(const Frame& frame, Image depth, Image color) const {
  Graph& graph = frame.graph;
  const double radius = sky_.moon > 0 ? std::sin(glm::radians(moon_.angularSize * double{sky_.moonSize} / 2)) : 0;
  NightParams params{.view = frame.view.gpu(),
                     .sceneFromCatalogue = sceneFromCatalogue_,
                     .moonAxes = lookAlong(toMoon_, eclipticPole_),
                     .clouds = sky_.clouds,
                     .starScale = toGlm(source_.color) * (sky_.stars * frame.preExposure),
                     .moonRadius = static_cast<float>(radius),
                     .earthshine = static_cast<float>(4e-3 * (1 - moon_.lit))};
  if (stars_ && toSun_.y < 0) {
    Pass pass = graph.pass("stars");
    params.stars = pass.read(graph.import("stars", stars_));
    params.atmosphere = readAtmosphere(graph, pass, Tables::Transmittance);
    params.depth = pass.read(depth);
    pass.draw({.vertex = shaders::starCorners, .fragment = shaders::starPixels, .blend = gpu::Blend::Add}, params,
              {{{color, gpu::Load::Keep}}}, static_cast<uint>(6 * (stars_->size() / sizeof(GpuStar))));
  }
  if (radius == 0) return;

  // The law gives too much light to a thin crescent, which this takes back.
  const double lux = moon_.illuminance * double{sky_.moon} / std::max(lommelSeeligerPhase(moon_.lit), 0.01);
  vec3 radiance = moonPassed_ * static_cast<float>(lux / (std::numbers::pi * radius * radius));
  // An eye sees the moon's seas and the land under it at once, which no one exposure does. A crescent is lit at a
  // slant.
  const float most = frame.environmentLuminance * glm::mix(150.0F, 60.0F, static_cast<float>(moon_.lit));
  if (!frame.allSettings.raw && luminance(radiance) > most) radiance *= most / luminance(radiance);
  params.moonRadiance = radiance * frame.preExposure;
  if (frame.colorFormat != Format::Rgba32f)
    params.moonRadiance /= std::max(2 * maxComponent(params.moonRadiance) / brightestDisc, 1.0F);
  Viewpoint endless = frame.view;
  endless.eye = dvec3(0);
  endless.near = endless.far = 0;
  endless.mirror.reset();
  gpu::Rect area = endless.pixelsOf({toMoon_ - 1.1 * radius, toMoon_ + 1.1 * radius});
  // Out of view it keeps a pixel, so that turning to it compiles nothing.
  area.size = glm::max(area.size, 1U);
  Pass pass = graph.pass("moon");
  params.atmosphere = readAtmosphere(graph, pass, Tables::None);
  params.depth = pass.read(depth);
  pass.fullscreen(shaders::moonDisc, params, {{{color, gpu::Load::Keep}}, area}, gpu::Blend::Add);
}

void SkyStage::addToView(const Frame& frame, bool sharp, Image depth, Image color) const {
  const bool showsHeavens = sharp && frame.view.perspective;
  addAerialPerspective(frame, showsHeavens, depth, color);
  if (showsHeavens) addNight(frame, depth, color);
  if (!sharp || !clouds_) return;
  const CloudViewParams params{.scale = toGlm(source_.color) * (luxAboveAir / TABLE_LUX * frame.preExposure),
                               .lux = luxAboveAir};
  clouds_->addToView(
      frame, params, [&](Pass& pass) { return readAtmosphere(frame.graph, pass, Tables::Views); }, depth, color);
}

}  // namespace kerare
