#include "world/material_store.hpp"

#include <algorithm>
#include <cstddef>

#include "core/convert.hpp"
#include "core/error.hpp"
#include "scene/fields.hpp"
#include "scene/geometry.hpp"
#include "scene/material.hpp"
#include "world/shader_store.hpp"
#include "world/splat_layers.hpp"
#include "world/texture_packing.hpp"
#include "world/texture_words.hpp"

namespace kerare {
namespace {

static_assert(textureRoles.size() == TEXTURE_ROLES);

/// Also turns a NaN into `low`.
float bounded(float value, float low = 0, float high = 1) { return value > low ? std::min(value, high) : low; }

vec3 bounded(vec3 color, float high = 1) {
  return {bounded(color.x, 0, high), bounded(color.y, 0, high), bounded(color.z, 0, high)};
}

float inRange(const Material& material, float Material::* member) {
  return fieldOf(member).range.clamp(material.*member);
}

GpuMaterialExtras packExtras(const Material& material) {
  const float angle = bounded(material.anisotropyRotation, -1e4F, 1e4F);
  const vec3 attenuation = glm::max(bounded(toGlm(material.attenuationColor)), 1e-9F);
  GpuMaterialExtras extras{
      .ior = material.ior == 0 ? 1e6F : std::max(inRange(material, &Material::ior), 1.0F),
      .specularColor = bounded(toGlm(material.specularColor), 1e4F),
      .sheenColor = bounded(toGlm(material.sheenColor)),
      .absorption = -glm::log(attenuation) / std::min(inRange(material, &Material::attenuationDistance), 1e30F),
      .diffuseTransmissionColor = bounded(toGlm(material.diffuseTransmissionColor)),
      .filmIor = inRange(material, &Material::iridescenceIor),
      .filmThickness = {inRange(material, &Material::iridescenceThicknessMinimum),
                        inRange(material, &Material::iridescenceThicknessMaximum)},
      .anisotropy = material.hair ? 0.7F : inRange(material, &Material::anisotropyStrength),
      .anisotropyRotation = {std::cos(angle), std::sin(angle)},
      .hair = material.hair ? 1U : 0U};
#define PACK_FACTOR(member, key, range, unit, help, traits) extras.member = (range).clamp(material.member);
  MATERIAL_FACTORS(PACK_FACTOR)
#undef PACK_FACTOR
  return extras;
}

uint flagIf(bool holds, uint flag) { return holds ? flag : 0; }

uint packFlags(const Material& material, const GpuMaterial& packed) {
  const uint coverage =
      flagIf(material.alphaMode == Material::AlphaMode::Mask || material.alphaMode == Material::AlphaMode::Dither,
             MATERIAL_CUT_OUT) |
      flagIf(material.alphaMode == Material::AlphaMode::Blend, MATERIAL_BLENDED);
  if (material.unlit) return coverage | flagIf(material.doubleSided, MATERIAL_DOUBLE_SIDED) | MATERIAL_UNLIT;
  const GpuMaterialExtras& extras = packed.extras;
  const bool glass = extras.transmission > 0;
  const bool solid = extras.thickness > 0 && (glass || extras.diffuseTransmission > 0);
  const bool usualSpecular = extras.ior == 1.5F && extras.specular == 1 && extras.specularColor == vec3(1) &&
                             !material.specularTexture.bitmap && !material.specularColorTexture.bitmap;
  // Solid glass stands for its whole depth at the face where the ray enters.
  return coverage | flagIf(material.doubleSided && !(glass && solid), MATERIAL_DOUBLE_SIDED) |
         flagIf(packed.emissive != vec3(0), MATERIAL_EMISSIVE) | flagIf(!usualSpecular, MATERIAL_SPECULAR) |
         flagIf(extras.clearcoat > 0, MATERIAL_CLEARCOAT) | flagIf(extras.sheenColor != vec3(0), MATERIAL_SHEEN) |
         flagIf(extras.iridescence > 0, MATERIAL_IRIDESCENCE) | flagIf(extras.anisotropy > 0, MATERIAL_ANISOTROPY) |
         flagIf(extras.diffuseTransmission > 0, MATERIAL_DIFFUSE_TRANSMISSION) | flagIf(glass, MATERIAL_TRANSMISSION) |
         flagIf(glass && packed.metallicRoughness.y > 0.02F, MATERIAL_FROSTED) | flagIf(solid, MATERIAL_VOLUME) |
         flagIf(glass && solid && extras.dispersion > 0, MATERIAL_DISPERSION);
}

GpuMaterial packFactors(const Material& material) {
  GpuMaterial packed{
      .redGreen = {bounded(material.baseColor.r), bounded(material.baseColor.g)},
      .blueAlpha = {bounded(material.baseColor.b), inRange(material, &Material::alpha)},
      .metallicRoughness = {inRange(material, &Material::metallic), inRange(material, &Material::roughness)},
      .normalScaleOcclusionStrength = {inRange(material, &Material::normalScale),
                                       inRange(material, &Material::occlusionStrength)},
      .emissive = bounded(toGlm(material.emissive) * material.emissiveStrength, 1e20F),
      .alphaCutoff = material.alphaMode == Material::AlphaMode::Dither ? -1 : inRange(material, &Material::alphaCutoff),
      .extras = packExtras(material)};
  packed.flags = packFlags(material, packed);
  if (material.heightTexture.bitmap && !material.unlit && material.displacement == 0)
    packed.heightDepth = inRange(material, &Material::heightDepth);
  packed.shaderTraits = shaderTraitsOf(material);
  // A relief shades itself from each light, and a shader may change the lit colour. Both take forward shading.
  if (packed.heightDepth > 0 || (packed.shaderTraits & SHADER_SHADE) != 0) packed.flags |= MATERIAL_SPECULAR;
  if ((packed.flags & (MATERIAL_LAYERED | MATERIAL_TRANSPARENT | MATERIAL_EMISSIVE | MATERIAL_UNLIT)) == 0)
    packed.translucency = inRange(material, &Material::translucency);
  else if (material.translucency > 0)
    warn("material '{}': its translucency is left out, since it is transparent, emissive, unlit or has extensions",
         material.name);
  std::ranges::fill(packed.textures, NO_TEXTURE);
  return packed;
}

void packTexture(GpuMaterial& packed, uint role, const Texture& texture, uint image, const gpu::Device& device) {
  const glm::mat3x2 m = uvMatrix(texture);
  packed.flags |= MATERIAL_FIRST_TEXTURE << std::min(role, TEXTURE_SPECULAR);
  packed.textures[role] = textureWord(texture, image, device) | (texture.uvSet == 1 ? TEXTURE_UV1 : 0) |
                          (m != glm::mat3x2(1) ? TEXTURE_TRANSFORMED : 0);
  packed.uvTransforms[role] = {{m[0].x, m[0].y}, {m[1].x, m[1].y}, {m[2].x, m[2].y}};
}

bool sameCoverage(const Material& a, const Material& b) {
  const auto solid = [](const Material& m) {
    return m.alphaMode == Material::AlphaMode::Opaque && m.transmission <= 0;
  };
  return (solid(a) && solid(b)) || a == b;
}

}  // namespace

MaterialStore::MaterialStore() : shaders_(std::make_shared<ShaderStore>()) {}

bool MaterialStore::mayBeForward(const Material& material) {
  return (packFlags(material, {.extras = packExtras(material)}) & MATERIAL_LAYERED) != 0 ||
         (material.heightTexture.bitmap && material.displacement == 0) ||
         hasFunction(material.shader, ShaderFunction::Shade);
}

/// An equal one, a free one, or when all are taken the most alike.
uint MaterialStore::findProfile(vec3 distances) {
  std::vector<bool> used(profiles_.size() + 2);
  for (const Held& held : held_) used[held.profile] = true;
  const auto nearest =
      std::ranges::min_element(profiles_, {}, [&](vec3 profile) { return glm::distance(profile, distances); });
  const auto free = static_cast<uint>(std::find(used.begin() + 1, used.end(), false) - used.begin());
  if (free > MAX_PROFILES || (nearest != profiles_.end() && *nearest == distances))
    return static_cast<uint>(nearest - profiles_.begin()) + 1;
  profiles_.resize(std::max<std::size_t>(profiles_.size(), free));
  profiles_[free - 1] = distances;
  return free;
}

void MaterialStore::holdSplatLayers(Uploader& uploader, TextureStore& textures, const Material& material, Held& held,
                                    GpuMaterial& packed) {
  const auto hold = [&](const std::shared_ptr<const Bitmap>& bitmap, bool srgb, bool normals = false) {
    if (!bitmap) return NO_TEXTURE;
    const auto& entry = held.textures.emplace_back(normals ? textures.acquireNormals(uploader.device(), bitmap)
                                                           : textures.acquire(uploader.device(), bitmap, srgb));
    return textureWord({}, entry->slot->index(), uploader.device());
  };
  std::vector<GpuSplatLayer> splatLayers;
  for (const Layer& layer : material.layers) {
    GpuSplatLayer& covering = splatLayers.emplace_back(packSplatLayer(layer));
    covering.colorNormalTextures = {hold(layer.baseColorTexture, true), hold(layer.normalTexture, false, true)};
    covering.maskAmount.x = hold(layer.maskTexture, false);
    if (layer.maskTexture) packed.flags |= MATERIAL_EXTRA_TEXTURES;
  }
  held.splatLayers = uploader.buffer(gpu::bytesOf(splatLayers));
  packed.splatLayers = held.splatLayers->address();
  packed.splatLayerCount = static_cast<uint>(splatLayers.size());
  packed.raggedPerMetre = 1 / std::ranges::max(material.layers, {}, &Layer::size).size;
}

bool MaterialStore::update(Uploader& uploader, TextureStore& textures, const StoragePolicy& policy,
                           const Table<Material>& now, const Table<Material>& before) {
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
    rows[i] = hold(uploader, textures, policy, *material, held);
  }
  rows_.update(uploader, changed, rows);
  summarize();
  return coverageChanged;
}

GpuMaterial MaterialStore::hold(Uploader& uploader, TextureStore& textures, const StoragePolicy& policy,
                                const Material& material, Held& held) {
  GpuMaterial row = packFactors(material);
  row.changedAt = revision_;
  if (material.scattering != Color() && (row.flags & (MATERIAL_TRANSPARENT | MATERIAL_UNLIT)) == 0 &&
      (row.shaderTraits & SHADER_SHADE) == 0) {
    held.profile = row.extras.profile = findProfile(bounded(toGlm(material.scattering), 1e6F));
    row.flags &= ~MATERIAL_LAYERED;
  }
  const TexturePacking packing = packingOf(material, policy);
  row.flags |= flagIf(packing[TEXTURE_METALLIC_ROUGHNESS].guest.bitmap != nullptr, MATERIAL_PACKED);
  if (!material.occlusionTexture.bitmap) row.normalScaleOcclusionStrength.y = 0;
  for (uint role = 0; role < TEXTURE_ROLES; ++role) {
    const auto& [texture, guest] = packing[role];
    if (texture == nullptr || (role == TEXTURE_HEIGHT && material.displacement != 0)) continue;
    const auto& entry = held.textures.emplace_back(textures.acquire(
        uploader.device(), texture->bitmap, textureRoles[role].srgb, guest, alphaUseOf(material, role)));
    packTexture(row, role, *texture, entry->slot->index(), uploader.device());
  }
  if (!material.layers.empty()) holdSplatLayers(uploader, textures, material, held, row);
  if (const ShaderUse& use = material.shader; use.code) {
    held.shaderValues =
        uploader.buffer(gpu::bytesOf(packShaderValues(use, uploader.device(), textures, held.textures)));
    row.shaderScene = shaders_->sceneAddress(uploader.device());
    row.shaderValues = held.shaderValues->address();
    row.shader = use.code->number();
    // Texture coordinates are interpolated only for materials that have textures.
    const auto isRead = [&](const char* name) { return mentions(use, name); };
    if (std::ranges::any_of(std::array{"uv", "uv1", "uvDx", "uvDy", "textureAt"}, isRead))
      row.flags |= MATERIAL_EXTRA_TEXTURES;
  }
  held.flags = row.flags | flagIf(row.heightDepth > 0 || row.extras.irisDepth > 0, ANY_RELIEF) |
               flagIf(material.detailColorTexture.bitmap || material.detailNormalTexture.bitmap, ANY_DETAIL) |
               flagIf(row.splatLayerCount > 0, ANY_SPLAT_LAYERS) | flagIf(row.translucency > 0, ANY_LEAVES);
  held.minRoughness = material.metallicRoughnessTexture.bitmap || material.clearcoat > 0 ? 0 : material.roughness;
  for (const Layer& layer : material.layers) held.minRoughness = std::min(held.minRoughness, layer.roughness);
  if (mentions(material.shader, "roughness")) held.minRoughness = 0;
  held.emission = maxComponent(row.emissive);
  return row;
}

bool MaterialStore::noteRepainted(Uploader& uploader, const std::vector<const TextureStore::Entry*>& textures) {
  const auto isRepainted = [&](const TextureStore::Ref& own) { return std::ranges::count(textures, own.get()) > 0; };
  std::vector<uint> changed;
  uint flags = 0;
  for (uint row = 0; !textures.empty() && row < held_.size(); ++row) {
    if (std::ranges::none_of(held_[row].textures, isRepainted)) continue;
    changed.push_back(row);
    flags |= held_[row].flags;
  }
  if (changed.empty()) return false;
  rows_.patch(uploader, changed, std::vector(changed.size(), ++revision_), offsetof(GpuMaterial, changedAt));
  return (flags & (MATERIAL_CUT_OUT | MATERIAL_TRANSPARENT)) != 0;
}

void MaterialStore::summarize() {
  if (std::ranges::none_of(held_, &Held::profile)) profiles_.clear();
  flags_ = opaqueFlags_ = forwardFlags_ = transparentFlags_ = 0;
  brightestEmission_ = 0;
  minRoughness_ = 1;
  for (const Held& held : held_) {
    const bool transparent = (held.flags & MATERIAL_TRANSPARENT) != 0;
    flags_ |= held.flags;
    (transparent ? transparentFlags_ : opaqueFlags_) |= held.flags;
    if (!transparent && (held.flags & MATERIAL_LAYERED) != 0) forwardFlags_ |= held.flags;
    if (!transparent) minRoughness_ = std::min(minRoughness_, held.minRoughness);
    brightestEmission_ = std::max(brightestEmission_, held.emission);
  }
}

}  // namespace kerare
