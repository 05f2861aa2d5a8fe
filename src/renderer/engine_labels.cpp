// The part of Engine that draws data layers, alone or with the stills that they label.

#include "core/error.hpp"
#include "renderer/data_collection.hpp"
#include "renderer/engine.hpp"
#include "renderer/step_timer.hpp"
#include "renderer/views.hpp"
#include "services/raster/rasterizer.hpp"

namespace kerare {
namespace {

constexpr std::size_t mostStillsSentTogether = 64;

}  // namespace

void Engine::recordData(const Content& content, const FrameSettings& settings, std::size_t index, DataInFlight& data) {
  const Shot& shot = data.shot;
  if (shot.camera.projection != Projection::Flat) failUsage("a panorama has no data layers");
  if (!state_->dataView) state_->dataView.emplace(device_);
  View& view = *state_->dataView;
  data.watches.clear();
  const auto record = [&](DataJob job, const std::optional<LabelOrder::OtherMoment>& other) {
    std::optional<Past> past;
    if (other) {
      job.otherCamera = other->cameras.empty() ? shot.camera : other->cameras[index];
      past = rewind(shot, {other->content, job.otherCamera}, settings);
      if (bendsLines(job.otherCamera) != bendsLines(shot.camera))
        failUsage("motion cannot be measured between a camera with distortion and one without");
    }
    updateWorld(content, shot, settings);
    FrameContext frame = contextOf(shot);
    frame.view = dataViewOf(frame.view, shot, device_.capabilities());
    page({.view = frame.view, .onlyInView = !data.order.wants(DataLayer::Silhouette), .steady = true});
    frame.previousView = past ? past->view : frame.view;
    frame.previousRevision = past ? past->revision : frame.world.revision();
    view.resources.forgetHistory();
    Graph graph(view.resources);
    addDataFrame({frame, {}, graph, uploader_, state_->world.textures(), settings, state_->stages, view.stages}, job,
                 data);
    for (const std::string& name : graph.hold(commands_).names) addTime(report_.passes, name, 0);
  };
  const LabelOrder& order = data.order;
  if (order.later) record({.surfaces = !order.earlier, .motion = &data.sinceLater}, order.later);
  if (order.earlier) record({.surfaces = true, .motion = &data.sinceEarlier}, order.earlier);
  if (!order.earlier && !order.later) record({.surfaces = true}, std::nullopt);
}

DataLayers Engine::collectData(const Content& content, const FrameSettings& settings, std::size_t index,
                               DataInFlight& data) {
  const auto sufficed = [&](const ListWatch& watch) {
    const ListCounts counts = watch.read();
    if (state_->dataView) state_->dataView->stages.of<ListSizes>().learn(counts);
    return counts.sufficed();
  };
  // Nothing has been read of a still that had to be drawn in tiles after all.
  while (!data.id || !std::ranges::all_of(data.watches, sufficed)) {
    recordData(content, settings, index, data);
    commands_.finish();
  }
  StepTimer timer(report_);
  DataLayers layers = collectLayers(data);
  timer.finished("sort the labels");
  return layers;
}

DataLayers Engine::dataLayers(const Content& content, const Shot& shot, const LabelOrder& order) {
  DataLayers layers;
  guarded(shot, [&] {
    DataInFlight data{order, shot};
    layers = collectData(content, {}, 0, data);
  });
  return layers;
}

std::vector<LabelledPicture> Engine::labelledStills(Order still, const std::vector<Shot>& shots,
                                                    const LabelOrder& labels) {
  struct Started {
    std::shared_ptr<DataInFlight> data;
    std::shared_ptr<Flight> flight;
  };
  for (const Shot& shot : shots) checkShot(shot, device_.capabilities().maxImageSide);
  // Then the picture agrees with its layers in every pixel.
  if (still.settings.samples == 1) still.settings.of<RasterSettings>().lodError = 0;
  still.sendsLater = true;
  std::vector<LabelledPicture> done;
  FrameReport sum;
  std::deque<Started> started;
  const auto startOne = [&](std::size_t index) {
    Order order = still;
    order.shot = shots[index];
    order.shot.readsBack = true;
    const auto data = std::make_shared<DataInFlight>(DataInFlight{labels, order.shot});
    guarded(order.shot, [&] {
      adoptStorage(order.settings);
      updateWorld(order.content, order.shot, order.settings);
      if (order.shot.camera.projection == Projection::Flat &&
          canShareVisibility(state_->world, *data, order.settings)) {
        order.data = data;
      } else {
        recordData(order.content, order.settings, index, *data);
      }
    });
    addCosts(sum, report_);
    const auto count = static_cast<double>(shots.size());
    if (still.goOn)
      order.goOn = [=, &still](double share) { return still.goOn((static_cast<double>(index) + share) / count); };
    started.push_back({data, start(std::move(order))});
    return !started.back().flight->calledOff;
  };
  const auto collectAllBut = [&](std::size_t left) {
    for (; started.size() > left; started.pop_front()) {
      const auto& [data, flight] = started.front();
      land(*flight);
      if (flight->calledOff) return false;
      measured(
          [&] { done.push_back({flight->picture(), collectData(still.content, still.settings, done.size(), *data)}); });
      addCosts(sum, report_);
    }
    return true;
  };

  // One group is recorded while the one before is drawn.
  bool goesOn = true;
  for (std::size_t next = 0; goesOn && next < shots.size();) {
    std::size_t group = 0;
    for (double samples = 0;
         goesOn && next < shots.size() && samples < mostSamplesSentTogether && group < mostStillsSentTogether;
         ++group, ++next) {
      goesOn = startOne(next);
      samples += 1.0 * shots[next].width * shots[next].height * still.settings.samples;
    }
    recovering([&] { sendHeld(); });
    goesOn = goesOn && collectAllBut(next < shots.size() ? group : 0);
  }
  report_ = sum;
  return goesOn ? std::move(done) : std::vector<LabelledPicture>();
}

}  // namespace kerare
