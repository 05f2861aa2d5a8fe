// Displacement mapping (Cook 1984, "Shade Trees"). A mesh is cut as finely as its height texture and moved once. From
// then on it is a mesh like any other, whose detail the device chooses in each frame by its error on screen.
#pragma once

#include <map>
#include <mutex>

#include "scene/geometry.hpp"

namespace kerare {

/// All of a material that the displaced shape depends on.
struct Displacement {
  Texture heights;
  float scale = 0, midlevel = 0;
  uint mostTriangles = 0;
  bool keepsNormals = false;  ///< a normal texture shows the slopes already

  bool operator==(const Displacement&) const = default;
};

/// Empty if it displaces nothing.
std::optional<Displacement> displacementOf(const Material& material);

/// Makes each displaced mesh once, for as long as anything shows it. Any thread may call it.
class DisplacedMeshes {
 public:
  /// `mesh` may be displaced already, in another way. Cloth, editable meshes, lines, points and meshes without texture
  /// coordinates stay as they are.
  GeometryRef of(const GeometryRef& mesh, const Material& material);

 private:
  std::mutex mutex_;
  std::multimap<const Geometry*, std::pair<Displacement, std::weak_ptr<const Geometry>>> made_;
};

}  // namespace kerare
