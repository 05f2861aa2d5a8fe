#pragma once

// What the benchmarks share. Each draws its cases in turns, so that a machine that drifts slows all alike.

#include <algorithm>
#include <chrono>
#include <cmath>
#include <kerare/kerare.hpp>
#include <numbers>

namespace kerare::bench {

class Stopwatch {
 public:
  [[nodiscard]] double milliseconds() const {
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

inline double median(std::vector<double> values) {
  std::ranges::sort(values);
  return values.empty() ? 0 : values[values.size() / 2];
}

/// In dB, over the colours of two 8-bit pictures of one size.
inline double psnr(const Picture& first, const Picture& second) {
  double squares = 1e-3;
  for (std::size_t i = 0; i < first.srgb8.size(); ++i)
    if (i % 4 != 3) squares += std::pow(first.srgb8[i] - second.srgb8[i], 2);
  return 10 * std::log10(255.0 * 255 * 3 * first.width * first.height / squares);
}

}  // namespace kerare::bench
