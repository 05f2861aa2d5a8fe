// The part of Renderer that makes data layers.

#include <set>

#include "api/ids.hpp"
#include "api/staging.hpp"
#include "renderer/data_frame.hpp"
#include "stages/output/stereo/stereo.hpp"

namespace kerare {
namespace {

Census censusOf(const Scene& scene, const std::vector<std::string>& classes) {
  if (std::set(classes.begin(), classes.end()).size() != classes.size() || std::ranges::count(classes, "") > 0)
    failUsage("each of the classes needs a name of its own");
  const SceneData& data = Internals::of(scene);
  Census census(data, classes);
  const auto rowToId = [&](NodeId& node) {
    const auto row = static_cast<uint>(node);
    node = row == noIndex ? NodeId::None : idOf<NodeId>(data.nodes(), row);
  };
  for (DataLayers::Instance& instance : census.instances) rowToId(instance.node);
  for (LabelledObject& object : census.objects) rowToId(object.node);
  return census;
}

/// Motion is that of the instances which both have.
bool areUnrelated(const Table<Instance>& one, const Table<Instance>& other) {
  for (uint row = 0; row < std::min(one.extent(), other.extent()); ++row) {
    if (one.find(row) != nullptr && one.identity(row) == other.identity(row)) return false;
  }
  return one.size() > 0 && other.size() > 0;
}

/// The other moments are simulated first, so that hair and cloth are left where the scene itself has them.
LabelOrder orderLabels(Engine& engine, const Scene& scene, std::size_t shots, const Settings& settings,
                       const Labelling& labelling, bool follows) {
  LabelOrder order{censusOf(scene, labelling.classes), IdPlan(Internals::of(scene).content()), labelling.layers};
  const auto stage = [&](const std::optional<Moment>& moment, const char* layer, const char* name) {
    if (!moment) failUsage("the layer '{}' needs the scene at {} moment", layer, name);
    if (!moment->cameras.empty() && moment->cameras.size() != shots)
      failUsage("{} moment has {} cameras for {} shots", name, moment->cameras.size(), shots);
    return LabelOrder::OtherMoment{Staged(engine, moment->scene, settings, follows).content, moment->cameras};
  };
  if (order.wants(DataLayer::Velocity)) order.earlier = stage(labelling.earlier, "velocity", "an earlier");
  if (order.wants(DataLayer::Flow)) order.later = stage(labelling.later, "flow", "a later");
  return order;
}

}  // namespace

std::vector<LabelledPicture> Renderer::labelledStills(const Scene& scene, const std::vector<Shot>& shots,
                                                      const Settings& settings, const Labelling& labelling,
                                                      const std::function<bool(double)>& goOn) {
  if (Internals::of(settings).of<StereoSettings>().separation > 0 ||
      std::ranges::any_of(shots, [](const Shot& shot) { return !shot.eyes.empty(); }))
    failUsage("a picture in stereo has no labels; give each eye a shot of its own");
  for (const std::optional<Moment>* other : {&labelling.earlier, &labelling.later}) {
    if (*other &&
        areUnrelated(Internals::of(scene).content().instances, Internals::of((*other)->scene).content().instances))
      failUsage("the other moment's scene has none of this one's objects; make it as a copy, and move them there");
  }
  const LabelOrder labels = orderLabels(*engine_, scene, shots.size(), settings, labelling, false);
  Order still = orderStill(*engine_, scene, {}, settings);
  still.goOn = goOn;
  return engine_->labelledStills(std::move(still), shots, labels);
}

DataLayers Renderer::dataLayers(const Scene& scene, const Shot& shot, const Labelling& labelling) {
  // Hair and cloth stay where the picture of the same moment had them.
  const LabelOrder labels = orderLabels(*engine_, scene, 1, {}, labelling, true);
  return engine_->dataLayers(Staged(*engine_, scene, {}, true).content, shot, labels);
}

DataLayers Renderer::dataLayers(const Scene& scene, const Shot& shot, const Scene& earlierScene,
                                const Camera& earlierCamera) {
  using enum DataLayer;
  return dataLayers(
      scene, shot, {.layers = {Depth, Normal, Albedo, Velocity, Id}, .earlier = Moment{earlierScene, {earlierCamera}}});
}

}  // namespace kerare
