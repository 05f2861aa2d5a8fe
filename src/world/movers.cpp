#include "world/movers.hpp"

namespace kerare {
namespace {

// Longer than a pause in a walk, since each switch has the still things around it drawn again.
constexpr uint revisionsToSettle = 32;

}  // namespace

void WorldChanges::add(const WorldChanges& more) {
  still.insert(still.end(), more.still.begin(), more.still.end());
  moving.insert(moving.end(), more.moving.begin(), more.moving.end());
  switched.insert(switched.end(), more.switched.begin(), more.switched.end());
}

void WorldChanges::coarsen(std::size_t most) {
  for (std::vector<Box>* boxes : {&still, &moving, &switched}) {
    if (boxes->size() <= most) continue;
    const std::size_t group = divideUp(boxes->size(), most);
    std::vector<Box> coarse(divideUp(boxes->size(), group));
    for (std::size_t i = 0; i < boxes->size(); ++i) coarse[i / group].add((*boxes)[i]);
    *boxes = std::move(coarse);
  }
}

uint Movers::note(uint row, const Box& before, const Box& now, bool same, uint revision, WorldChanges& changes) {
  if (!same || before.empty() || now.empty()) {
    const bool wasMoving = movers_.erase(row) > 0;
    if (!before.empty()) (wasMoving ? changes.moving : changes.still).push_back(before);
    if (!now.empty()) changes.still.push_back(now);
    return 0;
  }
  const Mover mover{revision + revisionsToSettle, now};
  if (movers_.insert_or_assign(row, mover).second) changes.switched.push_back(before);
  changes.moving.push_back(before);
  if (before.distanceTo(now.center()) == 0) {
    changes.moving.back().add(now);
  } else {
    changes.moving.push_back(now);
  }
  return mover.settlesAt;
}

void Movers::settle(uint revision, WorldChanges& changes) {
  std::erase_if(movers_, [&](const auto& entry) {
    const bool settles = entry.second.settlesAt <= revision;
    if (settles) changes.switched.push_back(entry.second.box);
    return settles;
  });
}

}  // namespace kerare
