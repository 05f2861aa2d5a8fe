#pragma once

// Between a picture's pixels and the scene. All is worked out on the host from the scene as it is, with no device.
// Pixels count from the top left corner, so the middle of the first is (0.5, 0.5).

#include <limits>
#include <optional>

#include "kerare/export.hpp"
#include "kerare/renderer.hpp"

namespace kerare {

/// A straight line from a point of the scene, for `castRay`.
struct Ray {
  Vec3 origin{};
  Vec3 direction{0, 0, -1};                                ///< of any length
  double reach = std::numeric_limits<double>::infinity();  ///< metres
  unsigned layers = allLayers;                             ///< it meets what is on one of these
};

/// Where a ray has met a surface.
struct RayHit {
  NodeId node = NodeId::None;              ///< none for the terrain
  MaterialId material = MaterialId::None;  ///< the same
  Vec3 position{};
  Vec3 normal{};        ///< of the face, on the side that the ray came from
  double distance = 0;  ///< metres
  double u = 0, v = 0;  ///< the mesh's first texture coordinates
};

/// The nearest object that is shown, in its pose, or else the terrain. A ray passes where the eye sees nothing: through
/// the back of a one-sided face, and where alpha is under its cutoff, or for a blended material under a half.
KERARE_API std::optional<RayHit> castRay(const Scene& scene, const Ray& ray);

/// From the shot's near plane to its far one, with its layers.
KERARE_API Ray rayThrough(const Shot& shot, double x, double y);

/// What a place in the shot's picture shows.
KERARE_API std::optional<RayHit> pick(const Scene& scene, const Shot& shot, double x, double y);

/// A point of the scene, as `project` finds it in a picture.
struct ScreenPoint {
  double x = 0, y = 0;  ///< pixels, which may lie outside the picture
  double depth = 0;     ///< metres along the camera's axis; in a panorama, from the eye
};

/// Where a point appears in the shot's picture; nothing if it is not in front of the camera, or is too far to the side
/// for a lens that bends lines.
KERARE_API std::optional<ScreenPoint> project(const Shot& shot, const Vec3& point);

}  // namespace kerare
