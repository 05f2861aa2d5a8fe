#include <oneapi/tbb/parallel_for.h>

#include "core/parallel.hpp"

namespace kerare {

void spreadOverCores(std::size_t count, const std::function<void(std::size_t)>& job) {
  tbb::parallel_for(std::size_t{0}, count, job);
}

}  // namespace kerare
