#include "kerare/loading.hpp"

#include <algorithm>
#include <chrono>
#include <future>

#include "api/internals.hpp"
#include "api/nodes.hpp"
#include "api/scene_file_models.hpp"
#include "core/watched_work.hpp"
#include "platform/files.hpp"

namespace kerare {

struct LoadingState {
  LoadingState(const std::filesystem::path& file, const LoadOptions& options)
      : path(file), transform(options.transform) {
    model = std::async(std::launch::async, [this, options] {
      const WatchedWork::Scope scope(&work);
      if (extensionOf(path) == ".toml") {
        readModelsOfSceneFile(path, options.confine, named);
        failUsage("{}: a scene file is added by loadSceneFile", textOf(path));
      }
      return readSharedModel(path, options);
    });
  }
  LoadingState(const LoadingState&) = delete;
  LoadingState& operator=(const LoadingState&) = delete;
  ~LoadingState() {
    work.cancelled = true;
    model.wait();
  }

  std::filesystem::path path;
  Transform transform;
  WatchedWork work;
  std::atomic<double> told = 0;
  std::vector<std::shared_ptr<const Model>> named;  ///< by a scene file; holding them keeps them in the cache
  std::shared_future<std::shared_ptr<const Model>> model;
};

namespace {

LoadingState& stateOf(const std::unique_ptr<LoadingState>& state) {
  if (!state) failUsage("the loading has been moved elsewhere");
  return *state;
}

}  // namespace

Loading::Loading(const std::filesystem::path& path, const LoadOptions& options) {
  checkedMatrix(options.transform);
  state_ = std::make_unique<LoadingState>(path, options);
}

Loading::Loading(Loading&& other) noexcept = default;
Loading& Loading::operator=(Loading&& other) noexcept = default;
Loading::~Loading() = default;

double Loading::progress() const {
  if (ready()) return 1;
  return state_->told = std::max(state_->told.load(), state_->work.fractionDone());
}

bool Loading::ready() const {
  return stateOf(state_).model.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
}

void Loading::cancel() { stateOf(state_).work.cancelled = true; }

NodeId Loading::addTo(Scene& scene) const {
  const LoadingState& state = stateOf(state_);
  if (!state.work.cancelled) state.model.wait();
  if (state.work.cancelled) failUsage("{}: its loading was cancelled", textOf(state.path));
  return addModel(Internals::of(scene), state.model.get(), state.path, state.transform);
}

}  // namespace kerare
