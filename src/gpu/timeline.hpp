#pragma once

// Private to src/gpu.

#include <array>
#include <atomic>
#include <deque>
#include <functional>
#include <mutex>
#include <set>

#include "gpu/open_device.hpp"

namespace kerare::gpu {

/// Which queue a command runs on.
enum class Lane : std::uint8_t { Main, Compute, Transfer };

template <typename Value>
struct PerLane : std::array<Value, 3> {
  Value& operator[](Lane lane) { return this->at(static_cast<std::size_t>(lane)); }
  const Value& operator[](Lane lane) const { return this->at(static_cast<std::size_t>(lane)); }
};
inline constexpr std::array allLanes{Lane::Main, Lane::Compute, Lane::Transfer};

/// Where a whole submission waits for a semaphore, or signals it. A binary one has no value.
inline VkSemaphoreSubmitInfo pointOf(VkSemaphore semaphore, std::uint64_t value = 0) {
  return {VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO, nullptr, semaphore, value, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, 0};
}

/// The device's queues, each with a timeline semaphore that counts its submissions, and all that waits to be destroyed
/// until they have run. Any thread may call.
class Timeline {
 public:
  struct Submission {
    VkCommandBuffer commands = VK_NULL_HANDLE;
    PerLane<Ticket> after{};
    std::vector<VkSemaphoreSubmitInfo> waits{}, signals{};  ///< other people's
  };

  explicit Timeline(const OpenDevice& device);
  Timeline(const Timeline&) = delete;
  Timeline& operator=(const Timeline&) = delete;
  ~Timeline();

  [[nodiscard]] bool has(Lane lane) const { return queues_[lane].handle != VK_NULL_HANDLE; }
  [[nodiscard]] uint family(Lane lane) const { return queues_[lane].family; }
  /// Each of them once.
  [[nodiscard]] const std::vector<uint>& families() const { return families_; }

  Ticket submit(Lane lane, Submission submission);
  VkResult present(const VkPresentInfoKHR& info);

  /// These tickets are the main lane's, whose last submission of a recording follows those of the others.
  void wait(Ticket ticket);
  bool poll(Ticket ticket);
  /// The latest that one of those two has seen.
  [[nodiscard]] Ticket completed() const { return completed_; }
  /// Waits for all that has been submitted, or for nothing if the device is lost.
  void drain() noexcept;
  /// The same, and for what has been presented.
  void idle() noexcept;

  /// Brackets the recording of commands, which may reach by address whatever exists meanwhile.
  std::uint64_t beginRecording();
  void endRecording(std::uint64_t recording);
  /// Destroys something once no command, recorded or submitted, can reach it any more.
  void retire(std::function<void()> destroy);

 private:
  struct Garbage {
    std::function<void()> destroy;
    std::uint64_t latestRecording = 0;
    Ticket after = 0;
  };

  void reached(Ticket ticket);
  void collect();

  VkDevice device_;
  PerLane<DeviceQueue> queues_;
  std::vector<uint> families_;
  Cleanup cleanup_;
  PerLane<VkSemaphore> semaphores_{};
  std::mutex queueMutex_;
  PerLane<std::atomic<Ticket>> submitted_{};
  std::atomic<Ticket> completed_ = 0;
  std::atomic<bool> lost_ = false;  // and so `completed_` counts what never ran
  std::mutex garbageMutex_;
  std::uint64_t recordings_ = 0;
  std::set<std::uint64_t> open_;
  std::deque<Garbage> behindRecordings_, behindSubmissions_;
};

}  // namespace kerare::gpu
