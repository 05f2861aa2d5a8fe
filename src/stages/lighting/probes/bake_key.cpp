#include "stages/lighting/probes/bake_key.hpp"

#include <xxhash.h>

#include <algorithm>
#include <bit>

#include "core/convert.hpp"
#include "scene/cluster_hierarchy.hpp"
#include "scene/fields.hpp"
#include "scene/paged_bitmap.hpp"
#include "scene/shader.hpp"

namespace kerare {
namespace {

class Hash {
 public:
  template <typename... Values>
  Hash& add(const Values&... values) {
    (addOne(values), ...);
    return *this;
  }
  /// The members that this file names make the keys of stored bakes, and so can never change. Any later one that
  /// matters is marked `baked` in its table, and counts unless it has its default.
  template <typename Owner>
  Hash& addLaterFields(const Owner& owner) {
    const std::vector<double> changes = bakedChanges(fieldsOf<Owner>(), owner);
    return changes.empty() ? *this : add(changes);
  }
  [[nodiscard]] std::uint64_t value() const { return value_; }

 private:
  template <typename Value>
  void addOne(const std::vector<Value>& values) {
    value_ = XXH3_64bits_withSeed(values.data(), values.size() * sizeof(Value), value_ + 1);
  }
  template <typename Value>
  void addOne(const Value& value) {
    value_ = XXH3_64bits_withSeed(&value, sizeof value, value_);
  }
  /// Coarsely, so that the last bits of another machine's sine do not matter.
  void addOne(const dmat4& matrix) {
    for (int column = 0; column < 4; ++column) {
      const dvec3 axis(matrix[column]);
      const int exponent = std::ilogb(1.1 * maxComponent(glm::abs(axis)) + 1e-9) - (column < 3 ? 16 : 32);
      add(exponent, glm::round(axis * std::exp2(-exponent)) + 0.0);
    }
  }

  std::uint64_t value_ = 0;
};

std::uint64_t hashAsset(const Geometry& geometry) {
  if (geometry.hierarchy) return geometry.hierarchy->fingerprint;
  return Hash().add(geometry.positions, geometry.indices, geometry.uv0, geometry.uv1, geometry.colors).value();
}
std::uint64_t hashAsset(const Bitmap& bitmap) {
  if (const PagedBitmap* paged = pagesOf(bitmap)) return paged->fingerprint;
  return Hash().add(bitmap.width, bitmap.rgba).value();
}
std::uint64_t hashAsset(const Panorama& panorama) { return Hash().add(panorama.width, panorama.rgb).value(); }
std::uint64_t hashAsset(const LightProfile& profile) { return Hash().add(profile.width, profile.candela).value(); }
std::uint64_t hashAsset(const ProbeLayout& layout) { return Hash().add(layout.light, layout.reflections).value(); }

}  // namespace

template <typename Asset>
std::uint64_t BakeKeyMaker::hashOf(const std::shared_ptr<const Asset>& asset) {
  if (!asset) return 0;
  const auto [entry, isNew] = known_.try_emplace(asset);
  if (isNew) entry->second = hashAsset(*asset);
  return entry->second;
}

std::uint64_t BakeKeyMaker::hashOf(const Material& material) {
  Hash hash;
  hash.add(material.baseColor, material.alpha, material.metallic, material.roughness, material.emissive,
           material.emissiveStrength, material.alphaMode, material.alphaCutoff, material.doubleSided, material.unlit,
           material.transmission);
  for (const Texture* texture : {&material.baseColorTexture, &material.metallicRoughnessTexture,
                                 &material.emissiveTexture, &material.transmissionTexture})
    hash.add(hashOf(texture->bitmap), texture->wrapU, texture->wrapV, texture->uvSet, texture->offset,
             texture->rotation, texture->scale);
  for (const Layer& layer : material.layers) {
    hash.add(layer.baseColor, layer.metallic, layer.roughness, hashOf(layer.baseColorTexture), layer.size, layer.amount,
             hashOf(layer.maskTexture), layer.heights, layer.slopes, layer.heightBlend, layer.slopeBlend);
    hash.addLaterFields(layer);
  }
  if (const ShaderUse& shader = material.shader; shader.code) {
    hash.add(shader.code->fingerprint);
    for (const ShaderParameter& parameter : shader.code->parameters) {
      hash.add(valueOf(shader, parameter));
      if (const auto given = shader.textures.find(parameter.name); given != shader.textures.end())
        hash.add(hashOf(given->second.bitmap), given->second.wrapU, given->second.wrapV);
    }
  }
  return hash.addLaterFields(material).value();
}

std::uint64_t BakeKeyMaker::hashOf(const PlacedLight& placed) {
  const Light& light = placed.light;
  return Hash()
      .add(placed.worldFromLight, light.type, light.color, light.intensity, light.range, light.innerAngle,
           light.outerAngle, light.width, light.height, light.radius, light.angularSize, light.castsShadows,
           hashOf(light.profile), hashOf(light.projection))
      .addLaterFields(light)
      .value();
}

std::uint64_t BakeKeyMaker::keyOf(const Content& content, const BakeRecipe& recipe,
                                  const std::vector<uint>& openShells) {
  std::erase_if(known_, [](const auto& entry) { return entry.first.expired(); });
  std::vector<std::uint64_t> materials(content.materials.extent());
  content.materials.forEach([&](uint index, const Material& material) { materials[index] = hashOf(material); });

  // A sum, since the order in which things were added does not matter.
  std::uint64_t parts = 0;
  content.instances.forEach([&](uint row, const Instance& instance) {
    if (instance.moving || !instance.visible) return;
    Hash hash;
    hash.add(hashOf(instance.geometry), materials[instance.material], instance.worldFromObject,
             std::ranges::binary_search(openShells, row));
    if (content.materials[instance.material].shader.code) hash.add(instance.shaderValues);
    if (!instance.castsShadows) hash.add(false);
    if (instance.pose) {
      hash.add(instance.pose->weights);
      for (const glm::mat4x3& joint : instance.pose->joints) hash.add(dmat4(glm::dmat4x3(joint)));
    }
    parts += hash.value();
  });
  content.lights.forEach([&](uint, const PlacedLight& placed) { parts += placed.moving ? 0 : hashOf(placed); });
  const Environment environment = content.environment();
  const std::uint64_t panorama =
      environment.panorama == Environment::studio().panorama ? 1 : hashOf(environment.panorama);
  return Hash()
      .add(parts, panorama, environment.color, environment.rotation, hashOf(content.probes), recipe.count, recipe.rays,
           recipe.cubemaps, recipe.bounces, recipe.findsSun)
      .addLaterFields(environment)
      .value();
}

bool stillPartsDiffer(const Content& now, const Content& before) {
  return stillRowsDiffer(now.instances, before.instances) || stillRowsDiffer(now.lights, before.lights) ||
         !now.materials.changesSince(before.materials).empty() || now.environment() != before.environment() ||
         now.probes != before.probes;
}

}  // namespace kerare
