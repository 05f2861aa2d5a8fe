#include "renderer/clay.hpp"

#include "core/convert.hpp"
#include "scene/cluster_hierarchy.hpp"
#include "scene/paged_bitmap.hpp"
#include "scene/plant.hpp"
#include "scene/shader.hpp"

namespace kerare {
namespace {

/// Makes `made` follow `now` as it did `given`, with `change` applied to the rows that it `concerns`.
template <typename Row, typename Concerns, typename Change>
void deriveRows(const Table<Row>& now, Table<Row>& given, Table<Row>& made, const Concerns& concerns,
                const Change& change) {
  const std::vector<uint> changes = now.changesSince(given);
  if (changes.empty()) return;
  Table<Row> next = now;
  now.forEach([&](uint index, const Row& row) {
    if (!concerns(index, row)) return;
    if (std::ranges::binary_search(changes, index)) {
      change(next.edit(index));
    } else {
      next.adopt(index, made);
    }
  });
  given = now;
  made = next;
}

/// One copy serves all that share the original.
template <typename Asset, typename Make>
std::shared_ptr<const Asset> sharedCopy(std::map<std::shared_ptr<const Asset>, std::weak_ptr<const Asset>>& copies,
                                        const std::shared_ptr<const Asset>& original, const Make& make) {
  std::shared_ptr<const Asset> copy = copies[original].lock();
  if (!copy) copies[original] = copy = std::make_shared<const Asset>(make());
  return copy;
}

Bitmap alphaAloneOf(const Bitmap& bitmap) {
  Bitmap white{bitmap.width, bitmap.height, bitmap.rgba};
  for (std::size_t i = 0; i < white.rgba.size(); i += 4) std::fill_n(&white.rgba[i], 3, 255);
  return white;
}

Geometry alphaAloneOf(const GeometryRef& geometry) {
  Geometry white = *inFullDetail(geometry);
  for (vec4& color : white.colors) color = {1, 1, 1, color.a};
  return white;
}

Plant alphaAloneOf(Plant plant) {
  for (Plant::Part& part : plant.parts) part.geometry = std::make_shared<const Geometry>(alphaAloneOf(part.geometry));
  return plant;
}

}  // namespace

Material ClayModel::clayOf(const Material& material) {
  Material clay{.name = material.name,
                .baseColor = toColor(settings_.color),
                .alpha = material.alpha,
                .roughness = 0.9F,
                .emissive = material.emissive,
                .emissiveStrength = material.emissiveStrength,
                .normalScale = material.normalScale,
                .occlusionStrength = material.occlusionStrength,
                .alphaMode = material.alphaMode,
                .alphaCutoff = material.alphaCutoff,
                .doubleSided = material.doubleSided,
                .normalTexture = material.normalTexture,
                .occlusionTexture = material.occlusionTexture,
                .emissiveTexture = material.emissiveTexture,
                .translucency = material.translucency,
                .heightTexture = material.heightTexture,
                .heightDepth = material.heightDepth,
                // The scene has displaced the mesh already, and this only keeps the relief off.
                .displacement = material.displacement};
  if (const auto& bitmap = material.baseColorTexture.bitmap; bitmap && clay.alphaMode != Material::AlphaMode::Opaque) {
    clay.baseColorTexture = material.baseColorTexture;
    clay.baseColorTexture.bitmap =
        sharedCopy(whiteBitmaps_, bitmap, [&] { return alphaAloneOf(inFullDetail(*bitmap)); });
  }
  if (material.transmission > 0 && !material.unlit) {
    clay.baseColor = {1, 1, 1};
    clay.roughness = material.roughness;
    clay.metallicRoughnessTexture = material.metallicRoughnessTexture;
    clay.ior = material.ior;
    clay.transmission = material.transmission;
    clay.transmissionTexture = material.transmissionTexture;
    clay.thickness = material.thickness;
    clay.thicknessTexture = material.thicknessTexture;
  }
  if (hasFunction(material.shader, ShaderFunction::Vertex) || shaderChangesCoverage(material))
    clay.shader = material.shader;
  return clay;
}

void ClayModel::dropVertexColors(Table<Instance>& instances) {
  const auto isColored = [](uint, const Instance& instance) {
    return !instance.procedural && !instance.geometry->colors.empty();
  };
  deriveRows(instances, givenInstances_, madeInstances_, isColored, [&](Instance& instance) {
    instance.geometry = sharedCopy(whiteMeshes_, instance.geometry, [&] { return alphaAloneOf(instance.geometry); });
  });
  instances = madeInstances_;
}

Content ClayModel::withWhitePlants(Content content, const ClaySettings& settings) {
  if (settings != settings_) *this = {};
  settings_ = settings;
  if (!settings.enabled || !content.outdoors) return content;
  if (content.outdoors != givenOutdoors_) {
    Outdoors white = *content.outdoors;
    for (Vegetation& vegetation : white.vegetation) {
      vegetation.plant = sharedCopy(whitePlants_, vegetation.plant, [&] { return alphaAloneOf(*vegetation.plant); });
      vegetation.variation = 0;
    }
    madeOutdoors_ = std::make_shared<const Outdoors>(std::move(white));
    givenOutdoors_ = content.outdoors;
  }
  content.outdoors = madeOutdoors_;
  return content;
}

Content ClayModel::apply(Content content, const ClaySettings& settings, const std::vector<uint>& spared) {
  if (!settings.enabled) return content;
  deriveRows(
      content.materials, givenMaterials_, madeMaterials_,
      [&](uint row, const Material&) { return std::ranges::count(spared, row) == 0; },
      [&](Material& material) { material = clayOf(material); });
  content.materials = madeMaterials_;
  dropVertexColors(content.instances);
  content.effects.tables[Effect(Decal()).index()] = {};
  const auto isUnused = [](const auto& entry) { return entry.second.expired(); };
  std::erase_if(whiteBitmaps_, isUnused);
  std::erase_if(whiteMeshes_, isUnused);
  std::erase_if(whitePlants_, isUnused);
  return content;
}

}  // namespace kerare
