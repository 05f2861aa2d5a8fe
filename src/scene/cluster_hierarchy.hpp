// A mesh at every level of detail, in groups of clusters that can each be swapped for simpler ones without a crack
// (Karis et al. 2021, "A Deep Dive into Nanite Virtualized Geometry"). A group is also the page that streams.
//
// A group is open where its error would show. A cut draws each cluster whose own group is open, unless the finer group
// that it was made from is open too. No group has a greater error or reach than one that holds its simpler clusters, so
// one that is open has only open ones above it.
#pragma once

#include <functional>
#include <span>

#include "scene/geometry.hpp"

namespace kerare {

inline constexpr uint trianglesInACluster = 64, clustersInAGroup = 32;
inline constexpr uint noFinerGroup = ~0U;

struct ClusterGroup {
  vec3 low, high;            ///< around its triangles
  vec3 reachLow, reachHigh;  ///< around those and the reach of all finer groups under it
  /// How far the simpler clusters that stand for it are from the full mesh, as for a `DetailLevel`.
  float error = 0, shapeError = 0;
  uint level = 0;  ///< 0 for the full mesh
  uint clusters = 0, vertices = 0;
};

/// What a group holds.
struct ClusterPage {
  struct Cluster {
    uint triangles;
    uint finer;  ///< the group that it was made from, which comes before its own
  };

  Geometry geometry;  ///< its triangles, cluster after cluster
  std::vector<Cluster> clusters;
};

struct ClusterHierarchy {
  std::vector<ClusterGroup> groups;  ///< level after level, and within one, neighbours together
  /// The last groups, which are open whenever any is. Together they are the base, and each has its error and bounds.
  uint roots = 0;
  std::size_t triangles = 0;  ///< of the full mesh
  bool isOnDisk = false;
  std::uint64_t fingerprint = 0;  ///< of its pages, if it is
  /// Any thread may call it. It throws if the page is damaged.
  std::function<ClusterPage(uint group)> read;
};

/// The triangles with these indices, with only their own vertices. `sources` gets the number that each had.
Geometry pieceOf(const Geometry& whole, std::span<const uint> indices, std::vector<uint>* sources = nullptr);

/// The cut in which just these groups are open, as one mesh without bounds. They ascend, and include the roots.
Geometry gatherCut(const ClusterHierarchy& hierarchy, const std::vector<uint>& open);

/// The mesh itself; or if it is only the base of a hierarchy, all of that at full detail.
GeometryRef inFullDetail(const GeometryRef& geometry);

}  // namespace kerare
