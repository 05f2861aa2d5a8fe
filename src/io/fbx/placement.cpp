#include "io/fbx/placement.hpp"

#include "core/convert.hpp"

namespace kerare::fbx {
namespace {

dmat3 eulerRotation(dvec3 degrees, double order = 0) {
  constexpr std::array<std::string_view, 6> orders{"XYZ", "XZY", "YZX", "YXZ", "ZXY", "ZYX"};
  dmat3 rotation(1);
  for (const char letter : orders[order > 0 && order < 6 ? static_cast<std::size_t>(order) : 0]) {
    const int axis = letter - 'X';
    const int a = (axis + 1) % 3;
    const int b = (axis + 2) % 3;
    dmat3 turn(1);
    turn[a][a] = turn[b][b] = std::cos(glm::radians(degrees[axis]));
    turn[a][b] = std::sin(glm::radians(degrees[axis]));
    turn[b][a] = -turn[a][b];
    rotation = turn * rotation;
  }
  return rotation;
}

/// As Maya's joints do.
bool undoesParentsScale(const Object& node) { return node.number("InheritType", 1) == 2; }

}  // namespace

Transform placementOf(const Object& node, const Object& parent, const Moment& moment) {
  const auto offset = [&](const char* key) { return moment.vector(node, key, dvec3(0)); };
  const dvec3 angles = offset("Lcl Rotation");
  const dmat3 rotation = node.number("RotationActive", 1) == 0
                             ? eulerRotation(angles)
                             : eulerRotation(offset("PreRotation")) *
                                   eulerRotation(angles, node.number("RotationOrder", 0)) *
                                   glm::transpose(eulerRotation(offset("PostRotation")));
  dvec3 scale = moment.vector(node, "Lcl Scaling", dvec3(1));
  const dvec3 pivot = offset("RotationPivot");
  const dvec3 position = offset("Lcl Translation") + offset("RotationOffset") + pivot +
                         rotation * (offset("ScalingOffset") + (1.0 - scale) * offset("ScalingPivot") - pivot);
  if (undoesParentsScale(node)) {
    const dvec3 inherited = moment.vector(parent, "Lcl Scaling", dvec3(1));
    if (std::abs(inherited.x * inherited.y * inherited.z) > 1e-12) scale /= inherited;
  }
  return {toVec3(position), toQuat(rotation), toVec3(scale)};
}

std::vector<Track::Source> placementSources(const Object& node, const Object& parent) {
  std::vector<Track::Source> sources;
  for (const char* key : {"Lcl Translation", "Lcl Rotation", "Lcl Scaling", "PreRotation", "PostRotation",
                          "RotationOffset", "RotationPivot", "ScalingOffset", "ScalingPivot"}) {
    if (node.linkedTo(key, "AnimationCurveNode") != nullptr) sources.emplace_back(&node, key);
  }
  if (undoesParentsScale(node)) sources.emplace_back(&parent, "Lcl Scaling");
  return sources;
}

Transform meshPlacementOf(const Object& node) {
  return {toVec3(node.vector("GeometricTranslation", dvec3(0))),
          toQuat(eulerRotation(node.vector("GeometricRotation", dvec3(0)))),
          toVec3(node.vector("GeometricScaling", dvec3(1)))};
}

}  // namespace kerare::fbx
