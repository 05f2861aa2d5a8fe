#pragma once

// Private to src/gpu.

#include <deque>
#include <optional>
#include <vector>

#include "gpu/stream.hpp"

namespace kerare::gpu {

/// Deals commands out to the device's queues. A resource belongs to one of them at a time, and where another takes it
/// over, that waits on a semaphore.
class Lanes {
 public:
  explicit Lanes(Context& context) : context_(context) {}
  Lanes(const Lanes&) = delete;
  Lanes& operator=(const Lanes&) = delete;
  /// Drops what has not been sent.
  ~Lanes();

  /// It stays on the main lane if the device lacks the wanted one, or if it must.
  void add(Command command, Lane wanted);
  /// Lets all later shaders read something. Many of these share one barrier, before the next shader.
  void publish(std::vector<Touch> reads);
  /// Its next use may overwrite any image that it is aliased with.
  void discard(ImageData& image);
  /// The main lane's command buffer, past all that has been added.
  VkCommandBuffer mainBuffer();

  /// What is added from now on follows the one, and the other is signalled once all that `send` submits has run.
  void waitFor(const VkSemaphoreSubmitInfo& semaphore) { open(Lane::Main).waits.push_back(semaphore); }
  void signal(const VkSemaphoreSubmitInfo& semaphore) { signals_.push_back(semaphore); }

  /// Submits everything. The ticket stands for all lanes.
  Ticket send();

 private:
  struct Pool {
    Lane lane;
    VkCommandPool handle;
    VkCommandBuffer buffer;
    std::optional<Ticket> busyUntil{};  // none while it is part of the recording
  };

  struct Open {
    Stream stream;
    FutureTicket ticket = std::make_shared<Ticket>();
    PerLane<FutureTicket> after{};
    std::vector<VkSemaphoreSubmitInfo> waits{};
  };

  [[nodiscard]] Lane choose(const Command& command, Lane wanted) const;
  void place(Command command, Lane lane);
  void soil(const Touch& touch, Lane lane);
  void publishNow();
  void dependOn(Lane lane, Lane other, const FutureTicket& submission);
  Open& open(Lane lane);
  VkCommandBuffer takeBuffer(Lane lane);
  void submit(Lane lane, std::vector<VkSemaphoreSubmitInfo> signals = {});

  Context& context_;
  std::shared_ptr<Cleanup> cleanup_ = std::make_shared<Cleanup>();
  std::vector<Pool> pools_;
  std::optional<std::uint64_t> recording_;
  PerLane<std::optional<Open>> open_;
  PerLane<FutureTicket> latest_{};
  PerLane<PerLane<Ticket>> waited_{};  // by each lane, for each other
  FutureTicket latestPublishing_;
  std::vector<Touch> toPublish_;
  std::vector<VkSemaphoreSubmitInfo> signals_;
  Ticket sent_ = 0;
};

}  // namespace kerare::gpu
