#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

#include "core/parallel.hpp"

namespace kerare {

// Threads are started for each call, which costs more than oneTBB's pool where the jobs are small.
void spreadOverCores(std::size_t count, const std::function<void(std::size_t)>& job) {
  static thread_local bool isWithinAJob = false;
  const bool nested = isWithinAJob;
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    isWithinAJob = true;
    for (std::size_t index = next++; index < count; index = next++) job(index);
    isWithinAJob = nested;
  };
  const std::size_t threads = nested ? 1 : std::min<std::size_t>(count, std::thread::hardware_concurrency());
  std::vector<std::future<void>> helpers;
  for (std::size_t i = 1; i < threads; ++i) helpers.push_back(std::async(std::launch::async, work));
  work();
  for (std::future<void>& helper : helpers) helper.get();
}

}  // namespace kerare
