#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "kerare/math.hpp"

namespace kerare {

enum class NodeId : std::uint64_t;

/// The nodes that bend a mesh which has `MeshData::joints`.
struct Skin {
  std::vector<NodeId> joints{};
  /// For each joint, from the mesh's space to the joint's, column by column as in glTF. Without them, the mesh is at
  /// rest where it and its joints are now.
  std::vector<std::array<double, 16>> inverseBindMatrices{};
};

/// What the application sets of a node, over whatever clips play on it. What is left out stays theirs.
struct PoseOverride {
  std::optional<Vec3> translation{};
  std::optional<Quat> rotation{};
  std::optional<Vec3> scale{};
  std::vector<std::optional<float>> morphWeights{};  ///< of its first targets
  double weight = 1;                                 ///< from 0, which changes nothing, to 1
  /// The values are added to the clips' own: a further step, a turn about the node's own axes, a factor on its scale.
  bool additive = false;
};

}  // namespace kerare
