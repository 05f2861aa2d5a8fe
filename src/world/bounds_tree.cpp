#include "world/bounds_tree.hpp"

#include <algorithm>

namespace kerare {
namespace {

constexpr std::size_t fanOut = 16;
constexpr double outlierGap = 1000;

}  // namespace

void BoundsTree::update(const std::vector<uint>& indices, const std::vector<Box>& boxes) {
  if (indices.empty()) return;
  if (levels_.empty()) levels_.emplace_back();
  levels_[0].resize(std::max<std::size_t>(levels_[0].size(), indices.back() + 1));
  for (std::size_t i = 0; i < indices.size(); ++i) levels_[0][indices[i]] = boxes[i];

  std::vector<uint> dirty = indices;
  for (std::size_t level = 1; levels_[level - 1].size() > 1; ++level) {
    for (uint& index : dirty) index /= fanOut;
    if (level == levels_.size()) {
      levels_.emplace_back();
      dirty.insert(dirty.begin(), 0);
    }
    dirty.erase(std::unique(dirty.begin(), dirty.end()), dirty.end());
    const std::vector<Box>& below = levels_[level - 1];
    levels_[level].resize(divideUp(below.size(), fanOut));
    for (const uint index : dirty) {
      Box box;
      for (std::size_t child = index * fanOut; child < std::min(below.size(), (index + 1) * fanOut); ++child)
        box.add(below[child]);
      levels_[level][index] = box;
    }
  }
}

Box BoundsTree::within(dvec3 point, double reach) const {
  Box found;
  std::vector<std::pair<std::size_t, std::size_t>> stack;
  if (!levels_.empty()) stack.emplace_back(levels_.size() - 1, 0);
  while (!stack.empty()) {
    const auto [level, index] = stack.back();
    stack.pop_back();
    const Box& box = levels_[level][index];
    if (box.empty() || box.distanceTo(point) > reach) continue;
    if (level == 0 || farthestDistance(box, point) <= reach) {
      found.add(box);
      continue;
    }
    const std::size_t end = std::min(levels_[level - 1].size(), (index + 1) * fanOut);
    for (std::size_t child = index * fanOut; child < end; ++child) stack.emplace_back(level - 1, child);
  }
  return found;
}

Box BoundsTree::neighbourhood(dvec3 point, double leastReach) const {
  Box found;
  for (double reach = std::max({leastReach, all().distanceTo(point), 1e-30}); found != all();) {
    const Box wider = within(point, reach * outlierGap);
    if (!wider.empty() && wider == found) break;
    found = wider;
    reach = found.empty() ? reach * outlierGap : std::max(reach, farthestDistance(found, point));
  }
  return found;
}

}  // namespace kerare
