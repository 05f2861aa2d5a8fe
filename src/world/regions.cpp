#include "world/regions.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace kerare {

static_assert(BoundsTree::leafRows == LEAF_INSTANCES);

/// `leaves` are those whose rows have changed.
void Regions::sumLoads(const std::vector<uint>& rows, const std::vector<DrawLoad>& loads, std::set<uint> leaves) {
  if (rows.empty()) return;
  rowLoads_.resize(std::max<std::size_t>(rowLoads_.size(), rows.back() + 1));
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const WordPair load{static_cast<uint>(loads[i].clusters), static_cast<uint>(loads[i].triangles)};
    const WordPair old = std::exchange(rowLoads_[rows[i]], load);
    if ((old.x != load.x || old.y != load.y) && tree_.leafOf(rows[i]) != noIndex) leaves.insert(tree_.leafOf(rows[i]));
  }
  for (const uint leaf : leaves) {
    leafLoads_.resize(std::max<std::size_t>(leafLoads_.size(), leaf + 1));
    leafLoads_[leaf] = {};
    for (const uint row : tree_.rowsOf(leaf)) leafLoads_[leaf] += {1, rowLoads_[row].x, rowLoads_[row].y};
  }
}

void Regions::update(Uploader& uploader, const Content& content, const Content& before, const std::vector<uint>& rows,
                     const std::vector<Box>& boxes, const std::vector<DrawLoad>& loads) {
  const std::vector<uint> changed = tree_.update(rows, boxes);
  std::vector<GpuLeaf> leaves(changed.size());
  for (std::size_t i = 0; i < changed.size(); ++i) {
    std::ranges::fill(leaves[i].instances, NO_INSTANCE);
    std::ranges::copy(tree_.rowsOf(changed[i]), std::begin(leaves[i].instances));
  }
  leaves_.update(uploader, changed, leaves);
  sumLoads(rows, loads, {changed.begin(), changed.end()});

  const std::vector<uint> spaces = content.spaces.changesSince(before.spaces);
  if (!spaces.empty()) plan_ = FloorPlan(content.spaces);
  if (plan_.rooms().empty()) return;
  // A door that opens or closes moves nothing to another room.
  const bool replanned = std::ranges::any_of(spaces, [&](uint row) {
    const PlacedSpace* now = content.spaces.find(row);
    const PlacedSpace* then = before.spaces.find(row);
    return now == nullptr || then == nullptr ||
           *then != PlacedSpace{now->box, now->isPortal, now->worldFromOwn, (now->isPortal ? then : now)->visible};
  });
  std::vector<uint> all(replanned ? content.instances.extent() : 0);
  std::iota(all.begin(), all.end(), 0U);
  const std::vector<uint>& moved = replanned ? all : rows;
  std::vector<uint> cells(moved.size(), FloorPlan::anywhere);
  for (std::size_t i = 0; i < moved.size(); ++i) {
    if (const Instance* instance = content.instances.find(moved[i]))
      cells[i] = plan_.cellOf(instance->ownBounds(), instance->worldFromObject);
  }
  cells_.update(uploader, moved, cells);
}

}  // namespace kerare
