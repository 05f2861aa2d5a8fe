#include "stages/effects/particles/volumes.hpp"

#include <algorithm>

#include "core/convert.hpp"
#include "shaders.hpp"

namespace kerare {
namespace {

bool stopsLight(const ParticleEmitter& emitter) { return emitter.blend == ParticleEmitter::Blend::Alpha; }

float brightestEmission(const ParticleEmitter& emitter) {
  float brightest = 0;
  for (const Color& color : emitter.emission) brightest = std::max(brightest, maxComponent(toGlm(color)));
  return brightest * emitter.emissionStrength;
}

/// Over a life, as far as each age shows.
vec3 meanAlbedo(const ParticleEmitter& emitter) {
  vec4 sum(0);
  for (int i = 0; i <= CURVE_SPANS; ++i) {
    const double age = 1.0 * i / CURVE_SPANS;
    sum += vec4(curveAt(emitter.color, age), 1) * (curveAt(emitter.opacity, age) * curveAt(emitter.diameter, age));
  }
  return vec3(sum) / (sum.w + 1e-30F);
}

/// All but what a pass gives.
ParticleVolumeParams describeVolume(const ParticleSystem& system, std::size_t index) {
  // An emitter that moves leaves its particles behind, and collisions take them anywhere.
  const double reach = 16 * system.bounds.radius() + 1e-9;
  return {.low = system.bounds.center() - reach - system.anchor,
          .size = vec3(static_cast<float>(2 * reach)),
          .albedo = meanAlbedo(system.emitter),
          .brightest = brightestEmission(system.emitter) + 1e-30F,
          .coverage = system.assets.coverage,
          .stopped = stopsLight(system.emitter) ? 1.0F : 0.0F,
          .index = static_cast<int>(index)};
}

}  // namespace

ParticleVolumes addParticleVolumes(const Frame& frame, const VolumeJob& job) {
  const auto shadows = [&](const ParticleEmitter& emitter) {
    return job.shadows && emitter.castsShadows && stopsLight(emitter);
  };
  const auto reflected = [&](const ParticleEmitter& emitter) {
    return job.reflections && emitter.reflected && emitter.blend != ParticleEmitter::Blend::Haze;
  };
  std::vector<const ParticleSystem*> chosen;
  for (const ParticleSystem& system : job.systems) {
    if (shadows(system.emitter) || reflected(system.emitter)) chosen.push_back(&system);
  }
  if (chosen.empty()) return {};
  std::ranges::stable_sort(chosen, {}, [&](const ParticleSystem* system) {
    return glm::distance(system->bounds.center(), frame.view.eye) / (system->bounds.radius() + 1e-30);
  });
  chosen.resize(std::min<std::size_t>(chosen.size(), MAX_PARTICLE_VOLUMES));

  Graph& graph = frame.graph;
  const uvec2 size = uvec2(chosen.size(), PARTICLE_GRID) * uint{PARTICLE_GRID};
  const Buffer extents = graph.buffer("particle extents", 3 * sizeof(WordPair) * chosen.size());
  const Buffer voxels = graph.buffer("particle voxels", sizeof(uvec4) * size.x * size.y);
  const float noise = frame.noiseOffsetOr(-1);
  ParticleVolumes volumes{
      .boxes = graph.buffer("particle boxes", 3 * sizeof(FloatPair) * chosen.size()),
      .constants = {.count = static_cast<int>(chosen.size()), .perExposed = 1 / frame.preExposure, .noise = noise}};
  const auto bitsOf = [&](const auto& holds) {
    uint bits = 0;
    for (std::size_t i = 0; i < chosen.size(); ++i) bits |= static_cast<uint>(holds(chosen[i]->emitter)) << i;
    return bits;
  };
  volumes.constants.shadowing = bitsOf(shadows);
  volumes.constants.reflected = bitsOf(reflected);
  for (const Buffer buffer : {extents, voxels}) graph.pass("voxelize particles").fill(buffer, 0);
  for (const bool bounding : {true, false}) {
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      const ParticleSystem& system = *chosen[i];
      Pass pass = graph.pass("voxelize particles");
      ParticleVolumeParams params = describeVolume(system, i);
      params.system = system.read(pass);
      params.extents = bounding ? pass.write(extents) : pass.read(extents);
      if (bounding) {
        pass.dispatch(shaders::boundParticles, params, uvec2(system.groups(), 1));
        continue;
      }
      params.boxes = pass.write(volumes.boxes);
      params.voxels = pass.write(voxels);
      pass.dispatch(
          shaders::voxelizeParticles.with("GLOWS", reflected(system.emitter) && brightestEmission(system.emitter) > 0),
          params, uvec2(system.groups(), PARTICLE_FOG_THREADS));
    }
  }

  if (volumes.constants.shadowing != 0) {
    volumes.densities = graph.image("particle densities", size, Format::Rg16f);
    graph.layOut(volumes.densities, PARTICLE_GRID);
    Pass pass = graph.pass("voxelize particles");
    pass.fullscreen(shaders::storeVolumeDensities, ParticleVolumeParams{.voxels = pass.read(voxels)},
                    volumes.densities);
  }
  AirLight air = job.air;
  air.lights = air.lights.through(volumes);
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    if (!reflected(chosen[i]->emitter)) continue;
    const gpu::Load load = volumes.light ? gpu::Load::Keep : gpu::Load::Zero;
    if (!volumes.light) volumes.light = graph.image("particle light", size, Format::Rgba16f);
    graph.layOut(volumes.light, PARTICLE_GRID);
    Pass pass = graph.pass("light particle voxels");
    ParticleVolumeParams params = describeVolume(*chosen[i], i);
    params.air = air.read(pass, frame);
    params.system = chosen[i]->read(pass);
    params.extents = pass.read(extents);
    params.voxels = pass.read(voxels);
    pass.fullscreen(air.program(shaders::lightVolume, ~0U), params,
                    Canvas{{{volumes.light, load}}, {uvec2(i * PARTICLE_GRID, 0), {PARTICLE_GRID, size.y}}});
  }
  return volumes;
}

}  // namespace kerare
