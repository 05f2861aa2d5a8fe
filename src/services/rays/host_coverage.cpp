#include "services/rays/host_coverage.hpp"

#include "core/convert.hpp"
#include "scene/texels.hpp"

namespace kerare {

dmat3 anchoredTriangle(const TracedInstance& instance, uint triangle) {
  uvec3 corners = cornersOf(instance, triangle);
  if (glm::determinant(dmat3(instance.anchoredFromObject)) < 0) std::swap(corners.y, corners.z);
  dmat3 positions;
  for (int k = 0; k < 3; ++k)
    positions[k] = instance.anchoredFromObject * dvec4(instance.geometry->positions[corners[k]] - instance.origin, 1);
  return positions;
}

uint stoppedChannels(const TracedScene& scene, uint row, uint triangle, vec2 weights, uint seed, RayQuery query) {
  const TracedInstance& instance = scene.instances[row].value();
  if (!instance.castsShadows && seed == SEED_SOLID_ONLY) return 0;
  if (instance.shell) {
    const dmat3 at = anchoredTriangle(instance, triangle);
    if (glm::dot(glm::cross(at[1] - at[0], at[2] - at[0]), dvec3(scene.viewer) - at[0]) < 0) return 0;
  }
  const Material& material = scene.materials[instance.material];
  const bool blended = material.alphaMode == Material::AlphaMode::Blend;
  const bool glass = material.transmission > 0 && !material.unlit;
  if ((blended || glass) && seed == SEED_SOLID_ONLY) return 0;

  const uvec3 corners = cornersOf(instance, triangle);
  const vec3 all(1 - weights.x - weights.y, weights);
  float opacity = 1;
  if (material.alphaMode != Material::AlphaMode::Opaque) {
    const float alpha = sampleAlpha(material, *instance.geometry, corners, all);
    const bool dithered = material.alphaMode == Material::AlphaMode::Dither;
    opacity = blended || (dithered && seed != SEED_SOLID_ONLY)
                  ? alpha
                  : glm::step(dithered ? 0.5F : material.alphaCutoff, alpha);
  }
  vec3 stopped(opacity);
  if (glass && ((seed & SEED_TRUE_GLASS) == 0 || (query == RayQuery::Blocked && material.thickness == 0))) {
    const float clear = material.transmission * (1 - material.metallic) *
                        sampleTexture(material.transmissionTexture, *instance.geometry, corners, all).x;
    const vec3 texel = sampleTexture(material.baseColorTexture, *instance.geometry, corners, all);
    const vec3 tint =
        toGlm(material.baseColor) * vec3(srgbToLinear(texel.x), srgbToLinear(texel.y), srgbToLinear(texel.z));
    stopped *= 1.0F - tint * (clear * CLEAREST_GLASS);
  }
  const uvec3 stops(glm::lessThan(vec3(static_cast<float>(chanceToPass(seed, row, triangle))), stopped * 0x1p24F));
  return stops.x | stops.y << 1U | stops.z << 2U;
}

}  // namespace kerare
