#pragma once

#include <deque>

#include "scene/scene_data.hpp"

namespace kerare {

/// The water that one part of a thing displaces, as a bell-shaped heap on the surface.
struct DisplacedWater {
  dvec2 center{0};    ///< along X and Z
  double radius = 0;  ///< at which it has fallen to 1 / e
  double volume = 0;
};

/// At one moment, water is pushed aside in one place and flows back in another.
struct Splash {
  double time = 0;
  uint water = 0;
  DisplacedWater from, to;

  [[nodiscard]] double radius() const { return std::max(from.radius, to.radius); }
  /// The seconds in which its waves run about one radius.
  [[nodiscard]] double timeScale() const { return std::sqrt(radius() / 9.81); }
  /// The seconds after which they have died down.
  [[nodiscard]] double life() const { return std::min(longestInTimeScales * timeScale(), longestLife); }

  static constexpr double inASecond = 30;  ///< the moments at which there can be one
  static constexpr double longestInTimeScales = 32, longestLife = 8;
};

/// Finds how things have lately moved through the scene's waters. It looks at fixed moments, to which it replays the
/// scene's clips, so that a picture drawn alone has the splashes that it has in a sequence.
class SplashTracker {
 public:
  /// Null if there are none. Unless the picture `follows` the one before, what a program has moved is forgotten.
  std::shared_ptr<const std::vector<Splash>> update(const SceneData& scene, bool follows);

 private:
  void advance(SceneData& scene, std::int64_t last);

  std::deque<Splash> splashes_;
  std::optional<Table<Instance>> seen_;  // at `step_`
  std::int64_t step_ = 0;
  double time_ = 0;  // of the last update
};

}  // namespace kerare
