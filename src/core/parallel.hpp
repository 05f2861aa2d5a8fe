#pragma once

#include <cstddef>
#include <functional>

namespace kerare {

/// Runs `job(0)` to `job(count - 1)` on all cores. If jobs throw, the first by index is rethrown, so that the same
/// input always gives the same error.
void parallelFor(std::size_t count, const std::function<void(std::size_t)>& job);

/// What that builds on: oneTBB, or in a build without it plain threads. The jobs must not throw.
void spreadOverCores(std::size_t count, const std::function<void(std::size_t)>& job);

}  // namespace kerare
