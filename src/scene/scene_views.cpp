// The part of SceneData that places texture cameras and mirrors.

#include "core/error.hpp"
#include "core/limits.hpp"
#include "scene/scene_data.hpp"

namespace kerare {
namespace {

GeometryRef sheetOf(const Mirror& mirror) {
  const float x = mirror.size[0] / 2;
  const float y = mirror.size[1] / 2;
  const Texture anyNormalMap;
  return finishGeometry(makeGeometry({.positions = {-x, y, 0, -x, -y, 0, x, -y, 0, x, y, 0},
                                      .uv0 = {0, 0, 0, 1, 1, 1, 1, 0},
                                      .indices = {0, 1, 2, 0, 2, 3}}),
                        &anyNormalMap);
}

}  // namespace

std::shared_ptr<const Bitmap> makeTextureFor(const TextureCamera& camera) {
  Bitmap black{camera.width, camera.height, Bytes(std::size_t{4} * camera.width * camera.height)};
  for (std::size_t i = 3; i < black.rgba.size(); i += 4) black.rgba[i] = 255;
  return makeLive(std::move(black), {LiveSource::Kind::Camera});
}

void SceneData::setTextureCamera(uint node, std::shared_ptr<const CheckedTextureCamera> camera) {
  Table<PlacedTextureCamera>& cameras = content_.textureCameras;
  if (nodes_[node].byHand().textureCamera == noIndex) {
    if (cameras.size() == limits::textureCameras)
      failInput("the scene would have more than {} texture cameras, which is the limit", limits::textureCameras);
    editHandiwork(node).textureCamera = cameras.add({});
  }
  cameras.edit(nodes_[node].byHand().textureCamera).source = std::move(camera);
  placeViews(nodes_[node]);
}

void SceneData::setMirror(uint node, const Mirror& mirror) {
  Handiwork& own = editHandiwork(node);
  if (own.mirror == noIndex) own.mirror = content_.mirrors.add({{.glass = false}});
  const Mirror before = std::exchange(content_.mirrors.edit(own.mirror).mirror, mirror);
  if (mirror.glass && own.glass == noIndex) {
    own.glass = addMaterial({.name = "mirror", .baseColor = {0.95F, 0.95F, 0.95F}, .metallic = 1, .roughness = 0});
    ++materialUsers_.edit(own.glass);
  }
  const std::vector<uint>& shown = nodes_[node].instances;
  if (before.glass && !mirror.glass) removeMesh(node);
  if (mirror.glass && (!before.glass || before.size != mirror.size))
    replaceMesh(node, {sheetOf(mirror), shown.empty() ? own.glass : content_.instances[shown[0]].material});
  placeViews(nodes_[node]);
}

void SceneData::placeViews(const Node& node) {
  if (const uint row = node.byHand().textureCamera; row != noIndex) {
    PlacedTextureCamera& placed = content_.textureCameras.edit(row);
    placed.worldFromCamera = node.world;
    placed.shown = node.shown;
  }
  if (const uint row = node.byHand().mirror; row != noIndex) {
    PlacedMirror& placed = content_.mirrors.edit(row);
    placed.worldFromMirror = node.world;
    placed.shown = node.shown;
  }
}

void SceneData::removeViews(const Node& node) {
  const Handiwork& own = node.byHand();
  if (own.textureCamera != noIndex) content_.textureCameras.remove(own.textureCamera);
  if (own.mirror != noIndex) content_.mirrors.remove(own.mirror);
  if (own.glass != noIndex) releaseMaterial(own.glass);
}

}  // namespace kerare
