// The part of Scene that holds texture cameras and mirrors.

#include "api/field_checks.hpp"
#include "api/internals.hpp"
#include "api/nodes.hpp"
#include "renderer/presets.hpp"

namespace kerare {
namespace {

const CheckedTextureCamera& textureCameraOf(const SceneData& data, NodeId node) {
  const uint row = data.nodes()[indexOf(data.nodes(), node)].byHand().textureCamera;
  if (row == noIndex) failUsage("the node has no texture camera");
  return *data.content().textureCameras[row].source;
}

}  // namespace

std::shared_ptr<const FrameSettings> check(const TextureCamera& camera) {
  checkFields("texture camera", camera);
  if (camera.far > 0 && camera.far <= camera.near) failUsage("texture camera: 'far' must be beyond 'near'");
  return within("texture camera", [&] {
    Settings settings(camera.preset);
    for (const auto& [key, value] : camera.changes) settings.set(key, value);
    return std::make_shared<const FrameSettings>(effectiveSettings(Internals::of(settings)));
  });
}

NodeId Scene::addTextureCamera(const TextureCamera& camera, const Transform& transform, NodeId parent) {
  auto settings = check(camera);
  SceneData grown = *data_;
  const uint node = addNode(grown, transform, parent);
  grown.setTextureCamera(node, std::make_shared<const CheckedTextureCamera>(
                                   CheckedTextureCamera{camera, std::move(settings), makeTextureFor(camera)}));
  *data_ = grown;
  return idOf<NodeId>(data_->nodes(), node);
}

TextureCamera Scene::textureCamera(NodeId node) const { return textureCameraOf(*data_, node).camera; }

void Scene::setTextureCamera(NodeId node, const TextureCamera& camera) {
  const CheckedTextureCamera& before = textureCameraOf(*data_, node);
  if (camera.width != before.camera.width || camera.height != before.camera.height)
    failUsage("texture camera: its size cannot change, since things hold its texture; add another");
  data_->setTextureCamera(
      indexOf(data_->nodes(), node),
      std::make_shared<const CheckedTextureCamera>(CheckedTextureCamera{camera, check(camera), before.texture}));
}

std::shared_ptr<const Bitmap> Scene::textureOf(NodeId camera) const { return textureCameraOf(*data_, camera).texture; }

NodeId Scene::addMirror(const Mirror& mirror, const Transform& transform, NodeId parent) {
  checkFields("mirror", mirror);
  const uint node = addNode(*data_, transform, parent);
  data_->setMirror(node, mirror);
  return idOf<NodeId>(data_->nodes(), node);
}

Mirror Scene::mirror(NodeId node) const {
  const uint row = data_->nodes()[indexOf(data_->nodes(), node)].byHand().mirror;
  if (row == noIndex) failUsage("the node has no mirror");
  return data_->content().mirrors[row].mirror;
}

void Scene::setMirror(NodeId node, const Mirror& mirror) {
  checkFields("mirror", mirror);
  if (this->mirror(node) != mirror) data_->setMirror(indexOf(data_->nodes(), node), mirror);
}

}  // namespace kerare
