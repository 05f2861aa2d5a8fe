#pragma once

#include "frame/light/indirect.hpp"
#include "services/paths/light_sources.hpp"

namespace kerare {

/// What the graph of one turn of a bake has ready.
struct BakeTurn {
  Graph& graph;
  const RayScene& rays;
  const Sources& sources;
  uint seed;
};

struct ProbeMaps {
  Image light, distances;  ///< rows of the atlases, in 32-bit floats
};

/// `side` squared paths leave each probe.
ProbeMaps addProbeMaps(const BakeTurn& turn, std::span<const vec4> probes, uint side, uint bounces);

/// All levels of one cubemap, in 32-bit floats. What it sees is lit by the lights and by `probes`.
std::vector<Image> addCubemap(const BakeTurn& turn, vec3 position, const Probes& probes);

}  // namespace kerare
