#include "progress.hpp"

#include <fmt/format.h>

#include <atomic>
#include <cmath>
#include <cstdio>
#include <optional>

#include "platform/process.hpp"

namespace kerare::cli {
namespace {

constexpr const char* eraseLine = "\r\033[K";
std::atomic<bool> barIsShown = false;

std::string clockTime(double seconds) {
  const long whole = std::lround(seconds);
  return whole < 3600 ? fmt::format("{}:{:02}", whole / 60, whole % 60)
                      : fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

}  // namespace

void printMessage(const std::string& line) {
  std::fprintf(stderr, "%skerare: %s\n", barIsShown.exchange(false) ? eraseLine : "", line.c_str());
}

Progress::Progress(std::size_t total, const char* unit, bool quiet)
    : total_(total), unit_(unit), quiet_(quiet || total < 2) {
  if (!quiet_ && errorsGoToATerminal()) show(0);
}

void Progress::advance() {
  using Seconds = std::chrono::duration<double>;
  const Clock::time_point now = Clock::now();
  // The first one pays for starting up, and says little about the rest.
  if (++done_ == 1) first_ = now;
  if (quiet_) return;
  if (done_ == total_) {
    printMessage(fmt::format("{} {} in {}", total_, unit_, clockTime(Seconds(now - began_).count())));
  } else if (Seconds(now - shown_).count() >= (errorsGoToATerminal() ? 0.1 : 5)) {
    shown_ = now;
    const double each = done_ > 1 ? Seconds(now - first_).count() / static_cast<double>(done_ - 1) : 0;
    show(each * static_cast<double>(total_ - done_));
  }
}

void Progress::show(double secondsLeft) {
  constexpr std::size_t width = 30;
  const std::string state =
      fmt::format("{}/{} {}{}", done_, total_, unit_, secondsLeft > 0 ? ", " + clockTime(secondsLeft) + " left" : "");
  if (!errorsGoToATerminal()) {
    printMessage(state);
    return;
  }
  const std::string bar = fmt::format("[{:<{}}]", std::string(done_ * width / total_, '#'), width);
  std::fprintf(stderr, "%s%s %s", eraseLine, bar.c_str(), state.c_str());
  barIsShown = true;
}

std::function<void(double)> showBakeProgress(bool quiet) {
  static constexpr int steps = 20;
  return [quiet, progress = std::optional<Progress>(), done = 0](double share) mutable {
    if (share == 0) {
      progress.emplace(steps, "steps of baking light", quiet);
      done = 0;
    }
    for (; progress && done + 1 <= share * steps; ++done) progress->advance();
  };
}

}  // namespace kerare::cli
