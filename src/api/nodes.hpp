// What the parts of `Scene` share.
#pragma once

#include "api/checks.hpp"
#include "api/ids.hpp"
#include "scene/scene_data.hpp"

namespace kerare {

inline uint parentIndex(const SceneData& data, NodeId parent) {
  return parent == NodeId::None ? noIndex : indexOf(data.nodes(), parent);
}

inline uint addNode(SceneData& data, const Transform& transform, NodeId parent) {
  return data.addNode({.local = checkedMatrix(transform), .parts = transform}, parentIndex(data, parent));
}

/// A node that shows a mesh.
inline uint objectIndex(const SceneData& data, NodeId object) {
  const uint node = indexOf(data.nodes(), object);
  if (data.nodes()[node].instances.empty()) failUsage("the node '{}' has no mesh of its own", data.nodes()[node].name);
  return node;
}

/// From a file or a demo, unless it is still in memory.
std::shared_ptr<const Model> readSharedModel(const std::filesystem::path& path, const LoadOptions& options);
/// If it fails, the scene is as it was.
NodeId addModel(SceneData& data, const std::shared_ptr<const Model>& model, const std::filesystem::path& path,
                const Transform& transform);

}  // namespace kerare
