#pragma once

#include <array>
#include <map>

#include "scene/embree.hpp"
#include "services/rays/doubtful_hits.hpp"
#include "services/rays/tracer.hpp"

namespace kerare {

/// What Embree's filter is handed, to decide which hits count.
struct EmbreeContext {
  EmbreeRayContext base;
  const TracedScene* scene;
  /// For each ray, the channels that glass has stopped. Nothing moves while a ray flies, so its time is free to say
  /// which of these is its own.
  std::span<uint> blocked{};
  /// If any material's shader changes its coverage: which do, and where each ray's hits on them go.
  const std::vector<bool>* isDoubtful = nullptr;
  std::span<DoubtfulHits> doubtful{};
};

/// The vertices that shaders have moved, by the rows of their instances.
using ShadedPositions = std::map<uint, std::span<const GpuVertex>>;

/// The scene in Embree, as two trees. What has never changed is built once, with as many meshes as memory allows
/// merged into one tree, which rays cross far faster than overlapping instances. The rest are instances in a second
/// tree, whose deformed meshes are refitted. In both, a geometry's id is its row.
class EmbreeScene {
 public:
  explicit EmbreeScene(const TracedScene& scene);

  /// `shaded` must have each of the changed rows whose pose a shader has a part in.
  void update(const std::vector<uint>& changed, ShadedPositions shaded = {});

  /// Those that hold anything.
  [[nodiscard]] std::vector<RTCScene> trees() const;

 private:
  using Tree = std::shared_ptr<RTCSceneTy>;
  enum Part : std::size_t { Still, Moving, Absent };

  struct Member {
    Part part = Absent;
    bool merged = false;
    TracedInstance built;  // keeps alive what Embree refers to
    Tree mesh;
  };

  [[nodiscard]] Tree newTree(bool dynamic) const;
  void writePositions(vec3* target, uint row, const dmat4& transform) const;
  void attachMesh(RTCScene tree, uint id, uint row, const dmat4& transform, bool refits) const;
  Tree meshOf(uint row);
  void add(uint row, Part part);
  void remove(uint row);
  void follow(uint row);

  const TracedScene& scene_;
  std::shared_ptr<RTCDeviceTy> device_;
  std::array<Tree, 2> trees_;
  std::array<std::size_t, 2> counts_{};
  std::array<bool, 2> stale_{};
  std::vector<Member> members_;
  std::map<std::pair<const void*, bool>, std::weak_ptr<RTCSceneTy>> meshes_;
  ShadedPositions shaded_;  // during an update
  std::size_t mergedTriangles_ = 0;
};

}  // namespace kerare
