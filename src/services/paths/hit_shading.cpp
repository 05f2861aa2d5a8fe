#include "services/paths/hit_shading.hpp"

#include "shaders.hpp"
#include "world/shader_store.hpp"

namespace kerare {

uint countShadowRays(const Sources& sources, bool withProbes) {
  const uint features = withProbes ? sources.features & ~(LIGHTING_PANORAMA | LIGHTING_EMITTERS) : sources.features;
  return (sources.sunCount > 0 || (features & LIGHTING_PANORAMA) != 0 ? 1U : 0U) +
         ((features & (LIGHT_LOCAL | LIGHTING_EMITTERS)) != 0 ? 1U : 0U);
}

gpu::Program hitShading(const Sources& sources, const PathScreen& screen, PathKind kind) {
  return sources
      .program(sources.shaders->variantOf(shaders::shadeHits, ShaderSet::Hits),
               kind == PathKind::EndingInProbes ? LIGHTING_PROBES : 0)
      .with("DECORATED", screen.seen.bareSurface)
      .with("DECALS", sources.dressing.decals.size.x > 0)
      .with("RAIN", sources.dressing.rain.features())
      .with("PARTICLES_SHADE", sources.dressing.particles.densities)
      .with("PARTICLES_SHOW", sources.dressing.particles.light)
      .with("ENDS_ON_SCREEN", screen.color)
      .with("EXACT", kind == PathKind::Exact);
}

}  // namespace kerare
