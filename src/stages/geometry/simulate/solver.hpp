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

/// Gathers the work of all bodies, so that they share their dispatches and one upload.
class Solver {
 public:
  Solver(const gpu::Device& device, gpu::Commands& commands) : device_(device), commands_(commands) {}

  /// How many particles one workgroup holds.
  [[nodiscard]] uint mostMembers() const;

  /// Returns an offset, which a job gives as the address of its steps or its pins.
  gpu::Address stage(ByteSpan bytes) { return work_.staged.add(bytes); }
  /// Names a buffer that a job reaches.
  void reads(const gpu::BufferRef& buffer);
  void writes(const gpu::BufferRef& buffer);

  void add(const GpuStrandJob& job) { work_.strands.push_back(job); }
  /// One cloth's, which run in turn.
  void add(const std::vector<GpuClothJob>& jobs);
  /// After all of those. With `toHost`, `record` waits for the points.
  void add(const GpuPublishJob& job, const std::shared_ptr<SimulatedPoints>& points, bool toHost);

  /// Records what has been gathered. A body's further steps, and all that reads its points, must come after this.
  void record();

 private:
  struct Work {
    PackedBytes staged;
    std::vector<gpu::BufferRef> read, written;
    std::vector<GpuStrandJob> strands;
    std::vector<std::vector<GpuClothJob>> cloths;  // for each dispatch
    std::vector<GpuPublishJob> publications;
    std::vector<std::pair<std::shared_ptr<SimulatedPoints>, bool>> points;
  };

  const gpu::Device& device_;
  gpu::Commands& commands_;
  Work work_;
  std::size_t unsubmittedSubsteps_ = 0;
};

}  // namespace kerare
