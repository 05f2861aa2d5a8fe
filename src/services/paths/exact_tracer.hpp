// Paths from the camera that converge to the true picture. Each goes on by itself until its roulette ends it, and
// those that live are kept in a list without gaps, whose length only the device knows.
// Reads: the first rays and their paths; the rays' scene; the light sources.
// Writes: the radiance along each first ray, and notes on what it met.

#pragma once

#include "frame/light/backdrop.hpp"
#include "services/paths/hit_shading.hpp"

namespace kerare {

struct ExactJob {
  uint bounces = 1;
  float white = 1;          ///< the cd/m² that the picture shows as 1
  float brightest = 1e30F;  ///< times that: the most that a path may bring after it has turned
  float roughening = usualRoughening;
  Backdrop sky{};
  vec3 backdrop{0};  ///< where that shows none, as a multiple of white
  PathScreen screen{};
};

/// The nearest and the farthest depth that a view shows.
inline vec2 depthRangeOf(const Viewpoint& view) { return {view.near, view.far > 0 ? view.far : 1e30}; }

class ExactTracer {
 public:
  /// The caller fills the first `listed` places of the list, and may append more, up to `capacity`.
  ExactTracer(Graph& graph, const Rays& rays, uint capacity, uint listed);

  GpuPathStarts start(Pass& pass) const;
  void add(const ExactJob& job) const;

  Buffer radiance, notes, sequences;

 private:
  void addCount() const;

  Graph& graph_;
  const Rays& scene_;
  uint capacity_, shadowRays_;
  RayBuffers rays_, shadows_;
  Buffer paths_, otherPaths_, onwards_, pending_, counts_;
};

}  // namespace kerare
