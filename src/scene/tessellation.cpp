#include "scene/tessellation.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "core/watched_work.hpp"

namespace kerare {
namespace {

/// The corner that the longest edge starts at, or -1 if that is short enough.
int edgeToHalve(const mat3& corners, float longest) {
  int found = -1;
  for (int k = 0; k < 3; ++k) {
    const vec3 from = corners[k];
    const vec3 to = corners[(k + 1) % 3];
    const vec3 middle = (from + to) * 0.5F;
    if (glm::distance(from, to) <= longest || middle == from || middle == to) continue;
    longest = glm::distance(from, to);
    found = k;
  }
  return found;
}

bool fitsTriangleBudget(const Geometry& geometry, float longest, std::size_t most) {
  std::size_t count = geometry.triangleCount();
  std::vector<mat3> open;
  for (std::size_t i = 0; i < geometry.indices.size(); i += 3) {
    const auto corner = [&](std::size_t k) { return geometry.positions[geometry.indices[i + k]]; };
    for (open.emplace_back(corner(0), corner(1), corner(2)); !open.empty();) {
      const mat3 at = open.back();
      open.pop_back();
      const int k = edgeToHalve(at, longest);
      if (k < 0) continue;
      if (++count > most) return false;
      const vec3 middle = (at[k] + at[(k + 1) % 3]) * 0.5F;
      open.insert(open.end(), {mat3(at[k], middle, at[(k + 2) % 3]), mat3(middle, at[(k + 1) % 3], at[(k + 2) % 3])});
    }
  }
  return true;
}

/// The heaviest joints of both vertices, in an order that does not depend on which is which.
void addMeanInfluences(Geometry& geometry, uint a, uint b) {
  std::vector<std::pair<float, std::uint16_t>> shares;
  const auto add = [&](const Influences& influences) {
    for (uint k = 0; k < 4; ++k) {
      const auto known =
          std::ranges::find(shares, influences.joints[k], [](const auto& share) { return share.second; });
      (known != shares.end() ? *known : shares.emplace_back(0, influences.joints[k])).first +=
          influences.weights[static_cast<int>(k)];
    }
  };
  const std::size_t sets = geometry.influences[1].empty() ? 1 : 2;
  for (std::size_t set = 0; set < sets; ++set) add(geometry.influences[set][a]), add(geometry.influences[set][b]);
  std::ranges::sort(shares, std::greater());
  shares.resize(4 * sets);
  float sum = 0;
  for (const auto& [weight, joint] : shares) sum += weight;
  for (std::size_t set = 0; set < sets; ++set) {
    Influences& mean = geometry.influences[set].emplace_back();
    for (uint k = 0; k < 4; ++k) {
      mean.joints[k] = shares[4 * set + k].second;
      mean.weights[static_cast<int>(k)] = shares[4 * set + k].first / sum;
    }
  }
}

uint addMidpoint(Geometry& geometry, uint a, uint b) {
  Geometry::forEachAttribute(geometry, [&]<typename Value>(std::vector<Value>& values) {
    if constexpr (!std::is_same_v<Value, Influences>) {
      if (!values.empty()) values.push_back((values[a] + values[b]) * 0.5F);
    }
  });
  if (!geometry.influences[0].empty()) addMeanInfluences(geometry, a, b);
  return static_cast<uint>(geometry.positions.size() - 1);
}

}  // namespace

float edgeWithinBudget(const Geometry& geometry, float finest, std::size_t most) {
  float edge = std::max(finest, 1e-18F);
  while (!fitsTriangleBudget(geometry, edge, most)) {
    WatchedWork::stopIfCancelled();
    edge *= 1.2F;
  }
  return edge;
}

void tessellate(Geometry& geometry, float longestEdge) {
  std::unordered_map<std::uint64_t, uint> midpoints;
  const std::vector<uint> coarse = std::exchange(geometry.indices, {});
  std::vector<uvec3> open;
  for (std::size_t i = 0; i < coarse.size(); i += 3) {
    for (open.emplace_back(coarse[i], coarse[i + 1], coarse[i + 2]); !open.empty();) {
      const uvec3 at = open.back();
      open.pop_back();
      const int k =
          edgeToHalve({geometry.positions[at.x], geometry.positions[at.y], geometry.positions[at.z]}, longestEdge);
      if (k < 0) {
        geometry.indices.insert(geometry.indices.end(), {at.x, at.y, at.z});
        continue;
      }
      const uvec3 turned(at[k], at[(k + 1) % 3], at[(k + 2) % 3]);
      const auto [middle, isNew] =
          midpoints.try_emplace(std::uint64_t{std::min(turned.x, turned.y)} << 32U | std::max(turned.x, turned.y));
      if (isNew) middle->second = addMidpoint(geometry, turned.x, turned.y);
      open.insert(open.end(), {{turned.x, middle->second, turned.z}, {middle->second, turned.y, turned.z}});
    }
  }
}

}  // namespace kerare
