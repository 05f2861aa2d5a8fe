#pragma once

#include <map>
#include <vector>

#include "core/math.hpp"

namespace kerare {

/// Boxes around what has changed in the world.
struct WorldChanges {
  std::vector<Box> still;   ///< what has appeared, gone or been repainted, and is not moving
  std::vector<Box> moving;  ///< where moving things were, and where they are
  /// What has begun to move or has come to rest. That alone changes no picture.
  std::vector<Box> switched;

  void add(const WorldChanges& more);
  /// Leaves at most so many boxes of each kind, around the same space.
  void coarsen(std::size_t most);
};

/// The instances that have lately moved or changed their pose. Shadow maps keep them apart from what stands still.
class Movers {
 public:
  /// Notes a change of a row at a revision. Either box is empty where the row holds nothing that counts, and `same`
  /// says that both are of one instance. Returns the revision at which it will count as still, or 0 if it does now.
  uint note(uint row, const Box& before, const Box& now, bool same, uint revision, WorldChanges& changes);
  /// Lets go of those that have rested long enough.
  void settle(uint revision, WorldChanges& changes);

  struct Mover {
    uint settlesAt = 0;
    Box box;
  };
  [[nodiscard]] const std::map<uint, Mover>& byRow() const { return movers_; }

 private:
  std::map<uint, Mover> movers_;
};

}  // namespace kerare
