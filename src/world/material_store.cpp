#include "world/material_store.hpp"

#include "core/convert.hpp"
#include "scene/geometry.hpp"
#include "scene/material.hpp"

namespace kerare {
namespace {

static_assert(textureRoles.size() >= TEXTURE_ROLES);

/// Also turns a NaN into `low`.
float bounded(float value, float low = 0, float high = 1) { return value > low ? std::min(value, high) : low; }

gpu::Wrap wrapOf(Texture::Wrap wrap) {
  if (wrap == Texture::Wrap::Repeat) return gpu::Wrap::Repeat;
  return wrap == Texture::Wrap::Mirror ? gpu::Wrap::Mirror : gpu::Wrap::Clamp;
}

gpu::SamplerDesc samplerOf(const Texture& texture) {
  const bool smooth = texture.magnify == Texture::Filter::Linear && texture.minify == Texture::Filter::Linear;
  return {.linearMagnify = texture.magnify == Texture::Filter::Linear,
          .linearMinify = texture.minify == Texture::Filter::Linear,
          .linearMips = texture.mips == Texture::Mips::Linear,
          .mips = texture.mips != Texture::Mips::None,
          .wrapU = wrapOf(texture.wrapU),
          .wrapV = wrapOf(texture.wrapV),
          .anisotropic = smooth && texture.mips != Texture::Mips::None};
}

GpuMaterial packFactors(const Material& material) {
  vec3 emissive = toGlm(material.emissive) * material.emissiveStrength;
  for (int i = 0; i < 3; ++i) emissive[i] = bounded(emissive[i], 0, 1e20F);
  const bool packedOcclusion =
      material.occlusionTexture.bitmap && material.occlusionTexture == material.metallicRoughnessTexture;
  return {
      .redGreen = {bounded(material.baseColor.r), bounded(material.baseColor.g)},
      .blueAlpha = {bounded(material.baseColor.b), bounded(material.alpha)},
      .metallicRoughness = {bounded(material.metallic), bounded(material.roughness)},
      .normalScaleOcclusionStrength = {bounded(material.normalScale, -1e4F, 1e4F), bounded(material.occlusionStrength)},
      .emissive = emissive,
      .alphaCutoff = material.alphaMode == Material::AlphaMode::Mask ? material.alphaCutoff : 0.5F,
      .flags = (material.doubleSided ? MATERIAL_DOUBLE_SIDED : 0) |
               (material.alphaMode != Material::AlphaMode::Opaque ? MATERIAL_MASKED : 0) |
               (emissive != vec3(0) ? MATERIAL_EMISSIVE : 0) | (packedOcclusion ? MATERIAL_PACKED_OCCLUSION : 0)};
}

void packTexture(GpuMaterial& packed, uint role, const Texture& texture, uint image, const gpu::Device& device) {
  gpu::SamplerDesc sampler = samplerOf(texture);
  const uint blending = device.sampler(sampler);
  sampler.linearMips = false;
  const glm::mat3x2 m = uvMatrix(texture);
  packed.flags |= MATERIAL_FIRST_TEXTURE << role;
  packed.textures[role] = image | blending << 14U | device.sampler(sampler) << 22U |
                          (texture.uvSet == 1 ? TEXTURE_UV1 : 0) | (m != glm::mat3x2(1) ? TEXTURE_TRANSFORMED : 0);
  packed.uvTransforms[role] = {{m[0].x, m[0].y}, {m[1].x, m[1].y}, {m[2].x, m[2].y}};
}

bool sameCoverage(const Material& a, const Material& b) {
  if (a.alphaMode != b.alphaMode) return false;
  return a.alphaMode == Material::AlphaMode::Opaque || a == b;
}

}  // namespace

bool MaterialStore::update(Uploader& uploader, TextureStore& textures, const Table<Material>& now,
                           const Table<Material>& before) {
  const std::vector<uint> changed = now.changesSince(before);
  if (changed.empty()) return false;
  ++revision_;
  held_.resize(std::max<std::size_t>(held_.size(), now.extent()));
  std::vector<GpuMaterial> rows(changed.size());
  std::vector<Held> replaced;  // kept to the end, so that a texture which moves to another material stays
  bool coverageChanged = false;
  for (std::size_t i = 0; i < changed.size(); ++i) {
    Held& held = held_[changed[i]];
    replaced.push_back(std::exchange(held, {}));
    const Material* material = now.find(changed[i]);
    if (material == nullptr) continue;
    if (const Material* old = before.find(changed[i]))
      coverageChanged = coverageChanged || !sameCoverage(*old, *material);
    rows[i] = packFactors(*material);
    rows[i].changedAt = revision_;
    for (uint role = 0; role < TEXTURE_ROLES; ++role) {
      const Texture& texture = material->*textureRoles[role].member;
      if (!texture.bitmap) continue;
      const auto& entry =
          held.textures.emplace_back(textures.acquire(uploader.device(), texture.bitmap, textureRoles[role].srgb));
      packTexture(rows[i], role, texture, entry->slot->index(), uploader.device());
    }
    held.flags = rows[i].flags;
    held.emission = maxComponent(rows[i].emissive);
  }
  rows_.update(uploader, changed, rows);

  flags_ = 0;
  brightestEmission_ = 0;
  for (const Held& held : held_) {
    flags_ |= held.flags;
    brightestEmission_ = std::max(brightestEmission_, held.emission);
  }
  return coverageChanged;
}

}  // namespace kerare
