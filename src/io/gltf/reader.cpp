#include "io/gltf/reader.hpp"

#include <algorithm>
#include <set>

#include "core/parallel.hpp"
#include "io/gltf/animations.hpp"
#include "io/gltf/material.hpp"
#include "io/gltf/nodes.hpp"
#include "io/gltf/primitive.hpp"
#include "io/gltf/skins.hpp"
#include "platform/paths.hpp"
#include "scene/material.hpp"

namespace kerare::gltf {
namespace {

constexpr auto knownExtensions = std::to_array<std::string_view>({"EXT_mesh_gpu_instancing",
                                                                  "EXT_meshopt_compression",
                                                                  "EXT_texture_webp",
                                                                  "KHR_animation_pointer",
                                                                  "KHR_draco_mesh_compression",
                                                                  "KHR_lights_punctual",
                                                                  "KHR_materials_anisotropy",
                                                                  "KHR_materials_clearcoat",
                                                                  "KHR_materials_diffuse_transmission",
                                                                  "KHR_materials_dispersion",
                                                                  "KHR_materials_emissive_strength",
                                                                  "KHR_materials_ior",
                                                                  "KHR_materials_iridescence",
                                                                  "KHR_materials_pbrSpecularGlossiness",
                                                                  "KHR_materials_sheen",
                                                                  "KHR_materials_specular",
                                                                  "KHR_materials_transmission",
                                                                  "KHR_materials_unlit",
                                                                  "KHR_materials_variants",
                                                                  "KHR_materials_volume",
                                                                  "KHR_mesh_quantization",
                                                                  "KHR_meshopt_compression",
                                                                  "KHR_node_visibility",
                                                                  "KHR_texture_basisu",
                                                                  "KHR_texture_transform",
                                                                  "MSFT_texture_dds"});

void checkExtensions(const Document& document) {
  for (const Json& required : document["extensionsRequired"].items()) {
    if (std::ranges::find(knownExtensions, required.text()) != knownExtensions.end()) continue;
    required.fail("the file requires {}, which Kerare lacks", required.text());
  }
}

/// One wish may be put to several files, so it is no error for a file that has no variants at all.
uint chooseVariant(const Document& document, const std::string& wish) {
  if (wish.empty()) return noIndex;
  const Json variants = document["extensions"]["KHR_materials_variants"]["variants"];
  if (variants.size() > 0) return findByNameOrIndex(variants, wish, "variant");
  document.warn({}, fmt::format("there is no variant '{}'; the file has none", wish));
  return noIndex;
}

Json materialOf(const Json& primitive, uint variant) {
  if (variant == noIndex) return primitive["material"];
  for (const Json& mapping : primitive["extensions"]["KHR_materials_variants"]["mappings"].items()) {
    for (const Json& listed : mapping["variants"].items()) {
      if (listed.count() == variant) return mapping["material"];
    }
  }
  return primitive["material"];
}

std::set<std::string_view> animatedPointers(const Document& document) {
  std::set<std::string_view> pointers;
  for (const Json& clip : document["animations"].items()) {
    for (const Json& channel : clip["channels"].items())
      pointers.insert(channel.follow("target/extensions/KHR_animation_pointer/pointer").text(""));
  }
  return pointers;
}

/// Reads the meshes that the nodes use, and the materials and pictures that those use.
/// Returns the model's index for each of those materials.
std::map<uint, uint> readMeshes(Document& document, Model& model, uint variant) {
  struct Job {
    Json source;
    uint mesh;
    Primitive primitive;
    bool animatesAnisotropy;
  };
  std::vector<Job> jobs;
  Textures textures(document);
  const std::set<std::string_view> animated = animatedPointers(document);
  std::map<uint, uint> materials;
  model.meshes.resize(document["meshes"].size());
  std::vector<bool> seen(model.meshes.size());
  for (const Model::Node& node : model.nodes) {
    if (node.mesh == noIndex || seen[node.mesh]) continue;
    seen[node.mesh] = true;
    for (const Json& source : document["meshes"].at(node.mesh)["primitives"].items()) {
      const Json chosen = materialOf(source, variant);
      const uint index = chosen ? chosen.indexInto(document["materials"]) : noIndex;
      const auto [material, added] = materials.try_emplace(index, model.materials.size());
      if (added) model.materials.push_back(readMaterial(document["materials"].at(index), textures));
      const auto strength = fmt::format("/materials/{}/extensions/KHR_materials_anisotropy/anisotropyStrength", index);
      jobs.push_back({source, node.mesh, {nullptr, material->second}, animated.contains(strength)});
    }
  }
  parallelFor(jobs.size() + 1, [&](std::size_t i) {
    if (i == jobs.size()) {
      textures.decode();
    } else {
      Material material = model.materials[jobs[i].primitive.material];
      // It needs tangents even if it starts from 0.
      if (jobs[i].animatesAnisotropy) material.anisotropyStrength = 1;
      jobs[i].primitive.geometry = readGeometry(document, jobs[i].source, material);
    }
  });
  for (const Job& job : jobs) {
    if (job.primitive.geometry) model.meshes[job.mesh].push_back(job.primitive);
  }
  for (Material& material : model.materials) {
    for (const TextureRole& role : textureRoles) {
      std::shared_ptr<const Bitmap>& bitmap = (material.*role.member).bitmap;
      if (bitmap && bitmap->rgba.empty()) bitmap = nullptr;
    }
  }
  return materials;
}

}  // namespace

Model readModel(ByteSpan file, const std::filesystem::path& path, const LoadOptions& options,
                std::size_t mostDecodedBytes) {
  return within(textOf(path), [&] {
    Document document(file, path, options.confine, mostDecodedBytes);
    checkExtensions(document);
    Model model{.name = textOf(path.stem())};
    const uint variant = chooseVariant(document, options.variant);
    const NodeIndices nodes = readNodes(document, options.scene, model.nodes);
    const std::map<uint, uint> materials = readMeshes(document, model, variant);
    readSkinsAndWeights(document, nodes, model);
    model.animation = readAnimation(document, Pointers(document, model, nodes, materials));
    model.files = document.files();
    return model;
  });
}

}  // namespace kerare::gltf
