#include "core/parallel.hpp"

#include <exception>
#include <vector>

#include "core/watched_work.hpp"

namespace kerare {

void parallelFor(std::size_t count, const std::function<void(std::size_t)>& job) {
  std::vector<std::exception_ptr> failures(count);
  WatchedWork* work = WatchedWork::current();
  if (work != nullptr) work->planned += count;
  spreadOverCores(count, [&](std::size_t index) {
    try {
      const WatchedWork::Scope scope(work);
      WatchedWork::stopIfCancelled();
      job(index);
      if (work != nullptr) ++work->done;
    } catch (...) {
      failures[index] = std::current_exception();
    }
  });
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace kerare
