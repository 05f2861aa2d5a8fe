#pragma once

#include "services/rays/tracer.hpp"

namespace kerare {

/// A triangle, or one that stands for many small ones. Relative to the anchor.
struct Patch {
  Box box;
  dvec3 point, normal;
  glm::dmat2x3 edges;  ///< from that point
  bool twoSided;
};

/// Up to about 160,000 of the scene's triangles, among them all the large ones and a few of each instance.
std::vector<Patch> samplePatches(const TracedScene& scene);

struct Site {
  dvec3 position;
  double spacing;  ///< the side of the cell that it came from
  bool fixed;      ///< it holds up the network's hull, or the user chose it
};

/// The corners and the centres of an octree's cells, as fine as `maxSites` allows. A cell is split where surfaces
/// meet or bend, since bounce light changes slowly over an open plane. The sites reach a little beyond `bounds`.
std::vector<Site> placeSites(const std::vector<Patch>& patches, const Box& bounds, uint maxSites);

}  // namespace kerare
