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
    bool shown = true;            ///< it and all above it are visible
    bool markedMoving = false;
    bool animated = false;  ///< a clip that plays changes it
    bool moving = false;    ///< it or one above it is either
    uint light = noIndex;
    std::shared_ptr<const Light> hiddenLight;  ///< where its light waits while it is not shown
    uint hair = noIndex, collider = noIndex, space = noIndex;
    std::vector<uint> cloths;
    uint effectRow = noIndex, uiRow = noIndex;
    std::optional<uint> ownDecalLayers;
    uint decalLayers = 1;  ///< its own, or else its parent's
    PoseRef pose;
    uint model = noIndex;
    uint indexInModel = noIndex;  ///< `noIndex` for the node that holds the model
  };

  struct PlacedModel {
    std::shared_ptr<const Model> source;
    uint root = noIndex;
    std::vector<uint> nodes;      ///< the scene's for each of the source's; `noIndex` once it is removed
    std::vector<uint> materials;  ///< they go with the root
    std::vector<Playing> playing;
    bool deforms = false;
    bool recomputeNormals = false;
  };

  [[nodiscard]] const Content& content() const { return content_; }
  [[nodiscard]] const Table<Node>& nodes() const { return nodes_; }
  [[nodiscard]] const Table<PlacedModel>& models() const { return models_; }
  [[nodiscard]] double time() const { return content_.time; }

  uint addNode(NodeContent content, uint parent);
  void addMesh(uint node, std::span<const Primitive> primitives);
  void setLight(uint node, const Light& light);
  /// Null if the node has none.
  [[nodiscard]] const Light* lightOf(uint node) const;
  void setTransform(uint node, const Transform& transform);
  void setVisible(uint node, bool visible);
  void setMoving(uint node, bool moving);
  void setHair(uint node, const Hair& hair);
  void setCloth(uint node, const Cloth& cloth);
  void setCollider(uint node, const Collider& collider);
  void setSpace(uint node, const PlacedSpace& space);
  void removeNode(uint node);

  /// It is an error if one more of its kind would be over the limit.
  void checkRoomFor(const Effect& effect) const;
  void setEffect(uint node, EffectRef effect);
  void setDecalLayers(uint node, uint layers);
  void setUi(uint node, UiRef layer);

  /// Returns the new node that holds the model, which is posed at the scene's time.
  uint addModel(std::shared_ptr<const Model> model, const dmat4& local);
  void play(uint model, std::vector<Playing> playing);
  void setTime(double time);
  void setRecomputeNormals(uint model, bool recompute);

  uint addMaterial(const Material& material);
  Material& editMaterial(uint material) { return content_.materials.edit(material); }
  /// Also gives its meshes the tangents that it may now need.
  void setMaterial(uint material, const Material& value);
  [[nodiscard]] uint usersOf(uint material) const { return materialUsers_[material]; }
  void removeMaterial(uint material);

  void setEnvironment(const Environment& environment) { content_.chosenEnvironment = environment; }
  void setOutdoors(std::shared_ptr<const Outdoors> outdoors) { content_.outdoors = std::move(outdoors); }
  void setPasses(std::shared_ptr<const std::vector<ShaderPass>> passes) { content_.passes = std::move(passes); }
  void setShaderValues(uint node, vec4 values);
  void setProbes(std::shared_ptr<const ProbeLayout> layout) { content_.probes = std::move(layout); }

  /// A node and all below it, each after its parent.
  [[nodiscard]] std::vector<uint> subtree(uint root) const;

 private:
  void place(uint node);
  void placeLight(Node& node);
  void placeEffect(uint node);
  void removeEffectRow(Node& node);
  void placeUi(uint node);
  void placeSubtree(uint root);
  void addParts(uint node, const CharacterParts& parts);
  void placeParts(const Node& node);
  void removeCloths(const Node& node);
  void removeParts(const Node& node);

  bool setProperty(const PlacedModel& model, const Property& property, Property::Values values);
  bool animate(const PlacedModel& model, const std::vector<std::vector<double>>& values);
  void markAnimated(const PlacedModel& model);
  void deform(const PlacedModel& model);
  void setPose(uint node, Pose pose);

  Content content_;
  Table<Node> nodes_;
  Table<PlacedModel> models_;
  Table<uint> materialUsers_;  // row for row with the materials
};

}  // namespace kerare
