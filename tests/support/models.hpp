#pragma once

#include "io/model_files.hpp"
#include "support/files.hpp"

namespace kerare::test {

inline Model modelFrom(const std::string& name, std::string_view content, const Scratch& folder = Scratch()) {
  return readModelFile(folder.write(name, content));
}

inline const Geometry& firstGeometry(const Model& model) { return *model.meshes.at(0).at(0).geometry; }
inline const Material& firstMaterial(const Model& model) {
  return model.materials.at(model.meshes.at(0).at(0).material);
}

/// The corners of all triangles in turn, where the nodes put them.
inline std::vector<dvec3> placedCorners(const Model& model) {
  std::vector<dvec3> corners;
  for (const Model::Node& node : model.nodes) {
    if (node.mesh == noIndex) continue;
    for (const Primitive& primitive : model.meshes[node.mesh]) {
      for (const uint index : primitive.geometry->indices)
        corners.emplace_back(node.local * dvec4(primitive.geometry->positions[index], 1));
    }
  }
  return corners;
}

}  // namespace kerare::test
