#pragma once

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "gpu/commands.hpp"
#include "stages/geometry/simulate/params.h"
#include "world/packed_bytes.hpp"
#include "world/simulated_points.hpp"

namespace kerare {

/// The part of a solve that is one of its steps, from 0.
inline GpuSolve oneStepOf(GpuSolve solve, std::size_t step) {
  solve.steps += step * sizeof(GpuStep);
  solve.stepCount = 1;
  solve.firstParity ^= static_cast<uint>(step & 1U);
  return solve;
}

/// Gathers the work of all bodies, so that they share their dispatches and one upload.
class Solver {
 public:
  /// Jobs that do not depend on each other, but for the solves, which follow the searches for their contacts.
  struct Round {
    std::vector<GpuBodyContactJob> bodyContacts;
    std::vector<GpuSelfContactJob> selfContacts;
    std::vector<GpuStrandJob> strands;
    std::vector<GpuClothJob> cloths;
  };

  Solver(const gpu::Device& device, gpu::Commands& commands) : device_(device), commands_(commands) {}

  /// How many particles one workgroup holds.
  [[nodiscard]] uint mostMembers() const;

  /// Returns an offset, which a job gives as the address of its steps, pins, bodies, joints or morphs.
  gpu::Address stage(ByteSpan bytes) { return work_.staged.add(bytes); }
  /// Names a buffer that a job reaches.
  void reads(const gpu::BufferRef& buffer);
  void writes(const gpu::BufferRef& buffer);

  /// These two come before the rounds.
  void add(const GpuSkinJob& job) { work_.skins.push_back(job); }
  void add(const GpuRefitJob& job);
  /// The rounds run in turn, and each body begins with the first.
  Round& round(std::size_t index);
  /// After all of those. With `toHost`, `record` waits for the points.
  void add(const GpuPublishJob& job, const std::shared_ptr<SimulatedPoints>& points, bool toHost);

  /// Records what has been gathered. A body's further steps, and all that reads its points, must come after this.
  void record();

 private:
  struct Work {
    PackedBytes staged;
    std::vector<gpu::BufferRef> read, written;
    std::vector<GpuSkinJob> skins;
    std::vector<std::vector<GpuRefitJob>> refits;  // from the leaves up
    std::vector<Round> rounds;
    std::vector<GpuPublishJob> publications;
    std::vector<std::pair<std::shared_ptr<SimulatedPoints>, bool>> points;
  };
  class Waves;

  void addRound(Waves& waves, Round& round);

  const gpu::Device& device_;
  gpu::Commands& commands_;
  Work work_;
  std::size_t unsubmittedSubsteps_ = 0;
};

}  // namespace kerare
