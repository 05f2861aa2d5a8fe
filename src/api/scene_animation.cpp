#include "api/ids.hpp"
#include "core/choice.hpp"
#include "scene/scene_data.hpp"

namespace kerare {
namespace {

uint modelOf(const SceneData& data, NodeId id) {
  const SceneData::Node& node = data.nodes()[indexOf(data.nodes(), id)];
  if (node.model == noIndex || node.indexInModel != noIndex) failUsage("the node is not one that `load` returned");
  return node.model;
}

}  // namespace

std::vector<Clip> Scene::clips(NodeId model) const {
  std::vector<Clip> found;
  const auto list = [&](uint, const SceneData::PlacedModel& placed) {
    for (const Animation::Clip& clip : placed.source->animation.clips) found.push_back({clip.name, clip.duration});
  };
  model == NodeId::None ? data_->models().forEach(list) : list(0, data_->models()[modelOf(*data_, model)]);
  return found;
}

void Scene::play(NodeId model, const std::vector<Playback>& playbacks) {
  const uint index = modelOf(*data_, model);
  std::vector<std::string> names;
  for (const Clip& clip : clips(model)) names.push_back(clip.name);
  std::vector<Playing> playing;
  for (const Playback& wish : playbacks) {
    if (!(wish.weight >= 0 && wish.weight <= 1e9) || !std::isfinite(wish.speed) || !std::isfinite(wish.offset)) {
      failUsage("clip '{}': its weight must be from 0 to 1e9, and its speed and offset finite", wish.clip);
    }
    const std::size_t clip =
        within(data_->models()[index].source->name, [&] { return chooseByNameOrIndex(names, wish.clip, "clip"); });
    playing.push_back({clip, wish.weight, wish.speed, wish.offset, wish.loop});
  }
  data_->play(index, std::move(playing));
}

void Scene::setTime(double seconds) {
  if (!std::isfinite(seconds)) failUsage("the time must be finite");
  data_->setTime(seconds);
}

double Scene::time() const { return data_->time(); }

void Scene::setRecomputeNormals(NodeId model, bool recompute) {
  if (const uint node = indexOf(data_->nodes(), model); !data_->nodes()[node].instances.empty())
    return data_->setOwnRecomputeNormals(node, recompute);
  data_->setRecomputeNormals(modelOf(*data_, model), recompute);
}

void Scene::setVisible(NodeId node, bool visible) { data_->setVisible(indexOf(data_->nodes(), node), visible); }

}  // namespace kerare
