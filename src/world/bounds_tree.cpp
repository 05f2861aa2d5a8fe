#include "world/bounds_tree.hpp"

#include <algorithm>
#include <utility>

namespace kerare {
namespace {

constexpr double outlierGap = 1000;

}  // namespace

uint BoundsTree::leafFor(dvec3 center) const {
  uint node = 0;
  while (!nodes_[node].isLeaf()) node = nodes_[node].children[center[nodes_[node].axis] < nodes_[node].split ? 0 : 1];
  return node;
}

void BoundsTree::markStale(uint node, std::ptrdiff_t added) {
  for (; node != noIndex && (added != 0 || !nodes_[node].stale); node = nodes_[node].parent) {
    nodes_[node].stale = true;
    nodes_[node].count += static_cast<std::size_t>(added);
  }
}

std::vector<uint> BoundsTree::update(const std::vector<uint>& indices, const std::vector<Box>& boxes) {
  if (indices.empty()) return {};
  boxes_.resize(std::max<std::size_t>(boxes_.size(), indices.back() + 1));
  leafOf_.resize(boxes_.size(), noIndex);
  std::set<uint> changed;
  std::vector<uint> arrivals;
  for (std::size_t i = 0; i < indices.size(); ++i) {
    const uint row = indices[i];
    const uint from = leafOf_[row];
    const bool inPlace = !boxes[i].empty() && !boxes_[row].empty() && boxes[i].center() == boxes_[row].center();
    const uint to = boxes[i].empty() ? noIndex : inPlace ? from : leafFor(boxes[i].center());
    boxes_[row] = boxes[i];
    leafOf_[row] = to;
    markStale(from, from == to ? 0 : -1);
    if (from == to) continue;
    if (to != noIndex) arrivals.push_back(row);
    if (from == noIndex) continue;
    std::erase(nodes_[from].rows, row);
    changed.insert(from);
  }
  for (const uint row : arrivals) {
    nodes_[leafOf_[row]].rows.push_back(row);
    markStale(leafOf_[row], 1);
    changed.insert(leafOf_[row]);
  }
  settle(0, changed);
  return {changed.begin(), changed.end()};
}

void BoundsTree::settle(uint node, std::set<uint>& changed) {  // NOLINT(misc-no-recursion): the tree is balanced
  if (!std::exchange(nodes_[node].stale, false)) return;
  const std::size_t count = nodes_[node].count;
  const auto children = nodes_[node].children;
  const auto isLopsided = [&] {
    const std::size_t smaller = std::min(nodes_[children[0]].count, nodes_[children[1]].count);
    return count <= leafRows * 3 / 4 || (count > std::size_t{3} * leafRows && smaller < count / 5) || smaller == 0;
  };
  if (nodes_[node].isLeaf() ? count > leafRows : isLopsided()) {
    std::vector<uint> rows;
    dissolve(node, rows);
    build(node, rows, changed);
    return;
  }
  for (const uint child : children) {
    if (child != noIndex) settle(child, changed);
  }
  refit(node);
}

/// Leaves the node with no rows and no children.
void BoundsTree::dissolve(uint node, std::vector<uint>& rows) {
  for (std::vector<uint> open{node}; !open.empty();) {
    const uint index = open.back();
    open.pop_back();
    const Node old = std::exchange(nodes_[index], {.parent = nodes_[index].parent});
    rows.insert(rows.end(), old.rows.begin(), old.rows.end());
    if (!old.isLeaf()) open.insert(open.end(), old.children.begin(), old.children.end());
    if (index != node) freeNodes_.push_back(index);
  }
}

void BoundsTree::build(uint node, std::span<uint> rows, std::set<uint>& changed) {  // NOLINT(misc-no-recursion)
  nodes_[node].count = rows.size();
  if (rows.size() <= leafRows) {
    nodes_[node].rows.assign(rows.begin(), rows.end());
    for (const uint row : rows) leafOf_[row] = node;
    changed.insert(node);
    refit(node);
    return;
  }
  Box centers;
  for (std::size_t i = 0; i < rows.size(); i += (rows.size() / 256) | 1U) centers.add(boxes_[rows[i]].center());
  const dvec3 size = centers.halfSize();
  const int axis = size.x >= std::max(size.y, size.z) ? 0 : size.y > size.z ? 1 : 2;
  const auto placeOf = [&](uint row) { return (boxes_[row].low[axis] + boxes_[row].high[axis]) * 0.5; };
  // Near the middle, at a count that fills leaves.
  const std::size_t half =
      rows.size() > std::size_t{2} * leafRows ? (rows.size() + leafRows) / 2 / leafRows * leafRows : rows.size() / 2;
  std::ranges::nth_element(rows, rows.begin() + static_cast<std::ptrdiff_t>(half), {}, placeOf);
  nodes_[node].axis = axis;
  nodes_[node].split = placeOf(rows[half]);
  for (const uint side : {0U, 1U}) {
    if (freeNodes_.empty()) {
      freeNodes_.push_back(static_cast<uint>(nodes_.size()));
      nodes_.emplace_back();
    }
    const uint child = nodes_[node].children[side] = freeNodes_.back();
    freeNodes_.pop_back();
    nodes_[child].parent = node;
    build(child, side == 0 ? rows.first(half) : rows.subspan(half), changed);
  }
  refit(node);
}

void BoundsTree::refit(uint node) {
  Node& fitted = nodes_[node];
  fitted.box = {};
  for (const uint row : fitted.rows) fitted.box.add(boxes_[row]);
  for (const uint child : fitted.children) {
    if (child != noIndex) fitted.box.add(nodes_[child].box);
  }
}

std::vector<uint> BoundsTree::leavesInside(std::span<const dvec4> planes, dvec3 origin) const {
  std::vector<uint> leaves;
  // With each node, the planes that still cut the one above it.
  for (std::vector<std::pair<uint, uint>> open{{0, (1U << planes.size()) - 1}}; !open.empty();) {
    auto [index, cutting] = open.back();
    open.pop_back();
    const Node& node = nodes_[index];
    bool outside = node.count == 0;
    for (uint i = 0; cutting >> i != 0 && !outside; ++i) {
      const dvec3 center = node.box.center() - origin;
      const double middle = glm::dot(planes[i], dvec4(center, 1));
      const double reach = glm::dot(glm::abs(dvec3(planes[i])), node.box.halfSize() + 1e-5 * glm::abs(center));
      outside = middle + reach < 0;
      if (middle - reach > 0) cutting &= ~(1U << i);
    }
    if (outside) continue;
    if (node.isLeaf()) {
      leaves.push_back(index);
    } else {
      for (const uint child : node.children) open.emplace_back(child, cutting);
    }
  }
  return leaves;
}

Box BoundsTree::within(dvec3 point, double reach) const {
  Box found;
  for (std::vector<uint> open{0}; !open.empty();) {
    const Node& node = nodes_[open.back()];
    open.pop_back();
    if (node.box.empty() || node.box.distanceTo(point) > reach) continue;
    if (farthestDistance(node.box, point) <= reach) {
      found.add(node.box);
      continue;
    }
    for (const uint row : node.rows) {
      if (boxes_[row].distanceTo(point) <= reach) found.add(boxes_[row]);
    }
    if (!node.isLeaf()) open.insert(open.end(), node.children.begin(), node.children.end());
  }
  return found;
}

Box BoundsTree::neighbourhood(dvec3 point, double minReach) const {
  Box found;
  for (double reach = std::max({minReach, all().distanceTo(point), 1e-30}); found != all();) {
    const Box wider = within(point, reach * outlierGap);
    if (!wider.empty() && wider == found) break;
    found = wider;
    reach = found.empty() ? reach * outlierGap : std::max(reach, farthestDistance(found, point));
  }
  return found;
}

}  // namespace kerare
