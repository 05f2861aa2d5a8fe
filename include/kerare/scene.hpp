#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "kerare/camera.hpp"
#include "kerare/characters.hpp"
#include "kerare/debug_line.hpp"
#include "kerare/effects.hpp"
#include "kerare/export.hpp"
#include "kerare/light.hpp"
#include "kerare/live_bitmaps.hpp"
#include "kerare/material.hpp"
#include "kerare/mesh.hpp"
#include "kerare/node_path.hpp"
#include "kerare/outdoors.hpp"
#include "kerare/posing.hpp"
#include "kerare/probes.hpp"
#include "kerare/section.hpp"
#include "kerare/ui.hpp"
#include "kerare/views.hpp"

namespace kerare {

/// Names a node of a scene: an object, a light, an effect or a group. Using one that was removed is an `Error`.
enum class NodeId : std::uint64_t { None = 0 };
/// Names a material of a scene.
enum class MaterialId : std::uint64_t { None = 0 };

/// How much a scene holds.
struct SceneStatistics {
  std::size_t nodes = 0, instances = 0, meshes = 0, materials = 0, textures = 0, lights = 0;
  std::size_t triangles = 0;        ///< of all instances
  std::size_t uniqueTriangles = 0;  ///< of all meshes
};

/// A node, as it is now.
struct NodeInfo {
  std::string name{};
  NodeId parent = NodeId::None;
  std::vector<NodeId> children{};
  std::size_t triangles = 0;  ///< of its own objects, without its children's
  bool hasLight = false;
  unsigned layers = 1;       ///< its own, or else its parent's
  bool castsShadows = true;  ///< the same
  std::string className{};   ///< its own
};

/// Which of its transforms a node keeps when it gets another parent.
enum class Keep { World, Local };

/// Where a model is placed, and which of its parts are read.
struct LoadOptions {
  Transform transform{};
  std::string scene{};    ///< the name or index of one of the file's scenes; empty for its default
  std::string variant{};  ///< the name or index of one of its material variants; empty for none
  bool confine = false;   ///< read nothing outside the file's own folder: for files that strangers sent
};

/// An animation that a file brought.
struct Clip {
  std::string name{};
  double duration = 0;  ///< seconds
};

/// A clip as it plays. At the scene's time t, it shows its own time `t * speed + offset`.
struct Playback {
  std::string clip{};  ///< its name, or else its index
  double weight = 1;   ///< weights that add up to less than 1 leave the rest to the unanimated value
  double speed = 1;
  double offset = 0;  ///< seconds
  bool loop = true;   ///< otherwise it holds its first and its last pose
};

/// What there is to draw. It knows no GPU. A copy takes constant time, and is independent of the original.
class KERARE_API Scene {
 public:
  Scene();
  Scene(const Scene& other);
  Scene& operator=(const Scene& other);
  ~Scene();

  /// Adds a model file of any format that Kerare reads, or `demo:NAME`, under one new node.
  /// If it fails, the scene is as it was. Loads of the same unchanged file share their geometry and bitmaps.
  NodeId load(const std::filesystem::path& path, const LoadOptions& options = {});

  /// The clips of a model, which is a node that `load` returned; without one, those of all models.
  [[nodiscard]] std::vector<Clip> clips(NodeId model = NodeId::None) const;
  /// Chooses what plays on a model. Several clips are blended, and none leaves it unanimated. Until this is called its
  /// first clip loops, or all of them do if no two animate the same thing.
  void play(NodeId model, const std::vector<Playback>& playbacks);
  /// Poses every model and effect. The result does not depend on the times that were set before.
  void setTime(double seconds);
  /// Seconds, as `setTime` last set them.
  [[nodiscard]] double time() const;
  /// Whether the skinned, morphed and edited meshes of a model or an object take their normals from their deformed
  /// faces. At first they do not.
  void setRecomputeNormals(NodeId model, bool recompute);
  /// Holds until it is set again, whatever the time. An empty one gives the node back to its clips.
  void setPoseOverride(NodeId node, const PoseOverride& pose);
  /// Binds an object's mesh to joints, which may be any nodes, and marks it as moving. A removed joint is at rest.
  void setSkin(NodeId object, const Skin& skin);
  /// One for each morph target of the object's mesh, with any override.
  [[nodiscard]] std::vector<float> morphWeights(NodeId object) const;
  /// Takes one for each morph target of the object's mesh.
  void setMorphWeights(NodeId object, const std::vector<float>& weights);

  /// A node that shows nothing, for others to hang from. Here and below, a transform is relative to the parent.
  NodeId addGroup(const Transform& transform = {}, NodeId parent = NodeId::None);
  /// A node that shows a mesh in a material.
  NodeId addObject(const Mesh& mesh, MaterialId material, const Transform& transform = {},
                   NodeId parent = NodeId::None);
  /// A node that gives light.
  NodeId addLight(const Light& light, const Transform& transform = {}, NodeId parent = NodeId::None);
  /// A white sun that lies in the given direction from the scene.
  NodeId addSun(const Vec3& towards, float lux);
  /// Fog, particles, a decal or wetness.
  NodeId addEffect(const Effect& effect, const Transform& transform = {}, NodeId parent = NodeId::None);
  /// Copies a node and all below it, under the same parent. Meshes and bitmaps are shared. A model's copy plays its own
  /// clips and has its own materials; a copy of a part of one keeps its pose.
  NodeId duplicate(NodeId node);
  /// Removes a node with all below it.
  void remove(NodeId node);
  /// The first node of this name, below `root` if that is given.
  [[nodiscard]] std::optional<NodeId> findNode(const std::string& name, NodeId root = NodeId::None) const;

  /// For `NodeId::None`, the children are the nodes that have no parent.
  [[nodiscard]] NodeInfo describe(NodeId node) const;

  /// The name that `findNode` and labels know it by.
  void setName(NodeId node, const std::string& name);
  /// In labels, a node with a class is one object together with all below it. An empty name takes the class away.
  void setClass(NodeId node, const std::string& name);
  /// The nodes within a model keep their parents, but anything can hang from them.
  void setParent(NodeId node, NodeId parent, Keep keep = Keep::World);

  /// Relative to the node's parent, with what clips and an override have made of it.
  [[nodiscard]] Transform transform(NodeId node) const;
  /// A shear, which comes of turning a node within an unevenly scaled one, is left out.
  [[nodiscard]] Transform worldTransform(NodeId node) const;
  /// Relative to the node's parent.
  void setTransform(NodeId node, const Transform& transform);
  /// Moves a node as the scene's time passes, and marks it as moving. A path without keys leaves it where it is.
  void setPath(NodeId node, const NodePath& path);
  /// What `setPath` gave the node. It has no keys if the node follows no path.
  [[nodiscard]] NodePath path(NodeId node) const;
  /// Hides or shows the objects, lights and effects of a node and of all below it.
  void setVisible(NodeId node, bool visible);
  /// Says that a node and all below it will move or change, as what a clip plays on does. Such things take baked light
  /// but add nothing to it, and so never call for a new bake.
  void setMoving(NodeId node, bool moving);
  /// The light that a node has now.
  [[nodiscard]] Light light(NodeId node) const;
  /// Replaces the light of a node that has one.
  void setLight(NodeId node, const Light& light);
  /// Nothing for a node that has no effect.
  [[nodiscard]] std::optional<Effect> effect(NodeId node) const;
  /// Replaces the effect of a node that has one.
  void setEffect(NodeId node, const Effect& effect);
  /// A decal marks the objects whose mask shares a bit with its own. A node has its parent's mask until it is given
  /// one, and without a parent 1.
  void setDecalLayers(NodeId node, unsigned layers);
  /// Shots, texture cameras, mirrors, lights and rays see the things whose mask shares a bit with their own. A node has
  /// its parent's mask until it is given one, and without a parent 1. What a view does not see still casts shadows.
  void setLayers(NodeId node, unsigned layers);
  /// Of a node's objects, and of those below it that have not been told otherwise.
  void setCastsShadows(NodeId node, bool casts);

  /// Gives the objects of a node and of all below it a material: all of them, or only those that have `replaced`.
  void assignMaterial(NodeId node, MaterialId material, MaterialId replaced = MaterialId::None);
  /// Replaces all that an object shows with one mesh, which has the first of its materials.
  void setMesh(NodeId object, const Mesh& mesh);
  /// Overwrites vertices of an object whose mesh is `editable`, from number `first` on, and marks it as moving. Of
  /// `vertices` it takes positions, normals, tangents, `uv0` and colours; what is empty stays as it is.
  void setVertices(NodeId object, std::size_t first, const MeshData& vertices);
  /// Overwrites a rectangle of a bitmap from `makeCanvas`, in this scene alone. `x` and `y` are its top left texel.
  void setTexels(const std::shared_ptr<const Bitmap>& canvas, unsigned x, unsigned y, const Bitmap& texels);
  /// Until this is called, a bitmap from `loadVideo` loops from time 0.
  void playVideo(const std::shared_ptr<const Bitmap>& video, const VideoPlayback& playback);

  /// While its node is hidden, it draws nothing, and its texture keeps the last picture.
  NodeId addTextureCamera(const TextureCamera& camera, const Transform& transform = {}, NodeId parent = NodeId::None);
  /// It is an `Error` if the node has no texture camera.
  [[nodiscard]] TextureCamera textureCamera(NodeId node) const;
  /// Its width and height cannot change.
  void setTextureCamera(NodeId node, const TextureCamera& camera);
  /// What a texture camera draws into, for materials, sprites and whatever else takes a bitmap.
  [[nodiscard]] std::shared_ptr<const Bitmap> textureOf(NodeId camera) const;

  /// A flat mirror, which reflects by a view of its own.
  NodeId addMirror(const Mirror& mirror, const Transform& transform = {}, NodeId parent = NodeId::None);
  /// It is an `Error` if the node has no mirror.
  [[nodiscard]] Mirror mirror(NodeId node) const;
  /// Replaces the mirror of a node that has one.
  void setMirror(NodeId node, const Mirror& mirror);

  /// It stays until the lines are cleared.
  void addDebugLine(const DebugLine& line);
  /// Removes all the lines that `addDebugLine` has added.
  void clearDebugLines();

  /// Its strands' roots move with the new node, which may hang from a joint, or with the skin of `parent`.
  NodeId addHair(const Hair& hair, const Transform& transform = {}, NodeId parent = NodeId::None);
  /// It is an `Error` if the node has no hair.
  [[nodiscard]] Hair hair(NodeId node) const;
  /// Replaces the hair of a node that has some.
  void setHair(NodeId node, const Hair& hair);
  /// Strands on the meshes of a node and of all below it, in that node's space.
  [[nodiscard]] std::shared_ptr<const Strands> growStrands(NodeId node, const Growth& growth) const;
  /// Makes cloth of the meshes of a node and of all below it. Hair and cloth move as the scene's time does.
  void setCloth(NodeId node, const Cloth& cloth);
  /// A shape that hair and cloth stay out of.
  NodeId addCollider(const Collider& collider, const Transform& transform = {}, NodeId parent = NodeId::None);

  /// Its node places a panel in the world, and hides or removes either kind.
  NodeId addUi(const UiLayer& layer, const Transform& transform = {}, NodeId parent = NodeId::None);
  /// The widgets of a node. It is an `Error` if the node has no layer of them.
  [[nodiscard]] UiLayer ui(NodeId node) const;
  /// Gives a node this layer of widgets, in place of any that it has.
  void setUi(NodeId node, const UiLayer& layer);

  /// The air between a room's walls. What is in it is drawn only through open portals, and its lamps stay within it.
  NodeId addRoom(const Bounds& box, NodeId parent = NodeId::None);
  /// A box that fills an opening. It joins the rooms that it touches, or one room and the outside. Hiding it closes it.
  NodeId addPortal(const Bounds& box, NodeId parent = NodeId::None);

  /// Any number of objects can then have it.
  MaterialId addMaterial(const Material& material);
  /// The first of this name.
  [[nodiscard]] std::optional<MaterialId> findMaterial(const std::string& name) const;
  /// Those of the meshes of a node and of all below it.
  [[nodiscard]] std::vector<MaterialId> materials(NodeId node) const;
  /// A copy of the material, which you can change and give to `setMaterial`.
  [[nodiscard]] Material material(MaterialId id) const;
  /// All objects that have it change.
  void setMaterial(MaterialId id, const Material& material);
  /// It is an `Error` to remove one that an object still has.
  void remove(MaterialId id);

  /// What shaders read as `values` on the objects that a node and all below it have now. At first they are zeros.
  void setShaderValues(NodeId node, const std::array<float, 4>& values);
  /// Those at one place of the frame run in this order.
  void setPasses(const std::vector<ShaderPass>& passes);
  /// What `setPasses` last set.
  [[nodiscard]] std::vector<ShaderPass> passes() const;
  /// The files of the shaders that its materials, effects and passes have.
  [[nodiscard]] std::vector<std::filesystem::path> shaderFiles() const;
  /// Reads those files again, and returns how many have changed. After an `Error`, all shaders are as they were.
  /// The free function of this name is for the renderer's built-in shaders.
  unsigned reloadShaders();

  /// Until it is set: the studio, or none if the scene has lights.
  [[nodiscard]] Environment environment() const;
  /// The light from far away, which is also the background.
  void setEnvironment(const Environment& environment);

  /// Where light is baked.
  void setProbes(const ProbeLayout& layout);
  /// What any of them cuts away is gone from pictures, data layers and `castRay`, but not from `bounds`.
  void setSections(const std::vector<Section>& sections);
  /// What `setSections` last set.
  [[nodiscard]] std::vector<Section> sections() const;
  /// The terrain, its vegetation and the waters. They belong to no node.
  [[nodiscard]] Outdoors outdoors() const;
  /// Replaces the terrain, the vegetation, the waters and the wind all at once.
  void setOutdoors(const Outdoors& outdoors);

  /// The cameras that files brought, where they are now.
  [[nodiscard]] std::vector<Camera> cameras() const;
  /// A camera that shows the whole scene from the front right and above. `aspect` is width over height.
  /// A demo that is meant to be seen from within gives its own camera instead. `frameScene` has more choices.
  [[nodiscard]] Camera frame(double aspect, double fov = Camera().fov) const;

  /// Around all that the scene shows.
  [[nodiscard]] Bounds bounds() const;
  /// Around the objects of a node and of all below it. Without any, the node's own place.
  [[nodiscard]] Bounds bounds(NodeId node) const;
  /// Counts what it holds now.
  [[nodiscard]] SceneStatistics statistics() const;

 private:
  friend struct Internals;
  std::unique_ptr<class SceneData> data_;
};

/// The names that `Scene::load` takes after `demo:`.
KERARE_API std::vector<std::string> demoNames();

/// The rotation that turns -Z towards `direction` and keeps +Y up.
KERARE_API Quat facing(const Vec3& direction);

}  // namespace kerare
