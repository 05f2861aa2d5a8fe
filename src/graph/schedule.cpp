// Which of a graph's passes run, in what order, and on which queue.

#include <algorithm>
#include <ranges>
#include <stdexcept>

#include "graph/graph.hpp"

namespace kerare {

/// Walks back from what outlives the frame, keeping each pass that writes something still needed.
std::vector<std::size_t> Graph::neededPasses() const {
  std::vector<bool> needed(resources_.size());
  std::vector<std::size_t> kept;
  for (std::size_t index = nodes_.size(); index-- > 0;) {
    const Node& node = nodes_[index];
    if (!node.record) throw std::logic_error("the pass '" + node.name + "' has no command");
    const bool useful = std::ranges::any_of(node.uses, [&](const auto& use) {
      return writes(use.second) && (needed[use.first] || resources_[use.first].lasting);
    });
    if (!useful && !node.alwaysKept) continue;
    for (const auto& [id, access] : node.uses) needed[id] = access != Access::Overwrite;
    kept.push_back(index);
  }
  std::ranges::reverse(kept);
  return kept;
}

/// Each pass goes to the earliest wave that follows all it depends on, so that a wave needs but one barrier.
std::vector<Graph::Slot> Graph::inWaves(const std::vector<std::size_t>& kept) const {
  struct Latest {
    std::size_t read = 0, write = 0;  // waves count from 1
    std::size_t writer = 0;           // its place among the slots, likewise
    bool published = false;
  };
  std::vector<Latest> latest(resources_.size());
  for (std::size_t id = 0; id < latest.size(); ++id)
    latest[id].published = resources_[id].lasting && resources_[id].buffer && resources_[id].buffer->isPublished();

  std::vector<Slot> slots;
  std::size_t lastWave = 1;
  std::size_t fence = 1;
  std::size_t latestTarget = 1;
  for (const std::size_t index : kept) {
    const Node& node = nodes_[index];
    // Shaders read what is published without saying so, and so none may pass a change to that.
    bool isFence = node.kind == Node::Kind::Fence;
    bool opensTarget = false;
    std::size_t wave = node.kind == Node::Kind::Transfer ? 1 : fence;
    for (const auto& [id, access] : node.uses) {
      const Resource& resource = resources_[id];
      const Latest& before = latest[resource.same];
      const bool drawsOn =
          node.kind == Node::Kind::Draw && resource.isImage && access == Access::Write && before.writer == slots.size();
      wave = std::max({wave, before.write + (drawsOn ? 0 : 1), writes(access) ? before.read + 1 : 0});
      isFence = isFence || (writes(access) && before.published);
      opensTarget = opensTarget || (resource.isImage && !resource.lasting && before.write == 0);
    }
    if (isFence) fence = wave = std::max(wave, lastWave);
    // A target that was drawn early would hold its memory for longer.
    if (opensTarget) latestTarget = wave = std::max(wave, latestTarget);
    lastWave = std::max(lastWave, wave);
    slots.push_back({index, wave, node.aside});
    for (const auto& [id, access] : node.uses) {
      Latest& now = latest[resources_[id].same];
      now.read = std::max(now.read, wave);
      if (writes(access)) now = {0, wave, slots.size(), now.published || node.kind == Node::Kind::Fence};
    }
  }
  std::ranges::stable_sort(slots, {}, &Slot::wave);
  return slots;
}

std::vector<Graph::Slot> Graph::schedule(bool oneByOne) const {
  const std::vector<std::size_t> kept = neededPasses();
  if (oneByOne) {
    std::vector<Slot> slots;
    slots.reserve(kept.size());
    for (const std::size_t index : kept) slots.push_back({index, slots.size() + 1});
    return slots;
  }
  std::vector<Slot> slots = inWaves(kept);
  // An upload goes to the queue of the pass that it is for.
  std::vector<bool> nextUserIsAside(resources_.size());
  for (Slot& slot : slots | std::views::reverse) {
    const Node& node = nodes_[slot.node];
    if (node.kind == Node::Kind::Transfer)
      slot.aside = std::ranges::all_of(node.uses, [&](const auto& use) -> bool { return nextUserIsAside[use.first]; });
    for (const auto& [id, access] : node.uses) nextUserIsAside[id] = slot.aside;
  }
  return slots;
}

std::vector<GraphResources::Target> Graph::targetsOf(const std::vector<Slot>& slots) const {
  std::vector<GraphResources::Target> targets;
  std::vector<std::size_t> known(resources_.size());
  for (const Slot& slot : slots) {
    for (const auto& [id, access] : nodes_[slot.node].uses) {
      const Resource& resource = resources_[id];
      if (!resource.isImage || resource.lasting) continue;
      if (known[id] == 0) {
        if (!writes(access)) {
          throw std::logic_error("the pass '" + nodes_[slot.node].name + "' reads '" + resource.name +
                                 "' before any writes it");
        }
        targets.push_back({id, resource.desc, slot.wave});
        known[id] = targets.size();
      }
      targets[known[id] - 1].last = slot.wave;
    }
  }
  return targets;
}

}  // namespace kerare
