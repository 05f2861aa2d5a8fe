#pragma once

#include <functional>
#include <map>
#include <set>

#include "scene/scalp.hpp"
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
  std::vector<vec3> pins;              ///< in the anchor's space
  std::vector<Capsule> capsules;       ///< row for row with the scene's colliders; those not there have no radius
  std::vector<PosedMesh> scalp{};      ///< in the anchor's space
  std::map<uint, PosedMesh> bodies{};  ///< by their instances' rows, and in the world's space

  bool operator==(const Kinematics&) const = default;
};

std::vector<Kinematics::Capsule> capsulesOf(const Content& content);

/// Whether hair and cloth can collide with it as with a body.
bool isBody(const Instance& instance);
/// Those of these rows that are shown.
std::map<uint, PosedMesh> bodiesOf(const Content& content, const std::set<uint>& rows);

/// The kinematics at each step from `first` to `last`, as the scene's clips give them. A scene that was also moved by
/// hand gives another at `first` than `known`, which it then had; that move is spread over the steps.
std::vector<Kinematics> kinematicSteps(const SceneData& scene,
                                       const std::function<Kinematics(const Content&)>& kinematicsOf,
                                       std::int64_t first, std::int64_t last, const Kinematics* known);

}  // namespace kerare
