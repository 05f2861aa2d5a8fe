#include "gpu/stopwatch.hpp"

#include "gpu/commands.hpp"
#include "gpu/context.hpp"

namespace kerare::gpu {

struct StopwatchData : ResourceData {
  VkQueryPool queries = VK_NULL_HANDLE;
  uint capacity = 0, used = 0;
};

Stopwatch::Stopwatch(const Device& device, uint capacity) : data_(std::make_unique<StopwatchData>()) {
  data_->context = device.context();
  if (data_->context->adapter.timestampBits == 0) return;
  data_->queries = data_->cleanup->create(
      data_->context->device, vkCreateQueryPool, vkDestroyQueryPool,
      {VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO, nullptr, 0, VK_QUERY_TYPE_TIMESTAMP, capacity, 0},
      "make a query pool");
  data_->capacity = capacity;
}

Stopwatch::~Stopwatch() = default;

std::vector<double> Stopwatch::milliseconds() const {
  if (data_->used == 0) return {};
  const Context& context = *data_->context;
  std::vector<std::uint64_t> ticks(data_->used);
  check(vkGetQueryPoolResults(context.device, data_->queries, 0, data_->used, ticks.size() * 8, ticks.data(), 8,
                              VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT),
        "read timings");
  const double millisecondsPerTick = static_cast<double>(context.adapter.properties.limits.timestampPeriod) * 1e-6;
  // A short counter can wrap within the frame.
  const std::uint64_t valid = ~std::uint64_t{0} >> (64 - context.adapter.timestampBits);
  std::vector<double> times(ticks.size());
  for (std::size_t i = 0; i < ticks.size(); ++i)
    times[i] = static_cast<double>((ticks[i] - ticks[0]) & valid) * millisecondsPerTick;
  return times;
}

void Commands::timestamp(Stopwatch& stopwatch) {
  StopwatchData& data = *stopwatch.data_;
  if (data.used == data.capacity) return;
  auto* commands = static_cast<VkCommandBuffer>(handle());
  if (data.used == 0) vkCmdResetQueryPool(commands, data.queries, 0, data.capacity);
  // A full barrier, so that each pass is charged for its own work and no neighbour's.
  auto all = make<VkMemoryBarrier2>(VK_STRUCTURE_TYPE_MEMORY_BARRIER_2);
  all.srcStageMask = all.dstStageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
  recordBarriers(commands, {&all, 1});
  vkCmdWriteTimestamp2(commands, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, data.queries, data.used++);
}

}  // namespace kerare::gpu
