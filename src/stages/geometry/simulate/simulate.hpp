// Hair and cloth by position-based dynamics, in fixed steps before the frame (Müller et al. 2012, "Fast Simulation of
// Inextensible Hair and Fur"; Macklin et al. 2016, "XPBD: Position-Based Simulation of Compliant Constrained
// Dynamics").
// Reads: the scene's hairs, cloths, colliders, skinned bodies and wind; a distance field of what stands still.
// Writes: the posed guides and cloth vertices, in buffers that the scene's content holds.

#pragma once

#include <map>

#include "stages/geometry/simulate/cloth_body.hpp"
#include "stages/geometry/simulate/strand_body.hpp"

namespace kerare {

/// Hair and cloth, simulated on the device before the frame. Their points stay there unless the job asks for them.
class SimulationStage {
 public:
  /// The scene's content, with those in their poses.
  Content simulate(SimulationJob job);

 private:
  template <typename Kind>
  using Bodies = std::map<std::pair<std::uint64_t, std::shared_ptr<const void>>, Kind>;  // by row and by shape

  void followWind(const Content& content);
  void findBodies(const Content& content);

  Bodies<StrandBody> hairs_;
  Bodies<ClothBody> cloths_;
  Table<Instance> instances_;
  WindStore wind_;
  std::optional<std::pair<Vec3, WindField>> weather_;  // that the bodies last felt
  SkinRigs rigs_;
  std::set<uint> bodyRows_;  // among these:
  Table<Instance> searched_;
};

}  // namespace kerare
