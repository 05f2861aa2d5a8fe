#include "scene/pose.hpp"

#include <algorithm>
#include <utility>

#include "scene/vertex_edits.hpp"

namespace kerare {
namespace {

bool fitsFloats(dvec3 v) { return glm::all(glm::lessThanEqual(glm::abs(v), dvec3(largestCoordinate))); }

bool fitsFloats(const Box& box) { return fitsFloats(box.low) && fitsFloats(box.high); }

/// The least and the most that the morph targets add to any vertex.
Box morphReach(const Geometry& geometry, const Pose& pose) {
  Box sum{dvec3(0), dvec3(0)};
  for (std::size_t i = 0; i < geometry.targets.size(); ++i) {
    const Box& reach = geometry.targets[i].reach;
    if (reach.empty()) continue;
    const double weight = pose.weights[i];
    sum.low += glm::min(reach.low * weight, reach.high * weight);
    sum.high += glm::max(reach.low * weight, reach.high * weight);
  }
  return sum;
}

}  // namespace

// A skinned vertex is a weighted mean of points, each within its joint's moved box, so it lies within their union.
Box boundPose(const Geometry& geometry, const Pose& pose) {
  const Box reach = morphReach(geometry, pose);
  const auto morphed = [&](const Box& box) { return Box{box.low + reach.low, box.high + reach.high}; };
  const auto edited = [&](const Box& box) {
    return pose.edits ? Box{box.low + pose.edits->reach.low, box.high + pose.edits->reach.high} : box;
  };
  const Box whole = morphed(pose.edits ? pose.edits->bounds : geometry.bounds);
  if (!fitsFloats(whole)) return {};
  Box bounds = pose.skins(geometry) ? Box() : whole;
  for (std::size_t joint = 0; pose.skins(geometry) && joint < geometry.jointBounds.size(); ++joint) {
    if (geometry.jointBounds[joint].empty()) continue;
    const dmat4 matrix = glm::dmat4x3(pose.joints[joint]);
    for (int column = 0; column < 4; ++column) {
      if (!fitsFloats(dvec3(matrix[column]))) return {};
    }
    bounds.add(morphed(edited(geometry.jointBounds[joint])).transformed(matrix));
  }
  if (!fitsFloats(bounds)) return {};
  const double rounding = 1e-5 * (bounds.radius() + glm::length(bounds.center()));
  return {bounds.low - rounding, bounds.high + rounding};
}

std::vector<vec3> posePositions(const Geometry& geometry, const Pose& pose) {
  if (!pose.positions.empty()) return pose.positions;
  std::vector<vec3> positions = geometry.positions;
  for (uint run = 0; pose.edits && run < pose.edits->runs.size(); ++run) {
    if (const GeometryRef& vertices = pose.edits->runs[run].vertices)
      std::ranges::copy(vertices->positions, &positions[std::size_t{run} * VertexEdits::runLength]);
  }
  for (std::size_t target = 0; target < geometry.targets.size(); ++target) {
    const std::vector<vec3>& offsets = geometry.targets[target].positions;
    for (std::size_t i = 0; i < offsets.size() && pose.weights[target] != 0; ++i) {
      positions[i] += offsets[i] * pose.weights[target];
    }
  }
  for (std::size_t i = 0; i < positions.size() && pose.skins(geometry); ++i) {
    const vec4 morphed(std::exchange(positions[i], vec3(0)), 1);
    for (const std::vector<Influences>& set : geometry.influences) {
      for (uint k = 0; k < 4 && !set.empty(); ++k) {
        const float weight = set[i].weights[static_cast<int>(k)];
        if (weight != 0) positions[i] += pose.joints[set[i].joints[k]] * morphed * weight;
      }
    }
  }
  return positions;
}

}  // namespace kerare
