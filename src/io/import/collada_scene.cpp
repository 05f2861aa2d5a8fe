#include "io/import/collada_scene.hpp"

#include "core/error.hpp"
#include "core/limits.hpp"
#include "io/import/collada_attachments.hpp"
#include "io/import/collada_materials.hpp"
#include "io/import/collada_primitive.hpp"

namespace kerare {
namespace {

std::array<float, 16> columnsOf(const aiMatrix4x4& matrix) {
  std::array<float, 16> numbers{};
  for (unsigned i = 0; i < 16; ++i) numbers[i] = matrix[i % 4][i / 4];
  return numbers;
}

class ColladaScene {
 public:
  ColladaScene(const aiScene& scene, const ColladaDocument& document) : scene_(scene), document_(document) {}

  std::string write() {
    addColladaMaterials(scene_, document_, glb_);
    addNode(*scene_.mRootNode, 1);
    for (const auto& [source, node] : holders_) addMeshes(*source, node);
    if (!glb_.json.contains("meshes") && !glb_.json.contains("cameras") && !glb_.json.contains("extensions"))
      failInput("the file holds no geometry");
    for (const aiAnimation* animation : std::span(scene_.mAnimations, scene_.mNumAnimations)) addAnimation(*animation);
    for (const auto& [node, morph] : morphed_) addMorphing(node, *morph);
    document_.addOmissions(glb_);
    return glb_.finish();
  }

 private:
  /// The meshes of one geometry, with the bones of its skin. Null stands for the node itself.
  struct Shared {
    std::size_t mesh = 0;
    std::vector<const aiBone*> bones;
  };

  std::size_t addChild(std::size_t parent, OutputJson node) {
    const std::size_t child = glb_.append("nodes", std::move(node));
    glb_.json["nodes"][parent]["children"].push_back(child);
    return child;
  }

  std::size_t addNode(const aiNode& source, std::size_t depth) {
    if (depth > limits::nodeDepth) failInput("nodes are nested more than {} deep", limits::nodeDepth);
    const pugi::xml_node element = depth > 1 ? document_.find(source.mName.C_Str()) : pugi::xml_node();
    OutputJson matrix = columnsOf(source.mTransformation);
    if (const auto exact = ColladaDocument::translationOf(element)) {
      for (uint axis = 0; axis < 3; ++axis) matrix[12 + axis] = (*exact)[static_cast<int>(axis)];
    }
    const std::size_t node =
        glb_.append("nodes", {{"name", element.attribute("name").as_string(source.mName.C_Str())}, {"matrix", matrix}});
    nodes_.emplace(source.mName.C_Str(), node);
    holders_.emplace_back(&source, node);
    for (OutputJson& attachment : attachmentsOf(element, document_, glb_)) addChild(node, std::move(attachment));
    for (const aiNode* child : std::span(source.mChildren, source.mNumChildren)) {
      if (std::string_view(child->mName.C_Str()).starts_with(ColladaDocument::targetPrefix)) continue;
      const std::size_t added = addNode(*child, depth + 1);
      glb_.json["nodes"][node]["children"].push_back(added);
    }
    return node;
  }

  void addTargets(const ColladaDocument::Morph& morph, const std::vector<const aiMesh*>& parts, OutputJson& mesh) {
    mesh["weights"] = morph.weights;
    for (const std::string& target : morph.targets) {
      const aiNode* holder = scene_.mRootNode->FindNode(target.c_str());
      if (holder == nullptr || holder->mNumMeshes != parts.size()) failInput("a morph target does not fit its mesh");
      for (std::size_t i = 0; i < parts.size(); ++i) {
        const aiMesh& shape = *scene_.mMeshes[holder->mMeshes[i]];
        mesh["primitives"][i]["targets"].push_back(targetOf(*parts[i], shape, morph.relative, glb_));
      }
    }
  }

  const Shared& sharedMesh(const std::vector<const aiMesh*>& parts) {
    const auto [known, isNew] = meshes_.try_emplace(parts);
    Shared& shared = known->second;
    if (!isNew) return shared;
    std::map<std::string, std::uint32_t> joints;
    const auto jointOf = [&](const aiBone* bone) {
      const auto [joint, added] = joints.try_emplace(bone != nullptr ? bone->mName.C_Str() : "", shared.bones.size());
      if (added) shared.bones.push_back(bone);
      return joint->second;
    };
    OutputJson mesh;
    for (const aiMesh* part : parts) mesh["primitives"].push_back(primitiveOf(*part, jointOf, glb_));
    if (const auto* morph = document_.morphOf(parts[0]->mName.C_Str())) addTargets(*morph, parts, mesh);
    shared.mesh = glb_.append("meshes", mesh);
    return shared;
  }

  /// Assimp's matrices of bones end in the bind shape. This goes after them, and puts that into the world.
  [[nodiscard]] aiMatrix4x4 bindCorrectionOf(const aiNode& source) const {
    const auto rows = document_.localBindShapeOf(document_.find(source.mName.C_Str()));
    if (!rows) return {};
    aiMatrix4x4 local;
    for (unsigned i = 0; i < 16; ++i) local[i / 4][i % 4] = static_cast<float>((*rows)[i]);
    aiMatrix4x4 world = local;
    for (const aiNode* above = source.mParent; above != nullptr && above->mParent != nullptr; above = above->mParent)
      world = above->mTransformation * world;
    return local.Inverse() * world;
  }

  std::size_t addSkin(const std::vector<const aiBone*>& bones, std::size_t node, const aiMatrix4x4& correction) {
    std::vector<std::size_t> joints;
    std::vector<float> matrices;
    for (const aiBone* bone : bones) {
      const auto found = bone != nullptr ? nodes_.find(bone->mName.C_Str()) : nodes_.end();
      const bool inScene = found != nodes_.end();
      if (bone != nullptr && !inScene) glb_.omit("bones outside the scene");
      joints.push_back(inScene ? found->second : node);
      std::ranges::copy(columnsOf(inScene ? bone->mOffsetMatrix * correction : aiMatrix4x4()),
                        std::back_inserter(matrices));
    }
    return glb_.append("skins", {{"joints", joints}, {"inverseBindMatrices", glb_.addFloats(matrices, 16)}});
  }

  void addMeshes(const aiNode& source, std::size_t holder) {
    std::map<std::string, std::vector<const aiMesh*>> geometries;
    for (const unsigned index : std::span(source.mMeshes, source.mNumMeshes)) {
      const aiMesh* mesh = scene_.mMeshes[index];
      if (mesh->HasFaces()) geometries[mesh->mName.C_Str()].push_back(mesh);
    }
    for (const auto& [geometry, parts] : geometries) {
      const dvec3 offset = document_.offsetOf(geometry);
      const std::size_t node = geometries.size() == 1 && offset == dvec3(0)
                                   ? holder
                                   : addChild(holder, {{"translation", {offset.x, offset.y, offset.z}}});
      const Shared& shared = sharedMesh(parts);
      glb_.json["nodes"][node]["mesh"] = shared.mesh;
      if (!shared.bones.empty())
        glb_.json["nodes"][node]["skin"] = addSkin(shared.bones, node, bindCorrectionOf(source));
      if (const auto* morph = document_.morphOf(geometry)) morphed_.emplace_back(node, morph);
    }
  }

  void addCurve(const OutputJson& target, std::span<const float> seconds, std::span<const float> values) {
    OutputJson& clip = glb_.json["animations"].back();
    clip["channels"].push_back({{"sampler", clip["samplers"].size()}, {"target", target}});
    clip["samplers"].push_back({{"input", glb_.addFloats(seconds, 1)}, {"output", glb_.addFloats(values, 1)}});
  }

  /// `append` adds a key's numbers to a list.
  template <typename Key, typename Append>
  void addChannel(std::size_t node, const char* path, std::span<Key> keys, const Append& append) {
    if (keys.empty()) return;
    std::vector<float> times;
    std::vector<float> values;
    for (const Key& key : keys) {
      times.push_back(static_cast<float>(key.mTime / ticksPerSecond_));
      append(key, values);
    }
    addCurve({{"node", node}, {"path", path}}, times, values);
  }

  void addMotion(const aiNodeAnim& motion, std::size_t node) {
    const auto vector = [](const aiVectorKey& key, std::vector<float>& values) {
      values.insert(values.end(), {key.mValue.x, key.mValue.y, key.mValue.z});
    };
    const auto rotation = [](const aiQuatKey& key, std::vector<float>& values) {
      values.insert(values.end(), {key.mValue.x, key.mValue.y, key.mValue.z, key.mValue.w});
    };
    addChannel(node, "translation", std::span(motion.mPositionKeys, motion.mNumPositionKeys), vector);
    addChannel(node, "rotation", std::span(motion.mRotationKeys, motion.mNumRotationKeys), rotation);
    addChannel(node, "scale", std::span(motion.mScalingKeys, motion.mNumScalingKeys), vector);
  }

  void addMorphing(std::size_t node, const ColladaDocument::Morph& morph) {
    for (const auto& [target, seconds, weights] : document_.keysOf(morph)) {
      if (!glb_.json.contains("animations")) glb_.append("animations", OutputJson::object());
      const OutputJson pointer{{"pointer", fmt::format("/nodes/{}/weights/{}", node, target)}};
      addCurve({{"path", "pointer"}, {"extensions", {{"KHR_animation_pointer", pointer}}}}, seconds, weights);
    }
  }

  /// In a file that names no clips, all animations play together.
  void addAnimation(const aiAnimation& animation) {
    if (document_.hasClips() || !glb_.json.contains("animations"))
      glb_.append("animations", {{"name", document_.hasClips() ? animation.mName.C_Str() : ""}});
    ticksPerSecond_ = animation.mTicksPerSecond > 0 ? animation.mTicksPerSecond : 1;
    for (const aiNodeAnim* motion : std::span(animation.mChannels, animation.mNumChannels)) {
      const auto [first, end] = nodes_.equal_range(motion->mNodeName.C_Str());
      for (auto node = first; node != end; ++node) addMotion(*motion, node->second);
    }
  }

  const aiScene& scene_;
  const ColladaDocument& document_;
  GlbBuilder glb_;
  std::multimap<std::string, std::size_t> nodes_;
  std::vector<std::pair<const aiNode*, std::size_t>> holders_;
  std::map<std::vector<const aiMesh*>, Shared> meshes_;
  std::vector<std::pair<std::size_t, const ColladaDocument::Morph*>> morphed_;
  double ticksPerSecond_ = 1;
};

}  // namespace

std::string writeColladaScene(const aiScene& scene, const ColladaDocument& document) {
  return ColladaScene(scene, document).write();
}

}  // namespace kerare
