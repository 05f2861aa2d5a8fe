#pragma once

#include <array>

// glTF's conventions: metres, +Y up, right-handed. Cameras and lights face along their -Z.

namespace kerare {

/// A place or a direction. Y is up, and lengths are in metres.
struct Vec3 {
  double x = 0, y = 0, z = 0;
  bool operator==(const Vec3&) const = default;
};

/// A rotation, as a quaternion.
struct Quat {
  double x = 0, y = 0, z = 0, w = 1;
  bool operator==(const Quat&) const = default;
};

/// Scales, then rotates, then translates.
struct Transform {
  Vec3 translation{};
  Quat rotation{};
  Vec3 scale{1, 1, 1};
  bool operator==(const Transform&) const = default;
};

/// Row by row, for column vectors.
using Matrix = std::array<double, 16>;

/// Linear, with the primaries of sRGB.
struct Color {
  float r = 0, g = 0, b = 0;
  bool operator==(const Color&) const = default;
};

/// A mask of all the 16 layers that `Scene::setLayers` puts things on.
inline constexpr unsigned allLayers = 0xffff;

/// A box along the axes, by its least and its greatest corner.
struct Bounds {
  Vec3 low{}, high{};
};

}  // namespace kerare
