#pragma once

#include <numbers>

#include "io/meshes/omissions.hpp"
#include "scene/model.hpp"

namespace kerare {

// The lux and the candela for each of Blender's watts, as its own glTF exporter has them.
inline constexpr double blenderSunUnit = 683;
inline constexpr double blenderLampUnit = 683 / (4 * std::numbers::pi);

/// Gives units to the lights of fixed-function renderers, where a brightness of 1 makes a white surface white.
class UnitlessLights {
 public:
  static constexpr double sunUnit = std::numbers::pi;

  /// The model needs its nodes and meshes.
  UnitlessLights(const Model& model, Omissions& omissions);

  /// The candela for a brightness of 1 that is divided by x + y d + z d² at d metres. Real light falls off by d² alone,
  /// so the two are made to agree at the middle of the model.
  double lampUnit(uint node, dvec3 falloff);

 private:
  Omissions& omissions_;
  std::vector<dmat4> worlds_;
  Box bounds_;
};

}  // namespace kerare
