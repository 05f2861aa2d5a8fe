// The flags of product shots: the camera's angles, the studio that turns with it, and the ground.
#pragma once

#include "inputs.hpp"

namespace kerare::cli {

/// `--azimuth`, `--elevation` and `--margin`, parsed.
struct FramingFlags {
  std::optional<double> azimuth, elevation, margin;

  explicit FramingFlags(const Options& options);

  [[nodiscard]] bool any() const { return azimuth || elevation || margin; }
  /// Flags override the scene file.
  [[nodiscard]] Framing over(const SceneFile& file) const;
};

/// The degrees of `--environment-rotation`. A studio also follows the camera's azimuth.
double turnOf(const Environment& environment, const Options& options, const SceneFile& file);
Environment turned(Environment environment, const Options& options, const SceneFile& file);

void applyGroundFlags(Settings& settings, const Options& options);

/// In a film, keeps the floor under the lowest that the scene gets, so that it does not follow a jump.
void holdGroundStill(Settings& settings, const Inputs& inputs);

}  // namespace kerare::cli
