#include "stages/geometry/streaming/streaming.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/parallel.hpp"

namespace kerare {
namespace {

// The rest of the budget is for the gaps in the pool.
constexpr double plannedFraction = 0.875;
constexpr std::size_t bytesInABatch = std::size_t{32} << 20;
constexpr int maxBlocksCompacted = 64;

}  // namespace

std::vector<uint> chooseLevels(const std::vector<Streamable>& all, std::size_t budget, bool steady) {
  struct Step {
    double merit;
    std::size_t item;
    uint level;
  };
  std::vector<Step> steps;
  std::vector<uint> chosen;
  std::size_t used = 0;
  for (const auto& [levels, worths] : all) {
    const std::vector<std::size_t>& bytes = levels->bytesFrom;
    used += bytes.back();
    // A level is of no use without the coarser ones, so it never comes before them.
    double merit = std::numeric_limits<double>::max();
    for (uint level = levels->coarsest(); level-- > 0;) {
      const double worth = worths[level] * (steady && level >= levels->finest ? 2 : 1);
      merit = std::min(merit, worth / (static_cast<double>(bytes[level] - bytes[level + 1]) + 1));
      steps.push_back({merit, chosen.size(), level});
    }
    chosen.push_back(levels->coarsest());
  }
  if (used > budget) warn("streaming.budget is too small even for the coarsest levels, and is exceeded");
  std::ranges::stable_sort(steps, std::greater(), &Step::merit);
  for (const auto& [merit, item, level] : steps) {
    const std::vector<std::size_t>& bytes = all[item].levels->bytesFrom;
    if (chosen[item] != level + 1 || used + bytes[level] - bytes[level + 1] > budget) continue;
    used += bytes[level] - bytes[level + 1];
    chosen[item] = level;
  }
  return chosen;
}

void Streamer::aimAt(const std::vector<Streamable>& all, std::size_t budget, bool steady) {
  const std::vector<uint> chosen =
      chooseLevels(all, static_cast<std::size_t>(plannedFraction * static_cast<double>(budget)), steady);
  known_.clear();
  for (std::size_t i = 0; i < all.size(); ++i) {
    known_.push_back(all[i].levels);
    if (chosen[i] > all[i].levels->finest) queue_.push_front({all[i].levels, chosen[i]});
    if (chosen[i] < all[i].levels->finest) queue_.push_back({all[i].levels, chosen[i]});
  }
}

void Streamer::prepareNext() {
  std::vector<LevelChange> batch;
  // Room is made, and the pool compacted, before anything grows.
  const auto grows = [](const LevelChange& change) { return change.finest < change.levels->finest; };
  for (std::size_t bytes = 0; !queue_.empty() && bytes < bytesInABatch; queue_.pop_front()) {
    if (!batch.empty() && grows(batch.back()) != grows(queue_.front())) break;
    bytes += queue_.front().levels->bytesFrom[queue_.front().finest];
    batch.push_back(queue_.front());
  }
  preparing_ = std::async(std::launch::async, [changes = std::move(batch)]() mutable {
    parallelFor(changes.size(),
                [&](std::size_t i) { changes[i].store = changes[i].levels->prepare(changes[i].finest); });
    return std::move(changes);
  });
}

/// What lies in the pool's emptiest block is stored again, elsewhere.
void Streamer::compact(const gpu::Device& device) {
  const bool makingRoom = !queue_.empty() && queue_.front().finest >= queue_.front().levels->finest;
  if (makingRoom || known_.empty() || compacted_ == maxBlocksCompacted || !device.drainPoolBlock()) return;
  ++compacted_;
  for (const auto& levels : known_) {
    if (levels->isInTheWay()) queue_.push_front({levels, levels->finest});
  }
}

void Streamer::advance(World& world, gpu::Commands& commands, Uploader& uploader, bool waits) {
  while (true) {
    // The memory of the levels that were replaced is free only then.
    if (!waits && !uploader.device().isDone(changed_)) return;
    commands.wait(changed_);
    if (!preparing_.valid()) {
      compact(uploader.device());
      if (queue_.empty()) break;
      prepareNext();
    }
    if (!waits && preparing_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return;
    world.changeLevels(preparing_.get(), uploader);
    changed_ = commands.send();
  }
  known_.clear();
  compacted_ = 0;
}

}  // namespace kerare
