#include "world/cooking.hpp"

#include <algorithm>
#include <map>

#include "core/convert.hpp"
#include "core/parallel.hpp"
#include "scene/material.hpp"
#include "scene/scene_data.hpp"
#include "world/hierarchy_builder.hpp"
#include "world/layer_gaps.hpp"
#include "world/mesh_store.hpp"
#include "world/texture_packing.hpp"

namespace kerare {
namespace {

/// Replaces what each of these points to, on all cores, and once for all that share it.
template <typename Item, typename Replace>
void replaceShared(const std::vector<std::shared_ptr<const Item>*>& pointers, const Replace& replace) {
  std::map<const Item*, std::size_t> numbers;
  std::vector<std::shared_ptr<const Item>> items;
  for (const auto* pointer : pointers) {
    if (numbers.try_emplace(pointer->get(), items.size()).second) items.push_back(*pointer);
  }
  parallelFor(items.size(), [&](std::size_t i) { items[i] = replace(items[i]); });
  for (auto* pointer : pointers) *pointer = items[numbers[pointer->get()]];
}

LayerGaps findGapsWithin(const std::shared_ptr<const Model>& model) {
  SceneData scene;
  scene.addModel(model, dmat4(1));
  std::map<const Geometry*, std::size_t> users;
  std::vector<const Instance*> instances;
  scene.content().instances.forEach([&](uint, const Instance& instance) {
    if (++users[instance.geometry.get()] <= fewInstances && instance.geometry->topology == Topology::Triangles &&
        isFinite(instance.worldFromObject))
      instances.push_back(&instance);
  });
  return findLayerGaps(instances, scene.content().materials);
}

void prepareMeshes(Model& model, const LayerGaps& gaps) {
  std::vector<GeometryRef*> meshes;
  for (std::vector<Primitive>& mesh : model.meshes) {
    for (Primitive& primitive : mesh) meshes.push_back(&primitive.geometry);
  }
  replaceShared(meshes, [&](const GeometryRef& full) {
    const auto found = gaps.find(full.get());
    const float gap = found != gaps.end() ? found->second : std::numeric_limits<float>::infinity();
    if (suitsAHierarchy(*full, smallestPagedMesh)) return buildHierarchy(full, gap);
    Geometry whole = *full;
    whole.layerGap = gap;
    return std::make_shared<const Geometry>(std::move(whole));
  });
}

void prepareBitmaps(Model& model) {
  std::vector<std::shared_ptr<const Bitmap>*> bitmaps;
  std::map<const Bitmap*, std::vector<TextureUse>> uses;
  for (Material& material : model.materials) {
    for (uint role = 0; role < textureRoles.size(); ++role) {
      std::shared_ptr<const Bitmap>& bitmap = (material.*textureRoles[role].member).bitmap;
      if (!bitmap) continue;
      bitmaps.push_back(&bitmap);
      const TextureUse use = textureUseOf(material, role);
      if (std::ranges::count(uses[bitmap.get()], use) == 0) uses[bitmap.get()].push_back(use);
    }
  }
  replaceShared(bitmaps, [&](const std::shared_ptr<const Bitmap>& whole) {
    return std::make_shared<const Bitmap>(pageBitmap(whole, uses.at(whole.get())));
  });
}

}  // namespace

Model prepareForCooking(const std::shared_ptr<const Model>& model) {
  Model prepared = *model;
  prepareMeshes(prepared, findGapsWithin(model));
  prepareBitmaps(prepared);
  return prepared;
}

}  // namespace kerare
