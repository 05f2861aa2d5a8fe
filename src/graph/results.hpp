#pragma once

// What comes back from a graph that the device may still be running.

#include <cstring>
#include <memory>
#include <string>
#include <vector>

#include "core/bytes.hpp"
#include "gpu/stopwatch.hpp"

namespace kerare {

template <typename Value>
Value valueIn(ByteSpan bytes) {
  Value value{};
  std::memcpy(&value, bytes.data(), sizeof value);
  return value;
}

/// A copy of a resource in the host's memory, once its graph has run. No later graph takes that memory while this
/// holds it. Empty by default.
struct Readback {
  gpu::BufferRef buffer;
  std::size_t size = 0;

  explicit operator bool() const { return buffer != nullptr; }
  [[nodiscard]] ByteSpan bytes() const { return buffer ? buffer->mapped().first(size) : ByteSpan(); }
};

struct PassRecord {
  std::string name;
  double milliseconds = 0;
};

/// Timing each pass keeps the device from overlapping them.
enum class Timing { None, Whole, EachPass };

/// A graph that has been sent. Its functions are for when the ticket is done.
struct SentGraph {
  struct Interval {
    std::size_t pass, start;  ///< among `names`, and among the stopwatch's times
  };

  static constexpr gpu::Ticket held = ~gpu::Ticket{0};  ///< in place of a ticket, until it has one

  gpu::Ticket ticket = 0;
  std::vector<std::string> names{};
  std::vector<Interval> intervals{};
  std::shared_ptr<gpu::Stopwatch> stopwatch{};

  /// Those that ran, in the order in which they were added.
  [[nodiscard]] std::vector<PassRecord> passes() const {
    std::vector<PassRecord> records;
    records.reserve(names.size());
    for (const std::string& name : names) records.push_back({name});
    const std::vector<double> times = intervals.empty() ? std::vector<double>() : stopwatch->milliseconds();
    for (const auto& [pass, start] : intervals) {
      if (start + 1 < times.size()) records[pass].milliseconds += times[start + 1] - times[start];
    }
    return records;
  }

  /// 0 if it was not timed.
  [[nodiscard]] double milliseconds() const {
    const std::vector<double> times = stopwatch ? stopwatch->milliseconds() : std::vector<double>();
    return times.empty() ? 0 : times.back();
  }
};

}  // namespace kerare
