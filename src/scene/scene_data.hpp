#pragma once

#include <map>
#include <span>

#include "kerare/node_path.hpp"
#include "kerare/posing.hpp"
#include "scene/content.hpp"
#include "scene/model.hpp"

namespace kerare {

class RayCaster;
std::shared_ptr<RayCaster> makeRayCaster();
class DisplacedMeshes;
std::shared_ptr<DisplacedMeshes> makeDisplacedMeshes();

/// The hierarchy of nodes, which keeps the flat `Content` up to date. Arguments are trusted: the API checks them.
class SceneData {
 public:
  /// A skin that is no model's.
  struct OwnSkin {
    struct Joint {
      uint node = noIndex;
      std::uint64_t identity = 0;  ///< the node's, which may have been removed
      dmat4 jointFromMesh{1};
    };
    std::vector<Joint> joints;
  };

  /// What few nodes have. All of it is the application's doing.
  struct Handiwork {
    std::optional<PoseOverride> override;
    std::optional<OwnSkin> skin;
    std::shared_ptr<const VertexEdits> edits;
    bool recomputeNormals = false;
    std::vector<uint> skinned;  ///< the nodes whose own skins may change when this one moves
    uint textureCamera = noIndex, mirror = noIndex;
    uint glass = noIndex;  ///< a mirror's material, which goes with it
    std::string className{};
    uint path = noIndex;
  };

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
    std::optional<std::uint16_t> ownLayers;
    std::uint16_t layers = 1;
    std::optional<bool> ownCastsShadows;
    bool castsShadows = true;
    std::shared_ptr<const Handiwork> handiwork;  ///< may be null
    PoseRef pose;
    uint model = noIndex;
    uint indexInModel = noIndex;  ///< `noIndex` for the node that holds the model

    [[nodiscard]] const Handiwork& byHand() const;
    /// With any override.
    [[nodiscard]] std::vector<float> shownWeights() const;
    /// Works out `local` from `parts` and any override.
    void compose();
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

  void setName(uint node, std::string name) { nodes_.edit(node).name = std::move(name); }
  void setClass(uint node, std::string name) { editHandiwork(node).className = std::move(name); }
  void setPath(uint node, const NodePath& path);
  [[nodiscard]] NodePath pathOf(uint node) const;
  void setParent(uint node, uint parent, bool keepsWorld);
  uint duplicate(uint root);
  void setLayers(uint node, uint layers);
  void setCastsShadows(uint node, bool casts);
  /// `replaced` may be `noIndex`, for any.
  void assignMaterial(uint root, uint material, uint replaced);
  void replaceMesh(uint node, const Primitive& primitive);

  void setPoseOverride(uint node, std::optional<PoseOverride> pose);
  /// Without `jointFromMesh`, the mesh is at rest as things are.
  void setSkin(uint node, std::span<const uint> joints, std::span<const dmat4> jointFromMesh);
  /// Of its own skin or of its model's; 0 without one.
  [[nodiscard]] std::size_t jointCount(uint node) const;
  void setWeights(uint node, std::span<const float> weights);
  void setVertices(uint node, std::size_t first, const MeshData& vertices);
  void setOwnRecomputeNormals(uint node, bool recompute);

  void setTextureCamera(uint node, std::shared_ptr<const CheckedTextureCamera> camera);
  void setMirror(uint node, const Mirror& mirror);
  LiveState& editLiveState(const std::shared_ptr<const Bitmap>& bitmap);
  Table<DebugLine>& editDebugLines() { return content_.debugLines; }

  /// What `castRay` keeps from call to call. Copies share it, and it has a lock of its own.
  [[nodiscard]] RayCaster& rayCaster() const { return *rayCaster_; }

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
  /// Also gives its meshes the tangents and the displacement that it may now need.
  void setMaterial(uint material, const Material& value);
  [[nodiscard]] uint usersOf(uint material) const { return materialUsers_[material]; }
  void removeMaterial(uint material);

  void setEnvironment(const Environment& environment) { content_.chosenEnvironment = environment; }
  void setOutdoors(std::shared_ptr<const Outdoors> outdoors) { content_.outdoors = std::move(outdoors); }
  void setPasses(std::shared_ptr<const std::vector<ShaderPass>> passes) { content_.passes = std::move(passes); }
  void setSections(std::vector<Section> sections) { content_.sections = std::move(sections); }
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

  Handiwork& editHandiwork(uint node);
  void removeMesh(uint node);
  void releaseMaterial(uint material);
  /// Gives the instance's mesh the tangents and the displacement that its material asks for.
  void fitToMaterial(uint instance, std::map<GeometryRef, GeometryRef>& remade);
  /// Shows a mesh as the instance's material displaces it.
  void showDisplaced(uint instance, const GeometryRef& mesh);
  void bindToScalp(PlacedHair& placed) const;
  /// From the joint's space to the node's.
  [[nodiscard]] dmat4 relative(uint node, uint joint) const;
  /// Poses a node's mesh, whether its model or the application has deformed it.
  void repose(uint node);
  void reposeStaleSkins();
  void placeViews(const Node& node);
  void removeViews(const Node& node);
  struct Copying;
  void copyNode(Copying& copying, uint source, uint parent);
  void copyParts(const Copying& copying, uint source);
  void copyHair(const Copying& copying, uint source);
  void copySkin(const Copying& copying, uint source);

  struct FollowedPath {
    uint node;
    NodePath path;
  };
  void followPaths();

  Content content_;
  Table<FollowedPath> paths_;
  Table<Node> nodes_;
  Table<PlacedModel> models_;
  Table<uint> materialUsers_;  // row for row with the materials
  std::vector<uint> staleSkins_;
  std::shared_ptr<RayCaster> rayCaster_ = makeRayCaster();
  std::shared_ptr<DisplacedMeshes> displaced_ = makeDisplacedMeshes();  // copies share it
};

}  // namespace kerare
