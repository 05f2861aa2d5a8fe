#pragma once

#include <vector>

#include "kerare/camera_path.hpp"

namespace kerare {

/// Keyframes of a node's transform. Between two it turns the shorter way, and before the first and after the last it
/// rests.
struct NodePath {
  /// The node's transform at one time.
  struct Key {
    double time = 0;  ///< seconds
    Transform transform{};
  };

  std::vector<Key> keys{};  ///< in order of time
  CameraPath::Interpolation interpolation = CameraPath::Interpolation::Smooth;
};

}  // namespace kerare
