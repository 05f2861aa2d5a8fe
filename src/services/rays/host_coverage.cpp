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

bool stopsRay(const TracedScene& scene, uint row, uint triangle, vec2 weights, uint seed) {
  const TracedInstance& instance = scene.instances[row].value();
  if (!instance.castsShadows && seed == SEED_SOLID_ONLY) return false;
  if (instance.shell) {
    const dmat3 at = anchoredTriangle(instance, triangle);
    if (glm::dot(glm::cross(at[1] - at[0], at[2] - at[0]), dvec3(scene.viewer) - at[0]) < 0) return false;
  }
  const Material& material = scene.materials[instance.material];
  const bool blended = material.alphaMode == Material::AlphaMode::Blend;
  const bool glass = material.transmission > 0 && !material.unlit;
  if ((blended || glass) && seed == SEED_SOLID_ONLY) return false;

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
  if (glass) {
    const float clear = material.transmission * (1 - material.metallic) *
                        sampleTexture(material.transmissionTexture, *instance.geometry, corners, all).x;
    opacity *= 1 - clear * CLEAREST_GLASS * luminance(toGlm(material.baseColor));
  }
  return static_cast<float>(chanceToPass(seed, row, triangle)) < opacity * 0x1p24F;
}

}  // namespace kerare
