#pragma once

#include <algorithm>
#include <chrono>
#include <utility>

#include "kerare/renderer.hpp"

namespace kerare {

inline void addTime(std::vector<PassInfo>& totals, const std::string& name, double milliseconds) {
  auto known = std::ranges::find(totals, name, &PassInfo::name);
  if (known == totals.end()) known = totals.insert(known, {name});
  known->milliseconds += milliseconds;
}

/// Adds what the next part of the same work has cost. All that is no cost is taken from that part.
inline void addCosts(FrameReport& sum, const FrameReport& next) {
  FrameReport before = std::exchange(sum, next);
  sum.passes = std::move(before.passes);
  sum.hostSteps = std::move(before.hostSteps);
  for (const PassInfo& pass : next.passes) addTime(sum.passes, pass.name, pass.milliseconds);
  for (const PassInfo& step : next.hostSteps) addTime(sum.hostSteps, step.name, step.milliseconds);
  sum.uploadedBytes += before.uploadedBytes;
  sum.compiledPipelines += before.compiledPipelines;
}

/// Charges the host's time to one step after another.
class StepTimer {
 public:
  explicit StepTimer(FrameReport& report) : report_(report) {}

  void finished(const char* step) {
    const auto began = std::exchange(began_, std::chrono::steady_clock::now());
    addTime(report_.hostSteps, step, std::chrono::duration<double, std::milli>(began_ - began).count());
  }

 private:
  FrameReport& report_;
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
};

}  // namespace kerare
