#pragma once

#include "scene/geometry.hpp"

namespace kerare {

struct PlacedHair;
struct SimulatedPoints;
struct VertexEdits;

/// How the primitives of one node are deformed: morphed first, and then skinned.
struct Pose {
  std::vector<float> weights;       ///< at least one for each morph target
  std::vector<glm::mat4x3> joints;  ///< from the mesh at rest to the skin's space; empty without a skin
  /// The skin's space lies at its first joint, so that floats serve however far from the origin that is.
  dmat4 modelFromSkin{1};
  bool recomputeNormals = false;
  /// A cloth's particles on the device, which replace what all that gives. Only a renderer's own content has these two.
  std::shared_ptr<const SimulatedPoints> simulated;
  std::vector<vec3> positions;               ///< the vertices that result, if the host has them
  std::shared_ptr<const VertexEdits> edits;  ///< they come before the morphs; may be null
  /// If set, the material's shader then moves the vertices as at this time. This too is only in a renderer's content.
  std::optional<double> shadedAt;
  /// If set, the mesh is the ribbons that stand in for this hair, and bends as that does. Likewise.
  std::shared_ptr<const PlacedHair> ribbonsOf;

  [[nodiscard]] bool skins(const Geometry& geometry) const {
    return !joints.empty() && !geometry.influences[0].empty();
  }
  bool operator==(const Pose&) const = default;
};

using PoseRef = std::shared_ptr<const Pose>;

/// A box that holds the deformed mesh, found without visiting its vertices. Empty if floats could not hold the mesh.
Box boundPose(const Geometry& geometry, const Pose& pose);

std::vector<vec3> posePositions(const Geometry& geometry, const Pose& pose);

}  // namespace kerare
