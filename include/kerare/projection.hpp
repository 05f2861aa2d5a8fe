#pragma once

namespace kerare {

/// How directions are laid out in a picture. The panoramas are level, and count directions from a camera that looks
/// along -Z, towards its target.
enum class Projection {
  Flat,             ///< in perspective, or orthographic
  Equirectangular,  ///< twice as wide as high, with -Z in the middle
  CubeMap,          ///< six squares from top to bottom, as in OpenEXR: +X, -X, +Y, -Y, +Z and -Z
};

}  // namespace kerare
