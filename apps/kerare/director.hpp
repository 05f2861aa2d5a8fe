#pragma once

#include "inputs.hpp"
#include "product.hpp"

namespace kerare::cli {

/// The camera's flags, parsed.
struct Aim {
  std::optional<Vec3> eye, target;
  std::optional<double> fov;
  Options::Value camera;
  std::optional<std::pair<double, double>> shift;
  std::optional<Projection> projection;
  bool upright = false;
  bool film = false;
  bool turntable = false;
  FramingFlags framing;
  std::optional<Intrinsics> intrinsics;
  std::vector<Camera> posed;  ///< one for each frame
  double start = 0, fps = 0;  ///< of those frames
  bool keepsLens = false;     ///< there is only a pose, for the inputs' own camera

  explicit Aim(const Options& options);
};

/// Says where the camera is at any time, whatever was asked before.
class Director {
 public:
  Director(const Aim& aim, const Inputs& inputs, double aspect);

  /// At the scene's own time.
  [[nodiscard]] Camera cameraAt(const Scene& scene) const { return cameraAt(scene, scene.time()); }
  [[nodiscard]] Camera cameraAt(const Scene& scene, double time) const;
  /// Numbers the stretches between cuts.
  [[nodiscard]] std::size_t takeAt(double time) const;

 private:
  struct Take {
    double start;
    std::size_t camera;  // counts the paths, and then the scene's cameras
  };

  Aim aim_;
  std::vector<CameraPath> paths_;
  std::vector<Take> takes_;
};

/// Anticlockwise, seen from above.
Vec3 turnedAboutY(const Vec3& point, const Vec3& about, double degrees);

}  // namespace kerare::cli
