#pragma once

#include <vector>

#include "kerare/camera.hpp"
#include "kerare/export.hpp"

namespace kerare {

/// A camera that moves through keyframes. With one key it stands still.
struct KERARE_API CameraPath {
  /// How the camera moves between two keys.
  enum class Interpolation {
    Smooth,  ///< eases out of the first key and into the last, and never overshoots one
    Linear,
  };
  /// The camera at one time.
  struct Key {
    double time = 0;  ///< seconds
    Camera camera{};
  };

  std::vector<Key> keys{};  ///< at least one, in order of time
  Interpolation interpolation = Interpolation::Smooth;

  /// Before the first key and after the last, the camera rests.
  [[nodiscard]] Camera at(double time) const;
};

}  // namespace kerare
