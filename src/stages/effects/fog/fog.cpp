#include "stages/effects/fog/fog.hpp"

#include <algorithm>

#include "core/convert.hpp"
#include "frame/air/wind.hpp"
#include "frame/noise.hpp"
#include "scene/effect_bounds.hpp"
#include "shaderlib/lattice_noise.hpp"
#include "shaders.hpp"
#include "stages/effects/fog/params.h"

namespace kerare {
namespace {

struct FogHistory {
  GpuFogGrid grid{};
};

struct FogBodies {
  std::vector<GpuFogBody> inView;
  uint flags = 0;  ///< of all, in view or not
  float meanAnisotropy = 0;
};

GpuFogBody packFogBody(const PlacedEffect& placed, const FrameContext& frame) {
  const Fog& fog = placed.as<Fog>();
  const dvec3 center = dvec3(placed.worldFromEffect[3]) - frame.view.eye;
  const dvec3 drift =
      (toGlm(fog.wind) + Draught(frame.world.content().outdoors.get()).mean) * frame.world.content().time;
  return {.shapeFromRelative = glm::inverse(dmat3(worldFromShape(placed.worldFromEffect, fog.size))),
          .center = center,
          .albedo = toGlm(fog.color),
          .noiseOffset = noiseOffset((-center - drift) / static_cast<double>(fog.noiseSize)),
          .density = fog.density,
          .anisotropy = fog.anisotropy,
          .perEdge = 1 / std::max(fog.edge, 1e-4F),
          .perHeight = 1 / std::max(fog.height, 1e-12F),
          .noise = fog.noise,
          .noiseCellsPerMetre = 1 / fog.noiseSize,
          .flags = (fog.height > 0 ? FOG_HEIGHT : 0) | (fog.noise > 0 ? FOG_NOISE : 0) |
                   (fog.shape == Fog::Shape::Box ? FOG_BOX : 0) |
                   (fog.shape == Fog::Shape::Ellipsoid ? FOG_ELLIPSOID : 0)};
}

FogBodies gatherFogBodies(const FrameContext& frame) {
  FogBodies bodies;
  const Table<PlacedEffect>& fogs = frame.world.content().effects.of<Fog>();
  fogs.forEach([&](uint, const PlacedEffect& placed) {
    const GpuFogBody body = packFogBody(placed, frame);
    bodies.flags |= body.flags;
    bodies.meanAnisotropy += body.anisotropy / static_cast<float>(fogs.size());
    const Box box = boundsOf(placed.as<Fog>(), placed.worldFromEffect);
    if (box.empty() || (frame.view.sees(box.center(), box.radius()) && isFinite(dmat4(body.shapeFromRelative))))
      bodies.inView.push_back(body);
  });
  return bodies;
}

uvec2 stackOf(ivec3 size) { return {size.x, size.y * size.z}; }

struct CoarseFog {
  Image ambient, particleFog;
};

CoarseFog addCoarseFog(Graph& graph, const FrameContext& frame, const FogJob& job, float anisotropy) {
  if (!job.particleFog.cells && !job.air.probes.irradiance && !job.air.environment.filtered) return {};
  const ivec3 size = coarseSize(*job.grid);
  const CoarseFog coarse{graph.image("fog ambient", stackOf(size), Format::Rgba16f),
                         graph.image("fog clouds", stackOf(size), Format::Rgba16f)};
  for (const Image image : {coarse.ambient, coarse.particleFog}) graph.layOut(image, static_cast<uint>(size.z));
  Pass pass = graph.pass("coarse fog");
  const CoarseFogParams params{job.air.read(pass, frame),
                               pass.read(job.particleFog.cells),
                               *job.grid,
                               size,
                               job.particleFog.perUnit,
                               anisotropy};
  pass.fullscreen(job.air.program(shaders::coarseFog, LIGHTING_PANORAMA | LIGHTING_PROBES)
                      .with("HAS_PARTICLE_FOG", job.particleFog.cells),
                  params, Canvas{{coarse.ambient, coarse.particleFog}});
  return coarse;
}

Image addFogSums(Graph& graph, const FrameContext& frame, ivec3 size, Image froxels) {
  const bool direct = graph.device().capabilities().storageImages;
  const Image volume = direct ? graph.storageImage("fog", froxels.size(), Format::Rgba16f)
                              : graph.image("fog", froxels.size(), Format::Rgba16f);
  graph.layOut(volume, static_cast<uint>(size.z));
  const Buffer sums =
      direct ? Buffer() : graph.buffer("fog sums", sizeof(WordPair) * froxels.size().x * froxels.size().y);
  Pass pass = graph.pass("integrate fog");
  if (direct) pass.write(volume);
  pass.dispatch(shaders::integrateFog.with("TO_IMAGE", direct),
                IntegrateFogParams{pass.write(sums), frame.view.gpu(), size, pass.read(froxels)},
                uvec2(divideUp(size.x, 64), size.y));
  if (direct) return volume;
  graph.layOut(sums, Format::Rgba16f, uvec3(size));
  graph.pass("integrate fog").copy(sums, volume, {.size = volume.size()});
  return volume;
}

}  // namespace

std::optional<GpuFogGrid> planFog(const Frame& frame, const LightSet& lights, const Box& particleFog, bool submerged) {
  const auto& settings = frame.settings<FogSettings>();
  if (!settings.enabled || (frame.world.content().effects.of<Fog>().size() == 0 && particleFog.empty())) {
    frame.graph.skip("fog", settings.enabled ? "the scene has none" : "fog.enabled is off");
    return std::nullopt;
  }
  if (submerged) {
    frame.graph.skip("fog", "the eye is under water");
    return std::nullopt;
  }
  return fitFogGrid(frame, settings, lights, particleFog, frame.graph.device().capabilities().maxImageSide);
}

FogVolume addFog(const Frame& frame, const FogJob& job) {
  if (!job.grid) return {};
  Graph& graph = frame.graph;
  GpuFogGrid& previousGrid = frame.viewState<FogHistory>().grid;
  const FogBodies bodies = gatherFogBodies(frame);
  const Buffer list = bodies.inView.empty() ? Buffer() : graph.upload("fog bodies", gpu::bytesOf(bodies.inView));
  const CoarseFog coarse = addCoarseFog(graph, frame, job, bodies.meanAnisotropy);
  const uvec2 stack = stackOf(job.grid->size);
  const History<Image> froxels = job.blend < 1 ? graph.history("froxels", stack, Format::Rgba16f, Resized::Keep)
                                               : History<Image>{graph.image("froxels", stack, Format::Rgba16f), {}};
  graph.layOut(froxels.current, static_cast<uint>(job.grid->size.z));

  const bool jitters = frame.samples > 1;
  const vec3 jitter(Noise{.offset = vec2(0.5F)}.later(frame.index).offset, frame.noiseOffset(0.5));
  Pass pass = graph.pass("light fog");
  const LightFogParams params{
      .air = job.air.read(pass, frame),
      .bodies = pass.read(list),
      .wind = frame.deviceState<WindStore>().about(frame.uploader, frame.world.content(), frame.view.eye),
      .reprojection = frame.reprojection(),
      .grid = *job.grid,
      .previousGrid = previousGrid,
      .coarseSize = coarseSize(*job.grid),
      .jitter = jitters ? jitter : vec3(0.5F),
      .depth = pass.read(job.depth),
      .ambient = pass.read(coarse.ambient),
      .particleFog = pass.read(coarse.particleFog),
      .history = pass.read(froxels.previous),
      .bodyCount = static_cast<uint>(bodies.inView.size()),
      .jitterPerSlice = jitters ? 1.0F : 0.0F,
      // The first frames after a cut count equally, so that the fog settles fast.
      .blend = std::max(job.blend, 1 / static_cast<float>(frame.role.age + 1)),
      .historyScale = frame.preExposure / frame.previousPreExposure};
  const uint flags = bodies.flags | (job.particleFog.cells ? FOG_PARTICLES : 0) |
                     (coarse.ambient ? FOG_AMBIENT_VARIES : 0) | (params.wind.grid != 0 ? FOG_IN_WIND : 0);
  pass.fullscreen(job.air.program(shaders::lightFog, AirLight::directFeatures)
                      .with("FOGS", flags)
                      .with("HAS_HISTORY", froxels.previous),
                  params, froxels.current);
  previousGrid = *job.grid;
  return {addFogSums(graph, frame, job.grid->size, froxels.current), *job.grid};
}

Image addFogOver(const Frame& frame, const FogVolume& fog, Image depth, Image color) {
  if (!fog) return color;
  Graph& graph = frame.graph;
  // Frames that are averaged take turns at the two diagonals. An interlaced picture needs two frames for each.
  const vec2 aside(0.25F, (frame.index >> uint{frame.interlaced}) % 2 == 0 ? 0.25F : -0.25F);
  Pass pass = graph.pass("apply fog");
  const ApplyFogParams params{.fog = fog.read(pass),
                              .depth = pass.read(depth),
                              .uvPerPixel = 1.0F / vec2(color.size()),
                              .aside = aside / vec2(fog.grid.size)};
  pass.fullscreen(shaders::applyFog, params, {{{color, gpu::Load::Keep}}}, gpu::Blend::Over);
  return color;
}

}  // namespace kerare
