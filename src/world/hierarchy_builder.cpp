#include "world/hierarchy_builder.hpp"

#include <meshoptimizer.h>

#include <algorithm>
#include <array>
#include <iterator>

#include "core/parallel.hpp"
#include "core/table.hpp"
#include "world/group_simplifier.hpp"

namespace kerare {
namespace {

constexpr std::size_t smallestBase = 256, largestBase = 4096;
constexpr uint lastLevelNumber = 31;

/// A triangle or a cluster, to be sorted by where it is.
struct Located {
  vec3 center;
  uint number;
};

/// Reorders the items into as few runs of neighbours as hold at most `most` each. Every split gives `share` of the runs
/// to one side.
std::vector<std::span<Located>> splitIntoRuns(std::span<Located> items, std::size_t most, double share = 0.5) {
  std::vector<std::span<Located>> runs(divideUp(items.size(), most));
  const auto split = [share](const auto& again, std::span<Located> part, std::span<std::span<Located>> results) {
    if (results.size() == 1) {
      results[0] = part;
      return;
    }
    vec3 low = part[0].center;
    vec3 high = low;
    for (std::size_t i = 0; i < part.size(); i += 1 + part.size() / 512) {
      low = glm::min(low, part[i].center);
      high = glm::max(high, part[i].center);
    }
    const vec3 size = high - low;
    const int axis = size.x >= std::max(size.y, size.z) ? 0 : (size.y >= size.z ? 1 : 2);
    const std::size_t before = std::clamp<std::size_t>(
        static_cast<std::size_t>(std::lround(static_cast<double>(results.size()) * share)), 1, results.size() - 1);
    const std::size_t middle = divideUp(part.size() * before, results.size());
    std::nth_element(part.begin(), part.begin() + static_cast<std::ptrdiff_t>(middle), part.end(),
                     [axis](const Located& a, const Located& b) {
                       return a.center[axis] != b.center[axis] ? a.center[axis] < b.center[axis] : a.number < b.number;
                     });
    const auto half = [&](std::size_t side) {
      if (side == 0) again(again, part.first(middle), results.first(before));
      if (side == 1) again(again, part.subspan(middle), results.subspan(before));
    };
    if (part.size() > 1U << 15U) {
      parallelFor(2, half);
    } else {
      half(0), half(1);
    }
  };
  if (!runs.empty()) split(split, items, runs);
  return runs;
}

std::vector<Located> locateTriangles(const Geometry& geometry, const std::vector<uint>& indices) {
  std::vector<Located> triangles(indices.size() / 3);
  for (std::size_t i = 0; i < triangles.size(); ++i) {
    const auto corner = [&](std::size_t k) { return geometry.positions[indices[3 * i + k]]; };
    triangles[i] = {(corner(0) + corner(1) + corner(2)) / 3.0F, static_cast<uint>(i)};
  }
  return triangles;
}

/// Clusters over the full mesh's vertices.
struct ClusterRun {
  std::vector<uint> indices;
  std::vector<ClusterPage::Cluster> clusters;
  /// Above the first level these are fitted, and stand for the full mesh's. They go with the vertices of `pieceOf`.
  std::vector<vec3> normals;
  std::vector<vec4> colors;

  [[nodiscard]] Geometry pieceFrom(const Geometry& full) const {
    Geometry piece = pieceOf(full, indices);
    if (!normals.empty()) piece.normals = normals;
    if (!colors.empty()) piece.colors = colors;
    return piece;
  }
};

ClusterRun makeClusters(std::span<Located> triangles, const std::vector<uint>& indices, uint finer) {
  ClusterRun made;
  made.indices.reserve(3 * triangles.size());
  for (const std::span<Located> run : splitIntoRuns(triangles, trianglesInACluster)) {
    // The order of a file tends to follow its surface.
    std::ranges::sort(run, {}, &Located::number);
    for (const Located& triangle : run) {
      const uint* corners = &indices[std::size_t{3} * triangle.number];
      made.indices.insert(made.indices.end(), corners, corners + 3);
    }
    made.clusters.push_back({static_cast<uint>(run.size()), finer});
  }
  return made;
}

/// The farthest vertex towards each face, edge and corner of a cube.
std::array<uint, 27> findOutermost(const std::vector<vec3>& positions) {
  std::array<uint, 27> found{};
  parallelFor(found.size() / 2, [&](std::size_t i) {
    const vec3 way = vec3(i % 3, i / 3 % 3, i / 9) - 1.0F;
    const auto [least, most] = std::ranges::minmax_element(positions, {}, [&](vec3 at) { return glm::dot(at, way); });
    found[i] = static_cast<uint>(most - positions.begin());
    found[26 - i] = static_cast<uint>(least - positions.begin());
  });
  return found;
}

template <typename Value>
std::vector<Value> gatherValues(const std::vector<Value>& values, const std::vector<uint>& sources) {
  std::vector<Value> gathered(values.empty() ? 0 : sources.size());
  for (std::size_t i = 0; i < gathered.size(); ++i) gathered[i] = values[sources[i]];
  return gathered;
}

class HierarchyBuilder {
 public:
  explicit HierarchyBuilder(const Geometry& full)
      : full_(full), normals_(full.normals), colors_(full.colors), placeOf_(full.positions.size()) {
    std::vector<vec3> places = full.positions;
    for (vec3& place : places) place += 0.0F;  // so that -0 is 0
    places_ = meshopt_generateVertexRemap(placeOf_.data(), nullptr, places.size(), places.data(), places.size(),
                                          sizeof(vec3));
  }

  /// Returns how many of the groups are roots.
  uint build() {
    const std::size_t base = std::clamp(full_.triangleCount() / 16, smallestBase, largestBase);
    std::vector<ClusterRun> level = groupFullMesh();
    std::size_t before = std::numeric_limits<std::size_t>::max() / 8;
    for (uint number = 0;; ++number) {
      std::size_t triangles = 0;
      for (const ClusterRun& run : level) triangles += run.indices.size() / 3;
      const bool isLast = triangles <= base || triangles > before / 8 * 7 || number == lastLevelNumber;
      const auto count = static_cast<uint>(level.size());
      const std::vector<ClusterRun> simpler = addLevel(std::move(level), number, !isLast);
      if (isLast) return count;
      level = regroup(simpler, number);
      before = triangles;
    }
  }

  void giveLatestValues(Geometry& piece, const std::vector<uint>& sources) const {
    piece.normals = gatherValues(normals_, sources);
    piece.colors = gatherValues(colors_, sources);
  }

  std::vector<ClusterGroup> groups;
  std::vector<ClusterRun> pages;

 private:
  [[nodiscard]] std::vector<ClusterRun> groupFullMesh() const {
    std::vector<Located> triangles = locateTriangles(full_, full_.indices);
    const auto runs = splitIntoRuns(triangles, std::size_t{trianglesInACluster} * clustersInAGroup);
    std::vector<ClusterRun> level(runs.size());
    parallelFor(runs.size(), [&](std::size_t i) { level[i] = makeClusters(runs[i], full_.indices, noFinerGroup); });
    return level;
  }

  /// Each level is split at other places than the last, so that what was locked in that can be simplified in this.
  [[nodiscard]] std::vector<ClusterRun> regroup(const std::vector<ClusterRun>& simpler, uint level) const {
    constexpr std::array shares{0.38, 0.58, 0.44, 0.64, 0.5};
    std::vector<Located> located;
    std::vector<std::pair<const uint*, ClusterPage::Cluster>> clusters;
    for (const ClusterRun& run : simpler) {
      const uint* next = run.indices.data();
      for (const ClusterPage::Cluster& cluster : run.clusters) {
        const std::span indices(next, std::size_t{3} * cluster.triangles);
        dvec3 sum(0);
        for (const uint index : indices) sum += full_.positions[index];
        located.push_back({sum / static_cast<double>(indices.size()), static_cast<uint>(clusters.size())});
        clusters.emplace_back(next, cluster);
        next += indices.size();
      }
    }
    std::vector<ClusterRun> grouped;
    for (const std::span<Located> run : splitIntoRuns(located, clustersInAGroup, shares[level % shares.size()])) {
      std::ranges::sort(run, {}, &Located::number);
      ClusterRun& group = grouped.emplace_back();
      for (const Located& member : run) {
        const auto& [first, cluster] = clusters[member.number];
        group.indices.insert(group.indices.end(), first, first + std::size_t{3} * cluster.triangles);
        group.clusters.push_back(cluster);
      }
      group.indices.shrink_to_fit();
    }
    return grouped;
  }

  /// For each place, whether more than one group has a vertex there.
  [[nodiscard]] std::vector<bool> findBorders(const std::vector<ClusterRun>& level) const {
    std::vector<uint> owners(places_, noIndex);
    std::vector<bool> shared(places_);
    for (uint group = 0; group < level.size(); ++group) {
      for (const uint index : level[group].indices) {
        uint& owner = owners[placeOf_[index]];
        if (owner != noIndex && owner != group) shared[placeOf_[index]] = true;
        owner = group;
      }
    }
    return shared;
  }

  /// With the errors and the reach of the groups under it.
  [[nodiscard]] ClusterGroup describe(const ClusterRun& run, const Geometry& piece, uint level) const {
    ClusterGroup group{piece.bounds.low, piece.bounds.high, piece.bounds.low, piece.bounds.high};
    group.level = level;
    group.clusters = static_cast<uint>(run.clusters.size());
    group.vertices = static_cast<uint>(piece.positions.size());
    for (const ClusterPage::Cluster& cluster : run.clusters) {
      if (cluster.finer == noFinerGroup) continue;
      const ClusterGroup& finer = groups[cluster.finer];
      group.reachLow = glm::min(group.reachLow, finer.reachLow);
      group.reachHigh = glm::max(group.reachHigh, finer.reachHigh);
      group.error = std::max(group.error, finer.error);
      group.shapeError = std::max(group.shapeError, finer.shapeError);
    }
    return group;
  }

  /// Returns the clusters that stand for each of its groups.
  std::vector<ClusterRun> addLevel(std::vector<ClusterRun> level, uint number, bool simplifies) {
    const std::vector<bool> borders = findBorders(level);
    const std::size_t first = groups.size();
    groups.resize(first + level.size());
    std::vector<ClusterRun> simpler(level.size());
    parallelFor(level.size(), [&](std::size_t i) {
      std::vector<uint> sources;
      Geometry piece = pieceOf(full_, level[i].indices, &sources);
      if (number > 0) {
        giveLatestValues(piece, sources);
        level[i].normals = piece.normals;
        level[i].colors = piece.colors;
      }
      for (vec3& position : piece.positions) piece.bounds.add(position += 0.0F);
      ClusterGroup& group = groups[first + i] = describe(level[i], piece, number);
      if (!simplifies) return;
      std::vector<bool> locked(sources.size());
      for (std::size_t vertex = 0; vertex < sources.size(); ++vertex)
        locked[vertex] = borders[placeOf_[sources[vertex]]];
      auto [half, error, shapeError] = halveGroup(piece, locked);
      // No other group has a vertex that is not locked.
      for (std::size_t vertex = 0; vertex < sources.size(); ++vertex) {
        if (!locked[vertex] && !normals_.empty()) normals_[sources[vertex]] = half.normals[vertex];
        if (!locked[vertex] && !colors_.empty()) colors_[sources[vertex]] = half.colors[vertex];
      }
      group.error = std::hypot(group.error, error);
      group.shapeError = std::hypot(group.shapeError, shapeError);
      std::vector<Located> triangles = locateTriangles(piece, half.indices);
      for (uint& index : half.indices) index = sources[index];
      simpler[i] = makeClusters(triangles, half.indices, static_cast<uint>(first + i));
    });
    pages.insert(pages.end(), std::make_move_iterator(level.begin()), std::make_move_iterator(level.end()));
    return simpler;
  }

  const Geometry& full_;
  std::vector<vec3> normals_;  // as the latest level has them
  std::vector<vec4> colors_;
  std::vector<uint> placeOf_;  // the same for vertices that differ only in their attributes
  std::size_t places_ = 0;
};

}  // namespace

bool suitsAHierarchy(const Geometry& geometry, std::size_t fewestTriangles) {
  return geometry.topology == Topology::Triangles && !geometry.deformable() && !geometry.hierarchy &&
         geometry.triangleCount() > fewestTriangles;
}

GeometryRef buildHierarchy(const GeometryRef& full, float layerGap) {
  HierarchyBuilder builder(*full);
  const uint roots = builder.build();
  ClusterHierarchy hierarchy{std::move(builder.groups), roots, full->triangleCount()};
  float error = 0;
  float shapeError = 0;
  for (ClusterGroup& group : hierarchy.groups) {
    group.error = errorOverALayer(group.error, group.shapeError, layerGap, full->bounds);
    error = std::max(error, group.error);
    shapeError = std::max(shapeError, group.shapeError);
  }
  std::vector<uint> indices;
  for (std::size_t i = hierarchy.groups.size() - roots; i < hierarchy.groups.size(); ++i) {
    ClusterGroup& root = hierarchy.groups[i];
    root.reachLow = full->bounds.low;
    root.reachHigh = full->bounds.high;
    root.error = error;
    root.shapeError = shapeError;
    indices.insert(indices.end(), builder.pages[i].indices.begin(), builder.pages[i].indices.end());
  }
  hierarchy.read = [full, pages = std::move(builder.pages)](uint group) {
    return ClusterPage{pages[group].pieceFrom(*full), pages[group].clusters};
  };
  // No triangle has the outermost vertices, but with them a camera frames the base as it would the full mesh.
  const std::size_t corners = indices.size();
  std::ranges::copy(findOutermost(full->positions), std::back_inserter(indices));
  std::vector<uint> sources;
  Geometry base = pieceOf(*full, indices, &sources);
  builder.giveLatestValues(base, sources);
  base.indices.resize(corners);
  base.layerGap = layerGap;
  base.bounds = full->bounds;
  base.hierarchy = std::make_shared<const ClusterHierarchy>(std::move(hierarchy));
  return std::make_shared<const Geometry>(std::move(base));
}

}  // namespace kerare
