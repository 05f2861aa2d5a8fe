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

/// A timed film of a hall the size of Sponza.
struct Film {
  Scene scene;
  Settings settings{"standard"};
  Renderer renderer;
  std::vector<double> wall;

  /// The camera turns a degree a frame.
  Picture draw(int frame) {
    const double turn = (frame - 10) * std::numbers::pi / 180;
    const Shot shot{
        .camera = {.eye = {-9, 1.7, 0.5}, .target = {9 * std::cos(turn) - 9, 2, 0.5 - 9 * std::sin(turn)}, .fov = 60}};
    const Stopwatch stopwatch;
    scene.setTime(frame / 30.0);
    Picture picture = renderer.frame(scene, shot, settings);
    wall.push_back(stopwatch.milliseconds());
    return picture;
  }
};

/// In dB, over the colours of two 8-bit pictures of one size.
inline double psnr(const Picture& first, const Picture& second) {
  double squares = 1e-3;
  for (std::size_t i = 0; i < first.srgb8.size(); ++i)
    if (i % 4 != 3) squares += std::pow(first.srgb8[i] - second.srgb8[i], 2);
  return 10 * std::log10(255.0 * 255 * 3 * first.width * first.height / squares);
}

}  // namespace kerare::bench
