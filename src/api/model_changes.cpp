#include "api/model_changes.hpp"

#include "api/blame.hpp"
#include "api/outdoors_loader.hpp"
#include "api/shader_files.hpp"
#include "core/text.hpp"

namespace kerare {
namespace {

using Resolve = std::function<std::filesystem::path(const std::string&)>;

NodeId targetNode(const Scene& scene, NodeId model, const std::string& name) {
  if (name.empty()) return model;
  // The model's own node has the file's name, which its mesh often has too.
  for (const NodeId child : scene.describe(model).children) {
    if (const std::optional<NodeId> found = scene.findNode(name, child)) return *found;
  }
  failInput("the model has no node '{}'", name);
}

std::vector<MaterialId> targetMaterials(const Scene& scene, NodeId model, const std::string& name) {
  std::vector<MaterialId> ids = scene.materials(model);
  std::vector<std::string> names;
  std::erase_if(ids,
                [&](MaterialId id) { return !name.empty() && names.emplace_back(scene.material(id).name) != name; });
  if (ids.empty() && !name.empty())
    failInput("the model has no material '{}'{}", name,
              names.empty() ? "" : "; did you mean '" + nearestWord(name, names) + "'?");
  return ids;
}

void applyOverride(Scene& scene, NodeId model, const ModelChanges::Override& change, bool confine,
                   NamedBitmaps& bitmaps, const Resolve& resolve) {
  std::vector<Texture> textures;
  for (const ModelChanges::TextureFile& file : change.textures) {
    Texture& texture = textures.emplace_back();
    if (!file.name.empty()) onLine(file.line, [&] { texture.bitmap = bitmaps.open(file.name); });
    if (change.flipsV) texture = {.bitmap = texture.bitmap, .offset = {0, 1}, .scale = {1, -1}};
  }
  const std::vector<Layer> layers = loadLayers(change.layers, resolve);
  const ShaderUse shader = change.shader ? openShader(*change.shader, confine, bitmaps, resolve) : ShaderUse();
  onLine(change.target.line, [&] {
    for (const MaterialId id : targetMaterials(scene, model, change.target.name)) {
      Material material = scene.material(id);
      for (const auto& [field, value] : change.edits) field->set(material, value);
      for (std::size_t i = 0; i < textures.size(); ++i) material.*change.textures[i].slot = textures[i];
      for (Texture* detail : {&material.detailColorTexture, &material.detailNormalTexture}) {
        if (change.detailScale)
          detail->scale = {*change.detailScale, std::copysign(*change.detailScale, detail->scale[1])};
      }
      material.layers.insert(material.layers.end(), layers.begin(), layers.end());
      if (change.shader) material.shader = shader;
      scene.setMaterial(id, material);
    }
  });
}

}  // namespace

void applyModelChanges(Scene& scene, NodeId model, const ModelChanges& changes, bool confine, NamedBitmaps& bitmaps,
                       const Resolve& resolve) {
  for (const ModelChanges::Override& change : changes.materials)
    applyOverride(scene, model, change, confine, bitmaps, resolve);
  if (changes.shaderValues) scene.setShaderValues(model, *changes.shaderValues);
  for (const ModelChanges::Groomed& groomed : changes.hairs) {
    onLine(groomed.target.line, [&] {
      const NodeId node = targetNode(scene, model, groomed.target.name);
      Hair hair = groomed.hair;
      hair.strands =
          groomed.file.empty() ? scene.growStrands(node, groomed.growth) : readStrands(resolve(groomed.file), confine);
      scene.addHair(hair, groomed.transform, node);
    });
  }
  for (const ModelChanges::Draped& draped : changes.cloths)
    onLine(draped.target.line, [&] { scene.setCloth(targetNode(scene, model, draped.target.name), draped.cloth); });
  for (const ModelChanges::Capsule& capsule : changes.colliders)
    onLine(capsule.target.line, [&] {
      scene.addCollider(capsule.collider, capsule.transform, targetNode(scene, model, capsule.target.name));
    });
}

}  // namespace kerare
