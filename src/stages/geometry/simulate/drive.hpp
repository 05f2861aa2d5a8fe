#pragma once

#include <functional>

#include "scene/scene_data.hpp"

namespace kerare {

/// All that moves a hair or a cloth from outside, at one moment.
struct Drive {
  struct Capsule {
    dvec3 start, end;
    double radius;
    bool operator==(const Capsule&) const = default;
  };

  dmat4 anchor{1};
  std::vector<vec3> pins;         ///< in the anchor's space
  std::vector<Capsule> capsules;  ///< row for row with the scene's colliders; those not there have no radius

  bool operator==(const Drive&) const = default;
};

std::vector<Drive::Capsule> capsulesOf(const Content& content);

/// The drive at each step from `first` to `last`, as the scene's clips give it. A scene that was also moved by hand
/// gives another at `first` than `known`, which it then had; that move is spread over the steps.
std::vector<Drive> driveSteps(const SceneData& scene, const std::function<Drive(const Content&)>& driveOf, long first,
                              long last, const Drive* known);

}  // namespace kerare
