// The part of Scene that holds widgets.

#include "api/checks.hpp"
#include "api/field_checks.hpp"
#include "api/ids.hpp"
#include "core/error.hpp"
#include "scene/scene_data.hpp"

namespace kerare {
namespace {

void checkSprite(const Widget::Sprite& sprite) {
  checkFields("sprite", sprite);
  const auto [left, top, right, bottom] = sprite.border;
  if (left + top + right + bottom == 0) return;
  if (!sprite.texture || left + right >= static_cast<float>(sprite.texture->width) ||
      top + bottom >= static_cast<float>(sprite.texture->height))
    failUsage("sprite: 'border' needs a texture, and must leave it a middle");
  if (sprite.radius > 0) failUsage("sprite: a nine-slice cannot have a 'radius'");
}

void checkWidgets(const std::vector<Widget>& widgets, int depth) {
  constexpr int deepest = 32;
  if (depth > deepest && !widgets.empty()) failUsage("widgets may be nested {} deep at most", deepest);
  for (std::size_t i = 0; i < widgets.size(); ++i) {
    const Widget& widget = widgets[i];
    within(fmt::format("widget {}", i + 1), [&] {
      checkFields("placement", widget);
      checkFields("echo", widget.echo);
      if (widget.stop < widget.start) failUsage("'stop' must not be before 'start'");
      if (widget.sprite) checkSprite(*widget.sprite);
      if (widget.text) checkFields("text", *widget.text);
      if (widget.mask) checkFields("mask", *widget.mask);
      checkWidgets(widget.children, depth + 1);
    });
  }
}

UiRef checkedUi(UiLayer layer) {
  checkFields("ui", layer);
  const auto [width, height] = layer.worldSize;
  if ((width > 0 || height > 0) && (std::min({width, height, layer.height}) < 1e-6F))
    failUsage("ui: a panel in the world needs both sides of 'world_size', and a 'height'");
  checkWidgets(layer.widgets, 1);
  return std::make_shared<const UiLayer>(std::move(layer));
}

}  // namespace

NodeId Scene::addUi(const UiLayer& layer, const Transform& transform, NodeId parent) {
  const uint node = data_->addNode({.local = checkedMatrix(transform), .ui = checkedUi(layer)},
                                   parent == NodeId::None ? noIndex : indexOf(data_->nodes(), parent));
  return idOf<NodeId>(data_->nodes(), node);
}

UiLayer Scene::ui(NodeId node) const {
  const UiRef& held = data_->nodes()[indexOf(data_->nodes(), node)].ui;
  if (!held) failUsage("the node has no widgets");
  return *held;
}

void Scene::setUi(NodeId node, const UiLayer& layer) { data_->setUi(indexOf(data_->nodes(), node), checkedUi(layer)); }

}  // namespace kerare
