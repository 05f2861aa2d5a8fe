#pragma once

#include "scene/plant.hpp"

namespace kerare {

/// A plant with a quarter of the leaves of the level before, each four times as large (Cook, Halstead, Planck and Ryu
/// 2007, "Stochastic Simplification of Aggregate Detail"), and with simpler wood.
struct PlantLevel {
  struct Part {
    Geometry geometry;
    std::vector<vec3> next;  ///< where each vertex is when this level gives way to the next
    bool leafy = false;
  };
  std::vector<Part> parts;
  float leafSize = 0;  ///< the root of a leaf's area

  /// Whether it is so small that many plants should share one mesh. Each part then fits a cluster.
  [[nodiscard]] bool merges() const;
};

/// Finest first. The last one merges.
std::vector<PlantLevel> buildPlantLevels(const Plant& plant);

}  // namespace kerare
