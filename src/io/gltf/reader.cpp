#include "io/gltf/reader.hpp"

#include <algorithm>

#include "core/parallel.hpp"
#include "io/gltf/material.hpp"
#include "io/gltf/nodes.hpp"
#include "io/gltf/primitive.hpp"

namespace kerare::gltf {
namespace {

constexpr std::array<std::string_view, 9> knownExtensions{
    "EXT_mesh_gpu_instancing",    "EXT_meshopt_compression", "EXT_texture_webp",
    "KHR_draco_mesh_compression", "KHR_lights_punctual",     "KHR_materials_emissive_strength",
    "KHR_mesh_quantization",      "KHR_texture_basisu",      "KHR_texture_transform"};

void checkExtensions(const Document& document) {
  for (const Json& required : document["extensionsRequired"].items()) {
    if (std::ranges::find(knownExtensions, required.text()) != knownExtensions.end()) continue;
    if (!required.text().starts_with("KHR_materials_"))
      required.fail("the file requires {}, which Kerare lacks", required.text());
    document.warn(required, fmt::format("{} is not drawn", required.text()));
  }
}

/// Reads the meshes that the nodes use, and the materials and pictures that those use.
void readMeshes(Document& document, Model& model) {
  struct Job {
    Json source;
    uint mesh;
    Primitive primitive;
  };
  std::vector<Job> jobs;
  Textures textures(document);
  std::map<uint, uint> materials;
  model.meshes.resize(document["meshes"].size());
  std::vector<bool> seen(model.meshes.size());
  for (const Model::Node& node : model.nodes) {
    if (node.mesh == noIndex || seen[node.mesh]) continue;
    seen[node.mesh] = true;
    for (const Json& source : document["meshes"].at(node.mesh)["primitives"].items()) {
      const uint index = source["material"] ? source["material"].indexInto(document["materials"]) : noIndex;
      const auto [material, added] = materials.try_emplace(index, model.materials.size());
      if (added) model.materials.push_back(readMaterial(document["materials"].at(index), textures));
      jobs.push_back({source, node.mesh, {nullptr, material->second}});
    }
  }
  parallelFor(jobs.size() + 1, [&](std::size_t i) {
    if (i == jobs.size()) {
      textures.decode();
    } else {
      jobs[i].primitive.geometry = readGeometry(document, jobs[i].source, model.materials[jobs[i].primitive.material]);
    }
  });
  for (const Job& job : jobs) {
    if (job.primitive.geometry) model.meshes[job.mesh].push_back(job.primitive);
  }
}

}  // namespace

Model readModel(ByteSpan file, const std::filesystem::path& path) {
  return within(path.string(), [&] {
    Document document(file, path);
    checkExtensions(document);
    Model model{.name = path.stem().string(), .nodes = readNodes(document)};
    readMeshes(document, model);
    return model;
  });
}

}  // namespace kerare::gltf
