#include "gpu/timeline.hpp"

#include <algorithm>

namespace kerare::gpu {

Timeline::Timeline(const OpenDevice& device)
    : device_(device.device), queues_{{device.mainQueue, device.computeQueue, device.transferQueue}} {
  const VkSemaphoreTypeCreateInfo type{VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO, nullptr,
                                       VK_SEMAPHORE_TYPE_TIMELINE, 0};
  for (const Lane lane : allLanes) {
    if (!has(lane)) continue;
    if (std::ranges::count(families_, family(lane)) == 0) families_.push_back(family(lane));
    semaphores_[lane] = cleanup_.create(device_, vkCreateSemaphore, vkDestroySemaphore,
                                        {VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO, &type, 0}, "make a semaphore");
  }
}

Timeline::~Timeline() { drain(); }

Ticket Timeline::submit(Lane lane, Submission submission) {
  auto& [commands, after, waits, signals] = submission;
  for (const Lane other : allLanes) {
    if (after[other] != 0) waits.push_back(pointOf(semaphores_[other], after[other]));
  }
  const std::lock_guard lock(queueMutex_);
  signals.push_back(pointOf(semaphores_[lane], submitted_[lane] + 1));
  const VkCommandBufferSubmitInfo buffer{VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO, nullptr, commands, 0};
  const VkSubmitInfo2 info{
      VK_STRUCTURE_TYPE_SUBMIT_INFO_2,   nullptr,       0, static_cast<uint>(waits.size()), waits.data(), 1, &buffer,
      static_cast<uint>(signals.size()), signals.data()};
  check(vkQueueSubmit2(queues_[lane].handle, 1, &info, VK_NULL_HANDLE), "draw");
  return ++submitted_[lane];
}

VkResult Timeline::present(const VkPresentInfoKHR& info) {
  const std::lock_guard lock(queueMutex_);
  return vkQueuePresentKHR(queues_[Lane::Main].handle, &info);
}

void Timeline::wait(Ticket ticket) {
  if (lost_) check(VK_ERROR_DEVICE_LOST, "draw");
  if (ticket <= completed_) return;
  const VkSemaphoreWaitInfo info{
      VK_STRUCTURE_TYPE_SEMAPHORE_WAIT_INFO, nullptr, 0, 1, &semaphores_[Lane::Main], &ticket};
  check(vkWaitSemaphores(device_, &info, UINT64_MAX), "draw");
  reached(ticket);
}

bool Timeline::poll(Ticket ticket) {
  if (ticket <= completed_) return true;
  Ticket now = 0;
  check(vkGetSemaphoreCounterValue(device_, semaphores_[Lane::Main], &now), "draw");
  if (now >= ticket) reached(ticket);
  return now >= ticket;
}

void Timeline::drain() noexcept {
  const Ticket latest = submitted_[Lane::Main];
  for (const Lane lane : allLanes) {
    const Ticket ticket = submitted_[lane];
    const VkSemaphoreWaitInfo info{VK_STRUCTURE_TYPE_SEMAPHORE_WAIT_INFO, nullptr, 0, 1, &semaphores_[lane], &ticket};
    if (ticket > (lane == Lane::Main ? completed() : 0) && vkWaitSemaphores(device_, &info, UINT64_MAX) != VK_SUCCESS)
      lost_ = true;
  }
  reached(latest);
}

void Timeline::idle() noexcept {
  {
    const std::lock_guard lock(queueMutex_);
    vkQueueWaitIdle(queues_[Lane::Main].handle);
  }
  drain();
}

void Timeline::reached(Ticket ticket) {
  {
    const std::lock_guard lock(garbageMutex_);
    completed_ = std::max(completed(), ticket);
  }
  collect();
}

std::uint64_t Timeline::beginRecording() {
  const std::lock_guard lock(garbageMutex_);
  open_.insert(++recordings_);
  return recordings_;
}

void Timeline::endRecording(std::uint64_t recording) {
  {
    const std::lock_guard lock(garbageMutex_);
    open_.erase(recording);
  }
  collect();
}

void Timeline::retire(std::function<void()> destroy) {
  {
    const std::lock_guard lock(garbageMutex_);
    behindRecordings_.push_back({std::move(destroy), recordings_});
  }
  collect();
}

void Timeline::collect() {
  std::unique_lock lock(garbageMutex_);
  for (; !behindRecordings_.empty(); behindRecordings_.pop_front()) {
    if (!open_.empty() && *open_.begin() <= behindRecordings_.front().latestRecording) break;
    behindSubmissions_.emplace_back(std::move(behindRecordings_.front())).after = submitted_[Lane::Main];
  }
  while (!behindSubmissions_.empty() && behindSubmissions_.front().after <= completed_) {
    std::function<void()> destroy = std::move(behindSubmissions_.front().destroy);
    behindSubmissions_.pop_front();
    // What it holds may retire in turn.
    lock.unlock();
    destroy();
    destroy = nullptr;
    lock.lock();
  }
}

}  // namespace kerare::gpu
