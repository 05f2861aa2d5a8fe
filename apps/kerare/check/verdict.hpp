#pragma once

#include <optional>
#include <string>
#include <vector>

#include "check/trial.hpp"

namespace kerare::cli::check {

/// The least PSNR, in dB, between a device's picture and the fallback driver's.
constexpr double leastLikeness = 30;

/// How one check went.
struct Verdict {
  std::string name;
  std::vector<Answer> answers{};
  std::vector<PassInfo> passes{};
  std::string error{};               ///< what kept it from its end
  std::string skipped{};             ///< why this build cannot run it
  bool repeats = true;               ///< a second run gave the same bytes
  std::optional<double> likeness{};  ///< of its worst picture

  /// A line for each thing that is wrong.
  [[nodiscard]] std::vector<std::string> faults() const;
};

void printHeading(const std::vector<DeviceFact>& facts, const std::string& reference);
void printRow(const Verdict& verdict);
void printSummary(const std::vector<Verdict>& verdicts);
void printAsJson(const std::vector<DeviceFact>& facts, const std::string& reference,
                 const std::vector<Verdict>& verdicts);

}  // namespace kerare::cli::check
