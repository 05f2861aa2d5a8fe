// A wavefront path tracer (Kajiya 1986, "The Rendering Equation"; Laine et al. 2013, "Megakernels Considered Harmful"),
// with next-event estimation and Russian roulette.
// Reads: the first rays and their paths; the rays' scene; the light sources; probes, if paths end in them.
// Writes: the radiance along each first ray, and its hit.

#pragma once

#include "frame/light/indirect.hpp"
#include "services/paths/hit_shading.hpp"

namespace kerare {

/// How many paths of one kind are traced at a time. More are traced in batches, through the same memory.
inline constexpr uint pathsInABatch = 1U << 18U;

struct PathJob {
  uint blocks = 1;  ///< paths at the same place in their blocks compete to go on
  uint blockSize = 0;
  uint bounces = 1;
  uint halvingEvery = 1;  ///< bounces
  uint firstFan = 1;      ///< this many times fewer still go on from the first hit
  uint seed = 0;
  float unlit = 0;  ///< the cd/m² of an unlit white in a mirror; 0 to light such surfaces as any other
  Probes probes{};  ///< if there are any, every hit is lit by them
  PathScreen screen{};
};

/// Follows rays through the scene, a bounce at a time (Laine et al. 2013, "Megakernels Considered Harmful").
/// The caller fills `first.rays` and `paths`, and after `add` reads what each ray saw.
class PathTracer {
 public:
  PathTracer(Graph& graph, const RayScene& rays, const Sources& sources, uint blocks, uint largestBlock);

  void add(const PathJob& job) const;

  RayBuffers first;
  Buffer paths;
  Buffer radiance;

 private:
  Graph& graph_;
  const RayScene& rays_;
  const Sources& sources_;
  RayBuffers later_, shadows_;
  Buffer otherPaths_, onwards_, pending_;
};

}  // namespace kerare
