#include "stages/effects/water/water.hpp"

#include "core/convert.hpp"
#include "frame/air/wind.hpp"
#include "frame/camera/planar_reflection.hpp"
#include "scene/ground.hpp"
#include "shaders.hpp"

namespace kerare {
namespace {

constexpr int oceanSectors = 360;

bool isOcean(const Water& water) { return water.size.x == 0; }

GpuWater readWater(Pass& pass, const WaterSurfaces& all, std::size_t index, dvec3 eye) {
  const auto& [water, waves, area, wakes] = all.bodies[index];
  const Box box = restingBoxOf(*water, eye);
  GpuWater packed{.tiles = waves.tiles,
                  .low = box.low - eye,
                  .high = box.high - eye,
                  .index = static_cast<float>(index + 1),
                  .wakes = wakes.read(pass)};
  const dvec3 offset = eye - toGlm(water->position);
  for (std::size_t i = 0; i < WAVE_CASCADES; ++i) {
    packed.displacements[i] = pass.read(waves.displacements[i]);
    packed.slopes[i] = pass.read(waves.slopes[i]);
    // Noise follows the first one too, so that wraps only after many tiles.
    const dvec2 uv = dvec2(offset.x, offset.z) / double{waves.tiles[static_cast<int>(i)]};
    packed.uvAtEye[i] = i == 0 ? uv - 256.0 * glm::round(uv / 256.0) : glm::fract(uv);
  }
  return packed;
}

/// The sectors that the view may see, on a grid of angles that stays as the camera turns.
void fitOceanGrid(const Viewpoint& view, const Water& water, WaterSurfaceParams& params) {
  constexpr double step = 2 * std::numbers::pi / oceanSectors;
  constexpr double ringStep = 0.04;
  constexpr int outerRings = 6;
  const double height = std::abs(view.eye.y - water.position.y);
  const dvec2 ahead(-view.axes[2].x, view.axes[2].z);
  double widest = view.perspective && height > 2 * double{water.waveHeight} ? 0 : std::numbers::pi;
  for (int corner = 0; corner < 4; ++corner) {
    const dvec3 ray =
        view.axes * dvec3(view.halfPlane * dvec2(corner % 2 * 2 - 1, corner / 2 * 2 - 1) + view.shift, -1);
    const double cosine = glm::dot(normalizeOr(ahead, dvec2(0)), normalizeOr(dvec2(ray.x, -ray.z), dvec2(0)));
    // Waves bring water in from the side.
    widest = std::max(widest, cosine > 0.05 ? std::acos(std::min(cosine, 1.0)) + 0.3 : std::numbers::pi);
  }
  params.columns = std::min(static_cast<int>(2 * widest / step) + 2, oceanSectors);
  params.firstAngleAndStep = dvec2(std::floor((std::atan2(ahead.y, ahead.x) - widest) / step), 1) * step;
  // Beyond the last fine ring, no wave is as long as a ring is wide.
  const double first = std::max(0.1 * double{water.waveLength}, std::exp2(std::floor(std::log2(height + 1e-9))));
  const double last = double{water.waveLength * WAVES_IN_A_TILE} / (16 * 0.6 * ringStep);
  params.rows = static_cast<int>(std::max(std::log(last / first), 1.0) / ringStep) + outerRings;
  params.firstRadiusAndStep = {first, ringStep};
}

void addWaterSurface(Graph& graph, const FrameContext& frame, const WaterSurfaces& all, std::size_t index) {
  const Water& water = *all.bodies[index].water;
  Pass pass = graph.pass("water surface");
  WaterSurfaceParams params{.clipFromRelative = frame.view.clipFromRelative(),
                            .water = readWater(pass, all, index, frame.view.eye),
                            .forward = -frame.view.axes[2]};
  if (isOcean(water)) {
    fitOceanGrid(frame.view, water, params);
  } else {
    const ivec2 squares = glm::clamp(dvec2(water.size.x, water.size.z) * (10 / double{water.waveLength}), 8.0, 128.0);
    params.columns = squares.x;
    params.rows = squares.y;
  }
  const gpu::Load load = index == 0 ? gpu::Load::Zero : gpu::Load::Keep;
  pass.draw({.vertex = shaders::waterCorners.with("OCEAN", isOcean(water)),
             .fragment = shaders::waterPixels,
             .depth = gpu::DepthTest::Nearer},
            params, Canvas{{{all.surface, load}, {all.clipDepth, load}}},
            static_cast<uint>(6 * params.columns * params.rows));
}

/// Null unless the water has a view of its own in this frame.
const PlanarReflection* reflectionOf(const Frame& frame, const Water& water) {
  if (frame.role.reflections == nullptr) return nullptr;
  for (const PlanarReflection& one : *frame.role.reflections) {
    if (one.owner == PlanarReflection::Owner::Water && &frame.world.content().outdoors->waters[one.index] == &water)
      return &one;
  }
  return nullptr;
}

}  // namespace

bool isUnderWater(const FrameContext& frame, dvec3 point) {
  const auto& outdoors = frame.world.content().outdoors;
  return outdoors && std::ranges::any_of(outdoors->waters, [&](const Water& water) {
           return restingBoxOf(water, frame.view.eye).distanceTo(point) == 0;
         });
}

WaterSurfaces addWaterSurfaces(const Frame& frame, const std::vector<Wakes>& wakes) {
  Graph& graph = frame.graph;
  const Content& content = frame.world.content();
  WaterSurfaces all;
  graph.skip("water", "no water is in view");
  if (!content.outdoors) return all;
  // A mirror's eye is in no water, and would see one that it is under from the wrong side.
  all.submerged = !frame.view.mirror && isUnderWater(frame, frame.view.eye);
  const vec2 direction = normalizeOr(vec2(content.outdoors->wind.x, content.outdoors->wind.z), vec2(1, 0));
  for (const Water& water : content.outdoors->waters) {
    Box box = restingBoxOf(water, frame.view.eye);
    if (frame.view.mirror && (frame.view.eye.y < box.high.y || frame.view.isBehindMirror(box))) continue;
    box.high.y += 2 * double{water.waveHeight};
    box.low.y -= 2 * double{water.waveHeight};
    const gpu::Rect area = isOcean(water) ? gpu::Rect{.size = frame.view.size} : frame.view.pixelsOf(box);
    const Wakes own =
        wakes.empty() ? Wakes() : wakes[static_cast<std::size_t>(&water - content.outdoors->waters.data())];
    if (area.size.x > 0) all.bodies.push_back({&water, addWaves(graph, water, direction, content.time), area, own});
  }
  if (!all) return all;
  all.surface = graph.image("water surface", frame.view.size, Format::Rgba32f);
  all.clipDepth = graph.image("water depth", frame.view.size, Format::Depth32);
  for (std::size_t i = 0; i < all.bodies.size(); ++i) addWaterSurface(graph, frame, all, i);
  return all;
}

void addWaterData(const Frame& frame, const WaterSurfaces& surfaces, const Visibility& visibility, uint firstId,
                  const DataTargets& targets) {
  for (std::size_t i = 0; i < surfaces.bodies.size(); ++i) {
    const Water* water = surfaces.bodies[i].water;
    Pass pass = frame.graph.pass("water data");
    const WaterDataParams params{
        .targets = targets.write(pass),
        .pixels = pass.read(visibility.pixels),
        .view = frame.view.gpu(),
        .water = readWater(pass, surfaces, i, frame.view.eye),
        .depthFromClip = frame.view.depthFromClip(),
        .surface = pass.read(surfaces.surface),
        .color = toGlm(water->color),
        .id = firstId + static_cast<uint>(water - frame.world.content().outdoors->waters.data())};
    pass.fullscreen(shaders::waterData, params, targets.within(surfaces.bodies[i].area));
  }
}

Image addWater(const Frame& frame, const WaterSurfaces& surfaces, const Lighting& lighting, const Ripples& ripples,
               Image behind, Image depthTarget) {
  Graph& graph = frame.graph;
  const Image color = graph.image("color with water", behind.size(), behind.format());
  // What was found on the screen belongs to the bottom, and not to the surface.
  Lighting own = lighting;
  own.gbuffer.occlusion = own.gbuffer.surface = {};
  own.indirect = {.tracedShadows = lighting.indirect.tracedShadows};
  own.lights.features &= ~LIGHTING_CONTACT_SHADOWS;
  for (std::size_t i = 0; i < surfaces.bodies.size(); ++i) {
    const Water& water = *surfaces.bodies[i].water;
    const float steepness = 2 * pi * water.waveHeight / water.waveLength;
    Pass pass = graph.pass("shade water");
    const PlanarReflection* planar = reflectionOf(frame, water);
    ShadeWaterParams params{
        .lighting = own.read(pass, frame),
        .wind = frame.deviceState<WindStore>().about(frame.uploader, frame.world.content(), frame.view.eye),
        .water = readWater(pass, surfaces, i, frame.view.eye),
        .surface = pass.read(surfaces.surface),
        .behind = pass.read(behind),
        .absorption = toGlm(water.absorption),
        .color = toGlm(water.color),
        .foam = water.foam,
        .waveHeight = std::max(water.waveHeight, 1e-4F),
        .slopeVariance = 5.0F / 32 * steepness * steepness * std::log(WAVE_CASCADE_RATIO),
        .footprint = std::sqrt(frame.footprint()),
        .noiseOffset = frame.noiseOffset(),
        .ripples = pass.read(ripples.slopes),
        .ripplesAtEye = glm::fract(dvec2(frame.view.eye.x, frame.view.eye.z) / ripples.side),
        .ripplesPerMetre = static_cast<float>(1 / ripples.side),
        .reflection = planar != nullptr ? planar->read(graph, pass, frame.view.eye) : GpuPlanarReflection()};
    params.lighting.lights.particles = own.lights.particles.read(pass);
    const gpu::Load load = i == 0 ? gpu::Load::Discard : gpu::Load::Keep;
    pass.fullscreen(own.program(shaders::shadeWater)
                        .with("FIRST", i == 0)
                        .with("RAIN", ripples.slopes)
                        .with("PLANAR", planar != nullptr)
                        .with("WINDY", params.wind.grid != 0)
                        .with("PARTICLES", own.lights.particles.light),
                    params,
                    Canvas{{{color, load}, {depthTarget, load}}, i == 0 ? gpu::Rect() : surfaces.bodies[i].area});
  }
  return color;
}

}  // namespace kerare
