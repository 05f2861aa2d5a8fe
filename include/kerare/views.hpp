#pragma once

// Further views of a scene, which are drawn within each frame.

#include <array>
#include <string>
#include <utility>
#include <vector>

#include "kerare/math.hpp"

// <windows.h> defines these two as nothing.
#pragma push_macro("near")
#pragma push_macro("far")
#undef near
#undef far

namespace kerare {

/// A camera that draws into a texture. It looks along the -Z axis of its node, with +Y up.
struct TextureCamera {
  unsigned width = 512, height = 288;  ///< texels
  double fov = 40;                     ///< vertical, in degrees
  double orthographicHeight = 0;       ///< if above 0, it has no perspective, and sees this many metres upwards
  double near = 0, far = 0;            ///< as in `Camera`
  double rate = 0;                     ///< pictures in a second of the scene's time; 0 for one in each frame
  unsigned layers = allLayers;         ///< it shows what is on one of these
  std::string preset = "draft";
  std::vector<std::pair<std::string, std::string>> changes{};  ///< keys and values, as for `Settings::set`

  /// `near`, for code that includes windows.h, where that name is a macro.
  [[nodiscard]] double nearPlane() const { return near; }
  /// `far`, likewise.
  [[nodiscard]] double farPlane() const { return far; }
  /// The same camera with these for `near` and `far`.
  [[nodiscard]] TextureCamera withPlanes(double nearest, double farthest) const {
    TextureCamera clipped = *this;
    clipped.near = nearest;
    clipped.far = farthest;
    return clipped;
  }

  bool operator==(const TextureCamera&) const = default;
};

/// A rectangle, centred on its node and facing +Z, in which smooth opaque surfaces reflect what is off screen too.
struct Mirror {
  std::array<float, 2> size{1, 1};  ///< metres along X and Y
  float resolution = 1;             ///< of the reflection, as a share of the frame's
  unsigned layers = allLayers;      ///< it shows what is on one of these
  /// It brings a silvered sheet of its own. Without one, it serves what already lies there, such as a polished floor.
  bool glass = true;

  bool operator==(const Mirror&) const = default;
};

}  // namespace kerare

#pragma pop_macro("far")
#pragma pop_macro("near")
