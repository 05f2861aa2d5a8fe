// Streaming of mip levels and levels of detail under a memory budget, driven by GPU feedback: a small picture counts
// the pixels that want each level. The greedy choice by worth for each byte is our own.
// Reads: a small visibility buffer and its transparent layers; the budget.
// Writes: the world's resident levels of textures and meshes.

#pragma once

#include <future>

#include "core/fields.hpp"
#include "world/world.hpp"

namespace kerare {

struct StreamingSettings {
  enum class Compression { Auto, Always, Never };
  enum class Levels { Auto, All, Repeated };

  float budget = 0;
  Compression compression = Compression::Auto;
  Levels levels = Levels::Auto;

  void declare(Fields& fields) {
    fields.number("streaming.budget", budget, {0, 1e6, "MiB"},
                  "The device memory for the materials' textures and the meshes; 0 keeps all of them whole.");
    fields.choice("textures.compression", compression, {"auto", "always", "never"},
                  "Whether textures are kept as BC7, in a quarter of the memory; auto does so on GPUs.");
    fields.choice("lod.build", levels, {"auto", "all", "repeated"},
                  "Which meshes get levels of detail. `repeated` spares those with up to four instances, so one "
                  "picture is done sooner. `auto` is `all`, but for one large still on the command line.");
  }

  [[nodiscard]] std::size_t budgetBytes() const {
    return static_cast<std::size_t>(static_cast<double>(budget) * 0x1p20);
  }
};

/// The finest level for each that together are worth most within `budget` bytes, by worth for each byte. With
/// `steady`, what is there already counts for more.
std::vector<uint> chooseLevels(const std::vector<Streamable>& all, std::size_t budget, bool steady);

/// Brings levels to the device and takes them away. They are prepared on another thread.
class Streamer {
 public:
  /// Whether it is done with the last levels that it was given.
  [[nodiscard]] bool isIdle() const { return queue_.empty() && !preparing_.valid(); }

  /// While it is idle.
  void aimAt(const std::vector<Streamable>& all, std::size_t budget, bool steady);
  /// Hands the world what is ready; or, with `waits`, everything.
  void advance(World& world, gpu::Commands& commands, Uploader& uploader, bool waits);

 private:
  void prepareNext();
  void compact(const gpu::Device& device);

  int compacted_ = 0;
  gpu::Ticket changed_ = 0;
  std::vector<std::shared_ptr<const Residency>> known_;
  std::deque<LevelChange> queue_;  // those that free memory first
  std::future<std::vector<LevelChange>> preparing_;
};

}  // namespace kerare
