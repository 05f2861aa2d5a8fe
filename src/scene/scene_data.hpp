#pragma once

#include <span>

#include "scene/content.hpp"
#include "scene/model.hpp"

namespace kerare {

/// The hierarchy of nodes, which keeps the flat `Content` up to date. Arguments are trusted: the API checks them.
class SceneData {
 public:
  struct Node : NodeContent {
    uint parent = noIndex;
    std::vector<uint> children;
    dmat4 world{1};
    std::vector<uint> instances;  ///< copy by copy
    uint light = noIndex;
    std::vector<uint> ownedMaterials;  ///< a model's, which go with its root
  };

  [[nodiscard]] const Content& content() const { return content_; }
  [[nodiscard]] const Table<Node>& nodes() const { return nodes_; }

  uint addNode(NodeContent content, uint parent);
  void addMesh(uint node, std::span<const Primitive> primitives);
  void setLight(uint node, const Light& light);
  /// Returns the new node that holds the model.
  uint addModel(const Model& model, const dmat4& local);
  void setLocal(uint node, const dmat4& local);
  void removeNode(uint node);

  uint addMaterial(const Material& material);
  Material& editMaterial(uint material) { return content_.materials.edit(material); }
  [[nodiscard]] uint usersOf(uint material) const { return materialUsers_[material]; }
  void removeMaterial(uint material);

  void setEnvironment(const Environment& environment) { content_.chosenEnvironment = environment; }

  /// A node and all below it, each after its parent.
  [[nodiscard]] std::vector<uint> subtree(uint root) const;

 private:
  void place(uint node);

  Content content_;
  Table<Node> nodes_;
  Table<uint> materialUsers_;  // row for row with the materials
};

}  // namespace kerare
