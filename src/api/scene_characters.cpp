// The part of Scene that adds hair, cloth and colliders.

#include <algorithm>
#include <numeric>

#include "api/checks.hpp"
#include "api/field_checks.hpp"
#include "api/ids.hpp"
#include "api/model_changes.hpp"
#include "core/convert.hpp"
#include "core/limits.hpp"
#include "io/gltf/reader.hpp"
#include "io/strand_reader.hpp"
#include "platform/paths.hpp"
#include "scene/cluster_hierarchy.hpp"
#include "scene/growth.hpp"
#include "scene/scene_data.hpp"

namespace kerare {
namespace {

void checkStrands(const Strands& strands) {
  if (strands.counts.empty() || strands.counts.size() > limits::strands)
    failUsage("hair needs 1 to {} strands", limits::strands);
  if (std::ranges::min(strands.counts) < 2) failUsage("a strand needs at least 2 points");
  const std::size_t points = std::accumulate(strands.counts.begin(), strands.counts.end(), std::size_t{0});
  if (strands.points.size() != 3 * points)
    failUsage("strands of {} points need {} values, and have {}", points, 3 * points, strands.points.size());
  if (!std::ranges::all_of(strands.points, [](float value) { return std::abs(value) <= largestCoordinate; }))
    failUsage("a strand's points must be finite");
}

void checkHair(const Hair& hair, const Strands* checked) {
  if (!hair.strands) failUsage("hair needs strands");
  if (hair.strands.get() != checked) checkStrands(*hair.strands);
  checkFields("hair", hair);
  checkFields("hair", hair.air);
}

uint addCarrier(SceneData& data, const Transform& transform, NodeId parent) {
  return data.addNode({.local = checkedMatrix(transform)},
                      parent == NodeId::None ? noIndex : indexOf(data.nodes(), parent));
}

}  // namespace

std::shared_ptr<const Strands> readStrands(const std::filesystem::path& path, bool confine) {
  const Bytes bytes = readFile(path);
  const bool isGltf = extensionOf(path) == ".gltf" || extensionOf(path) == ".glb";
  const Model model = isGltf ? gltf::readModel(bytes, path, {.confine = confine}) : Model();
  return std::make_shared<const Strands>(
      within(textOf(path), [&] { return isGltf ? strandsOfLines(model) : decodeHair(bytes); }));
}

std::shared_ptr<const Strands> loadStrands(const std::filesystem::path& path) { return readStrands(path, false); }

std::shared_ptr<const Strands> Scene::growStrands(NodeId node, const Growth& growth) const {
  checkFields("growth", growth);
  const uint root = indexOf(data_->nodes(), node);
  const dmat4 rootFromWorld = glm::inverse(data_->nodes()[root].world);
  std::vector<Scalp> scalps;
  for (const uint below : data_->subtree(root)) {
    for (const uint index : data_->nodes()[below].instances) {
      const Instance& instance = data_->content().instances[index];
      Scalp& scalp =
          scalps.emplace_back(Scalp{inFullDetail(instance.geometry), rootFromWorld * instance.worldFromObject});
      if (!instance.pose) continue;
      Geometry posed = *instance.geometry;
      posed.positions = posePositions(posed, *instance.pose);
      posed.normals.clear();
      scalp.geometry = std::make_shared<const Geometry>(std::move(posed));
    }
  }
  Strands strands = kerare::growStrands(scalps, growth);
  if (strands.counts.empty())
    failUsage("there is no surface to grow hair on, below that node and within those regions");
  return std::make_shared<const Strands>(std::move(strands));
}

NodeId Scene::addHair(const Hair& hair, const Transform& transform, NodeId parent) {
  checkHair(hair, nullptr);
  SceneData groomed = *data_;
  const uint node = addCarrier(groomed, transform, parent);
  groomed.setHair(node, hair);
  *data_ = groomed;
  return idOf<NodeId>(data_->nodes(), node);
}

Hair Scene::hair(NodeId node) const {
  const uint row = data_->nodes()[indexOf(data_->nodes(), node)].hair;
  if (row == noIndex) failUsage("the node has no hair");
  return data_->content().hairs[row].hair;
}

void Scene::setHair(NodeId node, const Hair& hair) {
  checkHair(hair, this->hair(node).strands.get());
  SceneData groomed = *data_;
  groomed.setHair(indexOf(groomed.nodes(), node), hair);
  *data_ = groomed;
}

void Scene::setCloth(NodeId node, const Cloth& cloth) {
  checkFields("cloth", cloth);
  checkFields("cloth", cloth.air);
  SceneData draped = *data_;
  std::size_t meshes = 0;
  std::size_t pins = 0;
  for (const uint below : draped.subtree(indexOf(draped.nodes(), node))) {
    if (!draped.nodes()[below].instances.empty()) draped.setCloth(below, cloth);
    for (const uint row : draped.nodes()[below].cloths)
      pins += draped.content().cloths[row].model->pins.positions.size();
    meshes += draped.nodes()[below].cloths.size();
  }
  if (meshes == 0) failUsage("there is no mesh below that node to make cloth of");
  if (pins == 0 && !cloth.pins.empty()) failUsage("the cloth's pins hold none of its vertices");
  *data_ = draped;
}

NodeId Scene::addCollider(const Collider& collider, const Transform& transform, NodeId parent) {
  checkFields("collider", collider);
  const uint node = addCarrier(*data_, transform, parent);
  data_->setCollider(node, collider);
  return idOf<NodeId>(data_->nodes(), node);
}

}  // namespace kerare
