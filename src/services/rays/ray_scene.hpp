// Ray tracing behind one interface: Vulkan's ray queries, or Embree on the host (Wald et al. 2014, "Embree: A Kernel
// Framework for Efficient CPU Ray Tracing").
// Reads: the world's instances, poses and materials; a buffer of rays.
// Writes: the acceleration structures; a buffer of hits.

#pragma once

#include "core/fields.hpp"
#include "services/rays/hits.h"
#include "services/rays/tracer.hpp"

namespace kerare {

struct RaySettings {
  enum class Backend { Auto, Device, Host };

  Backend backend = Backend::Auto;

  void declare(Fields& fields) {
    fields.choice("rays.tracer", backend, {"auto", "device", "host"},
                  "Vulkan's ray queries, or Embree on the processor; `auto` takes the first on a GPU that has them.");
  }
};

/// It is an `Error` to ask for ray queries that the device lacks.
bool tracesOnDevice(const RaySettings& settings, const gpu::Capabilities& device);

/// Where the rays of a frame or a bake start from.
struct RayScope {
  dvec3 viewer{0};
  Box surroundings;
  bool withMoving = true;
};

/// The shells that a camera at `viewer` is outside of, and so sees into.
std::vector<uint> openShells(const World& world, dvec3 viewer);

/// The world for rays: one interface from a buffer of rays to a buffer of hits, whoever traces them.
class RayScene {
 public:
  RayScene() = default;
  RayScene(const RayScene&) = delete;
  RayScene& operator=(const RayScene&) = delete;
  ~RayScene() = default;

  /// Call it once a graph, after the poses are deformed. The graph must then run.
  void update(Graph& graph, const World& world, const RaySettings& settings, const RayScope& scope);

  [[nodiscard]] const World& world() const { return *world_; }
  [[nodiscard]] const TracedScene& scene() const { return scene_; }
  /// The rows that the latest update changed.
  [[nodiscard]] const std::vector<uint>& changed() const { return changed_; }

  [[nodiscard]] GpuTracedWorld gpu() const {
    return {world_->instances(), world_->materials().address(), toFarPoint(scene_.anchor)};
  }

  /// How far short of a lamp a shadow ray stops. Files put a lamp inside the small glowing mesh that stands for it.
  [[nodiscard]] double shadowRayBiasAt(dvec3 lamp) const;

  [[nodiscard]] RayBuffers buffers(Graph& graph, const std::string& name, uint capacity, RayQuery query) const;
  void addTrace(Graph& graph, const TraceJob& job) const { tracer_->addTrace(graph, *world_, job); }

 private:
  [[nodiscard]] std::vector<uint> findChanges(const std::vector<uint>& shells) const;

  void noteBulb(uint row);

  const World* world_ = nullptr;
  TracedScene scene_;
  Table<Instance> instances_;
  std::vector<uint> changed_, shells_;
  std::set<uint> bulbs_;
  std::unique_ptr<Tracer> tracer_;
  std::vector<std::shared_ptr<const void>> cuts_;  // what is traced of each hierarchy
  bool onDevice_ = false;
};

}  // namespace kerare
