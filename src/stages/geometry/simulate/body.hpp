#pragma once

#include <deque>

#include "core/fields.hpp"
#include "graph/graph.hpp"
#include "stages/geometry/simulate/kinematics.hpp"
#include "stages/geometry/simulate/params.h"
#include "world/world.hpp"

namespace kerare {

struct SimulationSettings {
  float settle = 1;
  float longestReplay = 60;

  void declare(Fields& fields) {
    fields.number("simulation.settle", settle, {0, 60, "s"}, "How long hair and cloth have hung before time 0.");
    fields.number("simulation.longest_replay", longestReplay, {1, 36000, "s"},
                  "A picture with no past simulates at most this much before its time.");
  }
};

/// What a simulation works with. It runs graphs of its own, so no frame's may be half built.
struct SimulationJob {
  gpu::Commands& commands;
  Uploader& uploader;
  const SceneData& scene;
  const SimulationSettings& settings;
  bool follows;                              ///< the picture follows another, and may depend on how that came about
  std::function<const World&()> stillWorld;  ///< on the GPU, with the scene's still parts up to date
};

using Positions = std::shared_ptr<const std::vector<vec3>>;

/// One hair or cloth. It takes fixed steps, so its state at a time does not depend on the frames before.
class Body {
 public:
  Body() = default;
  Body(const Body&) = delete;
  Body& operator=(const Body&) = delete;
  virtual ~Body() = default;

  /// Its particles at the scene's time, in its anchor's space. `kinematicsOf` reads its kinematics from a scene.
  Positions positionsAt(const SimulationJob& job, const std::function<Kinematics(const Content&)>& kinematicsOf);

  /// Notes that something it depends on has changed, so that its past is no longer what a replay would give.
  void disturb() { disturbed_ = true; }

 protected:
  /// Where the particles start, in the anchor's space.
  virtual std::vector<vec3> start(const SimulationJob& job, const Kinematics& first) = 0;
  /// Adds the pass that takes some of these steps, and returns how many. `motions` begins with the one before them, and
  /// `describe` gives the shared parameters for a count.
  virtual std::size_t addSteps(Graph& graph, const SimulationJob& job, std::span<const Kinematics> motions,
                               const std::function<GpuSolve(Pass&, std::size_t, const Air&)>& describe) = 0;

  static gpu::BufferRef uploadPoints(Uploader& uploader, const std::vector<vec3>& points);

  double size_ = 0;  ///< metres: its radius at the start

 private:
  struct Moment {
    double time;
    Positions positions;
  };

  void restart(const SimulationJob& job, const Kinematics& first);
  void advance(const SimulationJob& job, std::span<const Kinematics> motions);
  [[nodiscard]] std::vector<GpuStep> packSteps(std::span<const Kinematics> motions, uint& capsules) const;

  gpu::BufferRef positions_, velocities_, results_;
  std::vector<vec4> latest_;   // a copy of the results
  std::deque<Moment> recent_;  // a frame may ask again for the one before it
  dvec3 center_{0};            // in the anchor's space
  std::optional<Kinematics> kinematics_;
  long step_ = 0;
  float settle_ = 0;
  bool disturbed_ = false;
};

}  // namespace kerare
