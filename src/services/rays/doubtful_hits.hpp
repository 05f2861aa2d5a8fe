#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <tuple>

#include "services/rays/params.h"

namespace kerare {

/// A ray's nearest hits on surfaces whose holes only the device can find, whatever order they were met in.
class DoubtfulHits {
 public:
  void add(const GpuHit& hit) {
    const auto keyOf = [](const GpuHit& one) {
      return std::tuple(distanceOf(one), one.instanceTriangle.x, one.instanceTriangle.y);
    };
    hits_[count_] = hit;
    for (uint i = count_; i > 0 && keyOf(hits_[i]) < keyOf(hits_[i - 1]); --i) std::swap(hits_[i], hits_[i - 1]);
    count_ = std::min(count_ + 1, DOUBTFUL_HITS);
  }

  /// Those nearer than `reach`, `stride` apart as `JudgeHitsParams` has them.
  void write(GpuHit* first, std::size_t stride, float reach) const {
    uint k = 0;
    for (; k < count_ && distanceOf(hits_[k]) < reach; ++k) first[k * stride] = hits_[k];
    if (k < DOUBTFUL_HITS) first[k * stride].instanceTriangle.x = NO_HIT;
  }

 private:
  static float distanceOf(const GpuHit& hit) { return std::bit_cast<float>(hit.weightsDistance.y); }

  std::array<GpuHit, DOUBTFUL_HITS + 1> hits_{};
  uint count_ = 0;
};

}  // namespace kerare
