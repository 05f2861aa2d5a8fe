#include "io/gltf/skins.hpp"

#include <map>

#include "core/limits.hpp"
#include "io/gltf/accessor.hpp"

namespace kerare::gltf {
namespace {

Model::Skin readSkin(Document& document, const Json& source, const NodeIndices& indices) {
  const Json joints = source["joints"];
  if (joints.size() == 0 || joints.size() > limits::joints) {
    joints.fail("{} joints are outside the limits, 1 to {}", joints.size(), limits::joints);
  }
  document.reserve(joints.size() * sizeof(dmat4), source);
  Model::Skin skin{.jointFromMesh = std::vector(joints.size(), dmat4(1))};
  for (const Json& joint : joints.items()) skin.joints.push_back(indices[joint.indexInto(document["nodes"])]);
  const Json matrices = source["inverseBindMatrices"];
  if (!matrices) return skin;
  const std::vector<float> numbers = readFloats(document, matrices, 16);
  if (numbers.size() < 16 * joints.size())
    matrices.fail("{} matrices for {} joints", numbers.size() / 16, joints.size());
  for (std::size_t i = 0; i < 16 * joints.size(); ++i) {
    if (!std::isfinite(numbers[i])) matrices.fail("matrix {} holds {}", i / 16, numbers[i]);
    if (i % 4 < 3) skin.jointFromMesh[i / 16][static_cast<int>(i / 4 % 4)][static_cast<int>(i % 4)] = numbers[i];
  }
  return skin;
}

}  // namespace

void readSkinsAndWeights(Document& document, const NodeIndices& indices, Model& model) {
  struct Needs {
    std::size_t targets = 0, joints = 0;
  };
  std::vector<Needs> needs(model.meshes.size());
  for (std::size_t mesh = 0; mesh < needs.size(); ++mesh) {
    for (const Primitive& primitive : model.meshes[mesh]) {
      needs[mesh].targets = std::max(needs[mesh].targets, primitive.geometry->targets.size());
      needs[mesh].joints = std::max(needs[mesh].joints, primitive.geometry->jointBounds.size());
    }
  }
  std::map<uint, uint> skins;
  for (std::size_t i = 0; i < indices.size(); ++i) {
    if (indices[i] == noIndex || model.nodes[indices[i]].mesh == noIndex) continue;
    Model::Node& node = model.nodes[indices[i]];
    const auto [targets, joints] = needs[node.mesh];
    if (targets + joints == 0) continue;
    const Json source = document["nodes"].at(i);
    document.reserve(4 * targets * sizeof(float), source);
    const Json weights = source["weights"] ? source["weights"] : document["meshes"].at(node.mesh)["weights"];
    for (std::size_t k = 0; k < targets; ++k) node.weights.push_back(weights.at(k).real(0));

    if (joints == 0 || !source["skin"]) continue;
    const auto [skin, added] = skins.try_emplace(source["skin"].indexInto(document["skins"]), model.skins.size());
    if (added) model.skins.push_back(readSkin(document, document["skins"].at(skin->first), indices));
    node.skin = skin->second;
    const std::size_t present = model.skins[node.skin].joints.size();
    if (joints > present) source["skin"].fail("the mesh uses joint {}, but the skin has {}", joints - 1, present);
    document.reserve(present * sizeof(glm::mat4x3), source);
  }
}

}  // namespace kerare::gltf
