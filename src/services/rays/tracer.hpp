#pragma once

#include <optional>

#include "graph/graph.hpp"
#include "services/rays/rays.h"
#include "world/world.hpp"

namespace kerare {

enum class RayQuery {
  Nearest,  ///< a `GpuHit` for each ray
  Blocked,  ///< a word for each ray: the channels that are stopped
};

inline std::size_t bytesOfAResult(RayQuery query) { return query == RayQuery::Nearest ? sizeof(GpuHit) : sizeof(uint); }

/// Room for some rays and their results, in the memory that the tracer needs.
struct RayBuffers {
  Buffer rays, results;
  RayQuery query = RayQuery::Nearest;
};

struct TraceJob {
  const char* name;  ///< of the pass
  RayBuffers buffers;
  uint count = 0;
  bool coherent = false;  ///< neighbours go the same way
  /// Fewer than `count` may be in use. The first word of one more ray, after those, says how many.
  bool counted = false;
};

/// One instance, as rays see it.
struct TracedInstance {
  GeometryRef geometry;
  std::shared_ptr<const std::vector<uint>> indices;
  PoseRef pose;
  vec3 origin{0};  ///< taken off every position before the transform
  dmat4 anchoredFromObject{1};
  uint material = 0;
  bool moving = false;
  bool solid = true;         ///< every hit on it counts
  bool shell = false;        ///< inside out and seen from outside: the faces that the camera looks through stop no ray
  bool castsShadows = true;  ///< otherwise it stops no ray that asks only whether something is in the way
  float clearance = 0;       ///< see `Instance::rayClearance`
};

/// What a tracer mirrors.
struct TracedScene {
  std::vector<std::optional<TracedInstance>> instances;  ///< row for row with the world's
  Table<Material> materials;
  dvec3 anchor{0};
  vec3 viewer{0};  ///< relative to the anchor
};

/// One way to turn rays into hits.
class Tracer {
 public:
  Tracer() = default;
  Tracer(const Tracer&) = delete;
  Tracer& operator=(const Tracer&) = delete;
  virtual ~Tracer() = default;

  /// Follows the scene, of which these rows have changed since the last call.
  virtual void update(Graph& graph, const World& world, const std::vector<uint>& changed) = 0;
  virtual void addTrace(Graph& graph, const World& world, const TraceJob& job) = 0;
};

/// Both keep the reference.
std::unique_ptr<Tracer> makeHostTracer(const TracedScene& scene);
std::unique_ptr<Tracer> makeDeviceTracer(const TracedScene& scene);

}  // namespace kerare
