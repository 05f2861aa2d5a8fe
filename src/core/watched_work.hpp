// Lets one thread follow and stop long work on others, which needs no mention of it but in `parallelFor`.
#pragma once

#include <atomic>
#include <cstddef>
#include <exception>
#include <utility>

namespace kerare {

/// Not an `Error`, so that a reader which can do without a part does not go on without it.
struct WorkCancelled : std::exception {};

struct WatchedWork {
  std::atomic<std::size_t> planned = 0, done = 0;  ///< jobs
  std::atomic<std::size_t> part = 0, parts = 1, doneBeforePart = 0;
  std::atomic<bool> cancelled = false;

  /// For work in parts of equal weight, which one thread begins in order.
  void beginPart(std::size_t index, std::size_t count) {
    doneBeforePart = done.load();
    parts = count;
    part = index;
  }

  /// From 0 to just under 1. Jobs come to light as others run, so it may fall, and one more stands for what follows the
  /// last.
  [[nodiscard]] double fractionDone() const {
    const auto whole = static_cast<double>(part);
    const std::size_t before = doneBeforePart;
    const auto jobs = static_cast<double>(done - before);
    return (whole + jobs / static_cast<double>(planned - before + 1)) / static_cast<double>(parts);
  }

  /// That which this thread is doing; null if nobody watches.
  static WatchedWork*& current() {
    thread_local WatchedWork* work = nullptr;
    return work;
  }

  static void stopIfCancelled() {
    if (current() != nullptr && current()->cancelled) throw WorkCancelled();
  }

  /// Makes it this thread's work for a while.
  class Scope {
   public:
    explicit Scope(WatchedWork* work) : before_(std::exchange(current(), work)) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { current() = before_; }

   private:
    WatchedWork* before_;
  };
};

}  // namespace kerare
