#include "view/loader.hpp"

#include <algorithm>
#include <thread>
#include <utility>

#include "inputs.hpp"
#include "kerare/loading.hpp"
#include "text.hpp"

namespace kerare::cli {

void Loader::request(const Options& options) {
  calledOff_ = reading();
  if (calledOff_) {
    waiting_ = options;
    return;
  }
  tell({options.inputs.empty() ? "" : options.inputs[0]});
  std::packaged_task<std::unique_ptr<Document>()> task([this, options] { return read(options); });
  result_ = task.get_future();
  thread_ = std::async(std::launch::async, [this, work = std::move(task)]() mutable {
    const double start = Activity::now();
    work();
    activity_.finished(Activity::Lane::Loader, "read the inputs", start);
    onDone_();
  });
}

/// Only a `Loading` can be followed and called off. The document's own loads then share what those hold.
std::unique_ptr<Document> Loader::read(const Options& options) {
  std::vector<std::string> inputs = options.inputs;
  const auto others =
      std::ranges::stable_partition(inputs, [](const std::string& input) { return !hasExtension(input, ".kcook"); });
  const auto count = static_cast<double>(inputs.size());
  std::vector<Loading> models;
  for (const std::string& input : std::ranges::subrange(inputs.begin(), others.begin())) {
    const auto done = static_cast<double>(models.size());
    const Loading& model =
        models.emplace_back(input, input.starts_with("demo:") ? LoadOptions() : loadOptionsFor(options, input));
    while (!calledOff_ && !model.ready()) {
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
      tell({input, (done + model.progress()) / count});
    }
    if (calledOff_) return nullptr;
  }
  if (!others.empty()) tell({others.front(), static_cast<double>(models.size()) / count});
  return std::make_unique<Document>(options);
}

std::unique_ptr<Document> Loader::take() {
  if (!reading() || result_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return nullptr;
  auto result = std::exchange(result_, {});
  if (!waiting_) return result.get();
  request(*std::exchange(waiting_, {}));
  return nullptr;
}

bool Loader::stop(std::chrono::milliseconds patience) {
  calledOff_ = true;
  return !reading() || result_.wait_for(patience) == std::future_status::ready;
}

void Loader::tell(Progress progress) {
  const std::lock_guard lock(mutex_);
  progress_ = std::move(progress);
}

Loader::Progress Loader::progress() const {
  const std::lock_guard lock(mutex_);
  return progress_;
}

}  // namespace kerare::cli
