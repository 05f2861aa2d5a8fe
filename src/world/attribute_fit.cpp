#include "world/attribute_fit.hpp"

#include <algorithm>
#include <numeric>

#include "core/table.hpp"

namespace kerare {
namespace {

constexpr int fittingRounds = 6;

uvec3 cornersAt(const std::vector<uint>& indices, std::size_t first) {
  return {indices[first], indices[first + 1], indices[first + 2]};
}

/// Finds the simpler triangle under a point, among those around the vertices that survive nearby.
class SimplerSurface {
 public:
  SimplerSurface(const Geometry& group, const std::vector<uint>& simpler)
      : nearest_(group.positions.size(), noIndex), fanStarts_(group.positions.size() + 1), fans_(simpler.size()) {
    for (const uint vertex : simpler) ++fanStarts_[nearest_[vertex] = vertex];
    std::partial_sum(fanStarts_.begin(), fanStarts_.end(), fanStarts_.begin());
    for (uint i = 0; i < simpler.size(); ++i) fans_[--fanStarts_[simpler[i]]] = i / 3;
    for (std::size_t i = 0; i < simpler.size(); i += 3) {
      const uvec3 corners = cornersAt(simpler, i);
      const vec3 origin = group.positions[corners.x];
      const vec3 u = group.positions[corners.y] - origin;
      const vec3 v = group.positions[corners.z] - origin;
      const vec3 normal = normalizeOr(glm::cross(u, v), vec3(0));
      const float area = glm::dot(glm::cross(u, v), normal) + 1e-37F;
      faces_.push_back({corners, origin, normal, glm::cross(v, normal) / area, glm::cross(normal, u) / area});
    }
    for (int ring = 0; ring < 4; ++ring) {
      const std::vector<uint> before = nearest_;
      for (std::size_t i = 0; i < group.indices.size(); i += 3) {
        const uvec3 at = cornersAt(group.indices, i);
        const uint any = std::min({before[at.x], before[at.y], before[at.z]});
        for (const uint vertex : {at.x, at.y, at.z})
          nearest_[vertex] = before[vertex] == noIndex ? any : before[vertex];
      }
    }
  }

  /// For a point of a finer triangle with these corners and this normal. False if nothing lies under it.
  bool locate(vec3 point, uvec3 finer, vec3 normal, uvec3& corners, vec3& weights) const {
    float best = -0.25F;
    bool found = false;
    for (const uint vertex : {nearest_[finer.x], nearest_[finer.y], nearest_[finer.z]}) {
      for (uint i = vertex == noIndex ? 0 : fanStarts_[vertex]; vertex != noIndex && i < fanStarts_[vertex + 1]; ++i) {
        const Face& face = faces_[fans_[i]];
        const float u = glm::dot(point - face.origin, face.towardsU);
        const float v = glm::dot(point - face.origin, face.towardsV);
        const float inside = std::min(1 - u - v, std::min(u, v));
        if (!(inside > best) || glm::dot(face.normal, normal) <= 0) continue;
        best = inside, found = true, corners = face.corners;
        weights = glm::max(vec3(1 - u - v, u, v), 0.0F);
        weights /= weights.x + weights.y + weights.z;
        if (inside > -1e-3F) return true;
      }
    }
    return found;
  }

 private:
  struct Face {
    uvec3 corners;
    vec3 origin, normal, towardsU, towardsV;
  };

  std::vector<uint> nearest_, fanStarts_, fans_;
  std::vector<Face> faces_;
};

/// The middle of a finer triangle or one of its corners, and the same point on the simpler surface.
struct FitSample {
  uvec3 finer, corners;
  vec3 weights;
  float area;
};

/// With 3/4 of a triangle's area at its middle and the rest at its corners, quadratics are integrated exactly.
std::vector<FitSample> sampleFiner(const Geometry& group, const std::vector<uint>& simpler) {
  const SimplerSurface surface(group, simpler);
  std::vector<FitSample> samples;
  std::vector<uint> sampleOf(group.positions.size(), noIndex);
  for (std::size_t i = 0; i < group.indices.size(); i += 3) {
    const uvec3 at = cornersAt(group.indices, i);
    const mat3 points(group.positions[at.x], group.positions[at.y], group.positions[at.z]);
    const vec3 normal = glm::cross(points[1] - points[0], points[2] - points[0]);
    const float area = glm::length(normal);
    FitSample sample{at, {}, {}, 0.75F * area};
    if (surface.locate(points * vec3(1.0F / 3), at, normal, sample.corners, sample.weights)) samples.push_back(sample);
    for (const uint vertex : {at.x, at.y, at.z}) {
      sample = {uvec3(vertex), {}, {}, 0};
      if (sampleOf[vertex] == noIndex &&
          surface.locate(group.positions[vertex], {vertex, at.y, at.z}, normal, sample.corners, sample.weights)) {
        sampleOf[vertex] = static_cast<uint>(samples.size());
        samples.push_back(sample);
      }
      if (sampleOf[vertex] != noIndex) samples[sampleOf[vertex]].area += area / 12;
    }
  }
  return samples;
}

/// For each vertex, one over the area that it stands for; 0 if it must stay as it is.
std::vector<float> findMobilities(const Geometry& group, const std::vector<FitSample>& samples,
                                  const std::vector<bool>& locked) {
  std::vector<float> areas(locked.size());
  for (const FitSample& sample : samples) {
    for (int k = 0; k < 3; ++k) areas[sample.corners[k]] += sample.area * sample.weights[k];
  }
  // In a closed fan, each neighbour follows the vertex once and precedes it once.
  std::vector<uint> balance(locked.size());
  for (std::size_t i = 0; i < group.indices.size(); i += 3) {
    const uvec3 at = cornersAt(group.indices, i);
    balance[at.x] ^= at.y ^ at.z, balance[at.y] ^= at.z ^ at.x, balance[at.z] ^= at.x ^ at.y;
  }
  for (std::size_t i = 0; i < areas.size(); ++i)
    areas[i] = locked[i] || balance[i] != 0 || !std::isnormal(areas[i]) ? 0 : 1 / areas[i];
  return areas;
}

/// Jacobi's method with the lumped mass matrix, for which steps of less than twice the residual converge.
template <typename Value, typename Limit>
void fitValues(std::vector<Value>& values, const std::vector<FitSample>& samples, const std::vector<float>& mobilities,
               const Limit& limit) {
  if (values.empty()) return;
  std::vector<Value> wanted;
  wanted.reserve(samples.size());
  for (const FitSample& sample : samples)
    wanted.push_back((values[sample.finer.x] + values[sample.finer.y] + values[sample.finer.z]) / 3.0F);
  for (int round = 0; round < fittingRounds; ++round) {
    std::vector<Value> pulls(values.size(), Value(0));
    for (std::size_t i = 0; i < samples.size(); ++i) {
      const auto& [finer, at, w, area] = samples[i];
      const Value miss = (wanted[i] - values[at.x] * w.x - values[at.y] * w.y - values[at.z] * w.z) * area;
      pulls[at.x] += miss * w.x, pulls[at.y] += miss * w.y, pulls[at.z] += miss * w.z;
    }
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (mobilities[i] == 0) continue;
      const Value moved = values[i] + pulls[i] * (1.4F * mobilities[i]);
      if (isFinite(moved)) values[i] = limit(moved, values[i]);
    }
  }
}

}  // namespace

Geometry fitAttributes(const Geometry& group, const std::vector<uint>& simpler, const std::vector<bool>& locked) {
  Geometry fitted = group;
  fitted.indices = simpler;
  if (group.normals.empty() && group.colors.empty()) return fitted;
  const std::vector<FitSample> samples = sampleFiner(group, simpler);
  const std::vector<float> mobilities = findMobilities(group, samples, locked);
  fitValues(fitted.normals, samples, mobilities, [](vec3 moved, vec3 before) { return normalizeOr(moved, before); });
  fitValues(fitted.colors, samples, mobilities, [](vec4 moved, vec4) { return glm::clamp(moved, 0.0F, 1.0F); });
  return fitted;
}

}  // namespace kerare
