#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <future>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "view/activity.hpp"
#include "view/document.hpp"

namespace kerare::cli {

/// Reads documents on another thread. A request that comes while one is being read calls that off.
class Loader {
 public:
  struct Progress {
    std::string input;  ///< the one that is being read
    double share = 0;   ///< of all, from 0 to 1
  };

  /// `onDone` is called on that thread.
  Loader(Activity& activity, std::function<void()> onDone) : activity_(activity), onDone_(std::move(onDone)) {}
  Loader(const Loader&) = delete;
  Loader& operator=(const Loader&) = delete;
  ~Loader() { calledOff_ = true; }

  void request(const Options& options);
  /// The document, once it is ready; otherwise null. Throws what reading it threw.
  std::unique_ptr<Document> take();
  /// Calls the reading off, and says whether it has stopped within this time. Only the reading of models can be called
  /// off.
  bool stop(std::chrono::milliseconds patience);

  [[nodiscard]] bool reading() const { return result_.valid(); }
  [[nodiscard]] Progress progress() const;

 private:
  std::unique_ptr<Document> read(const Options& options);
  void tell(Progress progress);

  Activity& activity_;
  std::function<void()> onDone_;
  std::optional<Options> waiting_;
  std::atomic<bool> calledOff_ = false;
  mutable std::mutex mutex_;
  Progress progress_;
  std::future<std::unique_ptr<Document>> result_;
  std::future<void> thread_;
};

}  // namespace kerare::cli
