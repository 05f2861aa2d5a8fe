#pragma once

#include <functional>

#include "scene/scene_data.hpp"

namespace kerare {

/// All that moves a hair or a cloth from outside, at one moment.
struct Kinematics {
  struct Capsule {
    dvec3 start, end;
    double radius;
    bool operator==(const Capsule&) const = default;
  };

  dmat4 anchor{1};
  std::vector<vec3> pins;         ///< in the anchor's space
  std::vector<Capsule> capsules;  ///< row for row with the scene's colliders; those not there have no radius

  bool operator==(const Kinematics&) const = default;
};

std::vector<Kinematics::Capsule> capsulesOf(const Content& content);

/// The kinematics at each step from `first` to `last`, as the scene's clips give them. A scene that was also moved by
/// hand gives another at `first` than `known`, which it then had; that move is spread over the steps.
std::vector<Kinematics> kinematicSteps(const SceneData& scene,
                                       const std::function<Kinematics(const Content&)>& kinematicsOf, long first,
                                       long last, const Kinematics* known);

}  // namespace kerare
