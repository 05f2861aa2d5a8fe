// Binds the roots of strands to the triangles under them, so that a strand keeps its place and its shape in the frame
// of its triangle however that is skinned and morphed.
#pragma once

#include <span>

#include "scene/content.hpp"

namespace kerare {

/// A mesh at one moment.
struct PosedMesh {
  GeometryRef geometry;
  PoseRef pose;  ///< may be null; its edits are ignored
  dmat4 place{1};

  /// After `place`.
  [[nodiscard]] std::vector<vec3> positions() const;
  [[nodiscard]] Box bounds() const;
  /// Poses are compared by their values.
  bool operator==(const PosedMesh& other) const;
};

struct ScalpBinding {
  struct Part {
    PosedMesh bound;  ///< only the vertices that roots need, and no triangles; placed in the groom's space
    uint source;      ///< among the meshes that it was bound to
  };
  /// Laid out as `GpuRoot`.
  struct Root {
    uvec3 corners;                ///< among the vertices of all parts, end to end
    vec2 weights;                 ///< of the second and the third
    vec3 point, tangent, normal;  ///< of the triangle, when it was bound

    /// Takes the strand from where it was bound to where these vertices have it.
    [[nodiscard]] mat4 motion(std::span<const vec3> vertices) const;
  };

  std::vector<Part> parts;
  std::vector<Root> roots;  ///< for each strand of the groom
  double reach = 0;         ///< no point of a strand gets farther from its triangle
};

/// The meshes are placed in the groom's space, and have at least one triangle.
ScalpBinding bindRoots(const Groom& groom, const std::vector<PosedMesh>& meshes);

/// The parts of a hair's scalp as a scene has them, in the groom's space. One that is gone stays as it was bound.
std::vector<PosedMesh> scalpOf(const Content& content, const PlacedHair& hair);

/// The points of a hair's first strands, as they are styled on such parts; without any, as they were given.
std::vector<vec3> styledPoints(const PlacedHair& hair, const std::vector<PosedMesh>& parts, uint strands);
/// Around all of those, on the scalp as a scene has it.
Box styledBounds(const Content& content, const PlacedHair& hair);

/// Around the strands on such parts, however they bend.
Box reachOfScalp(const ScalpBinding& binding, const std::vector<PosedMesh>& parts);

}  // namespace kerare
