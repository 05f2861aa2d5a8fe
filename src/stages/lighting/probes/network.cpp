#include "stages/lighting/probes/network.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>

namespace kerare {
namespace {

/// From a position to the weights of the first three corners. A flat tetrahedron gives its last corner a negative one.
glm::dmat4x3 weightsOf(const BakedLight& baked, uvec4 corners) {
  const dvec3 last(baked.probes[corners.w]);
  const dmat3 edges(dvec3(baked.probes[corners.x]) - last, dvec3(baked.probes[corners.y]) - last,
                    dvec3(baked.probes[corners.z]) - last);
  const double scale = glm::length(edges[0]) * glm::length(edges[1]) * glm::length(edges[2]);
  if (!(std::abs(glm::determinant(edges)) > 1e-12 * scale)) return {dvec3(0), dvec3(0), dvec3(0), dvec3(0.5)};
  const dmat3 inverse = glm::inverse(edges);
  return {inverse[0], inverse[1], inverse[2], -(inverse * last)};
}

std::vector<uvec4> findNeighbours(const std::vector<uvec4>& tetrahedra) {
  std::vector<uvec4> neighbours(tetrahedra.size(), uvec4(NO_NEIGHBOUR));
  std::map<std::array<uint, 3>, std::pair<uint, int>> faces;
  for (uint i = 0; i < tetrahedra.size(); ++i) {
    for (int k = 0; k < 4; ++k) {
      std::array face{tetrahedra[i][(k + 1) % 4], tetrahedra[i][(k + 2) % 4], tetrahedra[i][(k + 3) % 4]};
      std::ranges::sort(face);
      const auto [known, isNew] = faces.try_emplace(face, i, k);
      if (isNew) continue;
      neighbours[i][k] = known->second.first;
      neighbours[known->second.first][known->second.second] = i;
    }
  }
  return neighbours;
}

/// Around nearly all the probes. The few beyond it have large tetrahedra, which take few steps to cross.
Box denseRegion(const BakedLight& baked) {
  Box box;
  for (int axis = 0; axis < 3; ++axis) {
    std::vector<float> places;
    places.reserve(baked.probes.size());
    for (const vec4& probe : baked.probes) places.push_back(glm::clamp(probe[axis], baked.low[axis], baked.high[axis]));
    std::ranges::sort(places);
    box.low[axis] = places[places.size() / 16];
    box.high[axis] = places[places.size() - 1 - places.size() / 16];
  }
  return box;
}

}  // namespace

void measureSpacing(BakedLight& baked) {
  std::vector<std::vector<float>> edges(baked.probes.size());
  for (const uvec4& corners : baked.tetrahedra) {
    for (int i = 0; i < 12; ++i) {
      const uint from = corners[i / 3];
      edges[from].push_back(
          glm::distance(vec3(baked.probes[from]), vec3(baked.probes[corners[(i / 3 + 1 + i % 3) % 4]])));
    }
  }
  for (std::size_t i = 0; i < edges.size(); ++i) {
    std::ranges::sort(edges[i]);
    if (!edges[i].empty()) baked.probes[i].w = std::max(edges[i][edges[i].size() / 2], 1e-20F);
  }
}

Locator::Locator(const BakedLight& baked) : baked_(baked), neighbours_(findNeighbours(baked.tetrahedra)) {
  for (const uvec4& corners : baked.tetrahedra) weights_.push_back(weightsOf(baked, corners));
}

dvec4 Locator::weightsAt(dvec3 point, uint tetrahedron) const {
  const dvec3 three = weights_[tetrahedron] * dvec4(point, 1);
  return {three, 1 - three.x - three.y - three.z};
}

uint Locator::find(dvec3 point, uint from) const {
  constexpr int maxSteps = 256;
  for (int step = 0; step < maxSteps; ++step) {
    const dvec4 weights = weightsAt(point, from);
    int minimum = 0;
    for (int k = 1; k < 4; ++k) minimum = weights[k] < weights[minimum] ? k : minimum;
    if (weights[minimum] >= 0 || neighbours_[from][minimum] == NO_NEIGHBOUR) break;
    from = neighbours_[from][minimum];
  }
  return from;
}

double Locator::spacingAt(dvec3 point, uint tetrahedron) const {
  const dvec4 fractions = glm::clamp(weightsAt(point, tetrahedron), 0.0, 1.0);
  dvec4 spacings;
  for (int k = 0; k < 4; ++k) spacings[k] = baked_.probes[baked_.tetrahedra[tetrahedron][k]].w;
  return glm::dot(spacings, fractions) / glm::dot(fractions, dvec4(1));
}

GpuTetrahedron Locator::pack(uint tetrahedron) const {
  const glm::mat3x4 rows(glm::transpose(weights_[tetrahedron]));
  const uvec4 beyond = neighbours_[tetrahedron];
  const uvec4 corners =
      baked_.tetrahedra[tetrahedron] | (uvec4(baked_.mutualVisibility[tetrahedron]) >> uvec4(0, 4, 8, 12) & 15U) << 16U;
  GpuTetrahedron packed{.neighbours = {{beyond.x, beyond.y}, {beyond.z, beyond.w}},
                        .probes = {{corners.x, corners.y}, {corners.z, corners.w}}};
  for (int i = 0; i < 6; ++i) packed.weights[i] = {rows[i / 2][i % 2 * 2], rows[i / 2][i % 2 * 2 + 1]};
  return packed;
}

Network linkNetwork(const BakedLight& baked) {
  const Locator locator(baked);
  Network network;
  for (uint i = 0; i < baked.tetrahedra.size(); ++i) network.tetrahedra.push_back(locator.pack(i));

  // With several cells for each tetrahedron, most points lie in the one that their search starts from.
  const Box dense = denseRegion(baked);
  const dvec3 wanted = glm::max(2.4 * dense.halfSize(),
                                static_cast<double>(maxComponent(baked.high - baked.low)) * 1e-6 + dense.radius() / 16);
  const dvec3 low = glm::max(dense.center() - wanted / 2.0, dvec3(baked.low));
  const dvec3 extent = glm::min(dense.center() + wanted / 2.0, dvec3(baked.high)) - low;
  const double cells = std::min(16.0 * static_cast<double>(baked.tetrahedra.size()), 5e5);
  network.cells =
      glm::clamp(glm::ceil(extent / std::cbrt(extent.x * extent.y * extent.z / cells + 1e-300)), 1.0, 256.0);
  network.gridLow = low;
  network.cellsPerMetre = dvec3(network.cells) / (extent + 1e-30);
  const ivec3 counts = network.cells;
  for (int i = 0; i < counts.x * counts.y * counts.z; ++i) {
    const dvec3 cell(i % counts.x, i / counts.x % counts.y, i / (counts.x * counts.y));
    const uint from = i == 0 ? 0 : network.starts[static_cast<uint>(i % counts.x == 0 ? i - counts.x : i - 1)].x;
    const dvec3 point = low + (cell + 0.5) * extent / dvec3(counts);
    const uint found = locator.find(point, from);
    network.starts.push_back({found, std::bit_cast<uint>(static_cast<float>(locator.spacingAt(point, found)))});
  }
  return network;
}

}  // namespace kerare
