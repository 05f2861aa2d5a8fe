#pragma once

#include <deque>
#include <functional>

#include "core/fields.hpp"
#include "frame/air/wind.hpp"
#include "stages/geometry/simulate/body_contacts.hpp"
#include "stages/geometry/simulate/kinematics.hpp"
#include "stages/geometry/simulate/params.h"
#include "stages/geometry/simulate/solver.hpp"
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

/// What a simulation works with. It records graphs of its own, so no frame's may be half built.
struct SimulationJob {
  gpu::Commands& commands;
  Uploader& uploader;
  const SceneData& scene;
  const SimulationSettings& settings;
  bool follows;                              ///< the picture follows another, and may depend on how that came about
  bool toHost;                               ///< the host waits for the points, and gets a copy
  std::function<const World&()> stillWorld;  ///< on the GPU, with the scene's still parts up to date
  // The stage fills in these three.
  WindStore* wind = nullptr;
  SkinRigs* rigs = nullptr;
  const std::set<uint>* bodyRows = nullptr;  ///< of the instances that are bodies
};

using Positions = std::shared_ptr<const SimulatedPoints>;

/// One hair or cloth. It takes fixed steps, so its state at a time does not depend on the frames before.
class Body {
 public:
  Body() = default;
  Body(const Body&) = delete;
  Body& operator=(const Body&) = delete;
  virtual ~Body() = default;

  /// Notes that something it depends on has changed, so that its past is no longer what a replay would give.
  void disturb() { disturbed_ = true; }

 protected:
  /// Has the solver bring it to the scene's time. `kinematicsOf` reads its kinematics from a scene.
  void advanceTo(const SimulationJob& job, Solver& solver,
                 const std::function<Kinematics(const Content&)>& kinematicsOf);
  /// Once the solver has recorded that: its particles, in its anchor's space. Null if it cannot be simulated.
  [[nodiscard]] Positions positions() const;

  /// Where the particles start, in the anchor's space.
  virtual std::vector<vec3> start(const SimulationJob& job, const Kinematics& first) = 0;
  /// Adds what the next step needs, which may have the solver record what it has.
  virtual void prepareSteps(const SimulationJob& /*job*/, Solver& /*solver*/, const Kinematics& /*next*/) {}
  /// Gives the solver some of these steps, and returns how many. `motions` begins with the one before them, and
  /// `solve` is for all of them, with no air.
  virtual std::size_t addSteps(const SimulationJob& job, Solver& solver, std::span<const Kinematics> motions,
                               const GpuSolve& solve) = 0;
  /// A moment's points, but for their buffer. Without bounds, the host must read them.
  [[nodiscard]] virtual SimulatedPoints describePoints(const Kinematics& now) const = 0;

  /// As `BodyContacts::add`, for the arguments of `addSteps`.
  std::vector<bool> addBodyContacts(const SimulationJob& job, Solver& solver, std::span<const Kinematics> motions,
                                    const GpuSolve& solve, float gap, std::size_t roundsInAStep);
  [[nodiscard]] gpu::Address bodyContacts() const { return bodyContacts_.address(); }

  static std::vector<vec4> padded(const std::vector<vec3>& points);
  static GpuSolve inAir(GpuSolve solve, const Air& air);

  double size_ = 0;  ///< metres: its radius at the start

 private:
  struct Moment {
    double time;
    bool toHost;
    Positions positions;
  };

  void restart(const SimulationJob& job, const Kinematics& first);
  void advance(const SimulationJob& job, Solver& solver, std::span<const Kinematics> motions);
  /// `back` is the fraction of a step by which the moment lies before the latest.
  Positions publish(const SimulationJob& job, Solver& solver, const Kinematics& now, float back) const;
  /// Of the state's arrays: positions, velocities, and the results of even and odd steps.
  [[nodiscard]] gpu::Address array(std::int64_t index) const;
  [[nodiscard]] std::vector<GpuStep> packSteps(const SimulationJob& job, std::span<const Kinematics> motions,
                                               uint& capsules) const;

  gpu::BufferRef state_;
  BodyContacts bodyContacts_;
  uint particles_ = 0;
  Positions current_;
  std::deque<Moment> recent_;  // a frame may ask again for the one before it
  dvec3 center_{0};            // in the anchor's space
  std::optional<Kinematics> kinematics_;
  std::int64_t step_ = 0;
  float settle_ = 0;
  bool disturbed_ = false;
};

}  // namespace kerare
