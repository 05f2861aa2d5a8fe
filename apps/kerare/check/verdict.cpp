#include "check/verdict.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <map>

#include "values.hpp"

namespace kerare::cli::check {
namespace {

std::string jsonNumber(double value) { return std::isfinite(value) ? fmt::format("{:.6g}", value) : "null"; }

template <typename Item, typename Spell>
std::string jsonList(const std::vector<Item>& items, const Spell& spell) {
  std::vector<std::string> parts(items.size());
  std::ranges::transform(items, parts.begin(), spell);
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string asJson(const Verdict& verdict) {
  const auto answer = [](const Answer& one) {
    return fmt::format(R"({{"what": {}, "found": {}, "expected": {}, "tolerance": {}}})", cli::quoted(one.what),
                       jsonNumber(one.found), jsonNumber(one.expected), jsonNumber(one.tolerance));
  };
  const auto pass = [](const PassInfo& one) { return cli::quoted(one.name) + ": " + jsonNumber(one.milliseconds); };
  return fmt::format(R"({{"name": {}, "faults": [{}], "answers": [{}], "psnr": {}, "passes": {{{}}}, "skipped": {}}})",
                     cli::quoted(verdict.name), jsonList(verdict.faults(), cli::quoted),
                     jsonList(verdict.answers, answer), verdict.likeness ? jsonNumber(*verdict.likeness) : "null",
                     jsonList(verdict.passes, pass), verdict.skipped.empty() ? "null" : cli::quoted(verdict.skipped));
}

}  // namespace

std::vector<std::string> Verdict::faults() const {
  std::vector<std::string> lines;
  if (!error.empty()) lines.push_back(error);
  for (const Answer& answer : answers) {
    if (answer.holds()) continue;
    lines.push_back(fmt::format("{} is {:.4g}, not {:.4g} within {:.2g}", answer.what, answer.found, answer.expected,
                                answer.tolerance));
  }
  if (!repeats) lines.emplace_back("a second run gave other pixels");
  if (likeness && !(*likeness >= leastLikeness))
    lines.push_back(fmt::format("a picture is less than {} dB from the fallback driver's", leastLikeness));
  return lines;
}

void printHeading(const std::vector<DeviceFact>& facts, const std::string& reference) {
  fmt::print("kerare {}\n", version());
  for (const DeviceFact& fact : facts) fmt::print("{:<20}{}\n", fact.name, fact.value);
  fmt::print("{:<20}{}\n\n{:<16}{:<8}{:>7}{:>9}{:>10}\n", "compared with", reference.empty() ? "nothing" : reference,
             "stage", "result", "answers", "PSNR", "ms");
  std::fflush(stdout);
}

void printRow(const Verdict& verdict) {
  if (!verdict.skipped.empty()) {
    fmt::print("{:<16}skipped\n    {}\n", verdict.name, verdict.skipped);
    return;
  }
  const std::vector<std::string> faults = verdict.faults();
  double milliseconds = 0;
  for (const PassInfo& pass : verdict.passes) milliseconds += pass.milliseconds;
  fmt::print("{:<16}{:<8}{:>7}{:>9}{:>10.2f}\n", verdict.name, faults.empty() ? "ok" : "FAILED",
             fmt::format("{}/{}", std::ranges::count_if(verdict.answers, &Answer::holds), verdict.answers.size()),
             verdict.likeness ? fmt::format("{:.1f}", *verdict.likeness) : "-", milliseconds);
  for (const std::string& fault : faults) fmt::print("    {}\n", fault);
  // If the driver crashes, the last row says where.
  std::fflush(stdout);
}

void printSummary(const std::vector<Verdict>& verdicts) {
  std::map<std::string, double> times;
  for (const Verdict& verdict : verdicts) {
    for (const PassInfo& pass : verdict.passes) times[pass.name] += pass.milliseconds;
  }
  fmt::print("\nMilliseconds in each pass, over all checks:\n");
  std::size_t count = 0;
  for (const auto& [name, milliseconds] : times) {
    ++count;
    fmt::print("{:<30}{:>8.2f}{}", name, milliseconds, count % 3 == 0 || count == times.size() ? "\n" : "  ");
  }
  const auto ran = std::ranges::count_if(verdicts, [](const Verdict& one) { return one.skipped.empty(); });
  const auto failed = std::ranges::count_if(verdicts, [](const Verdict& one) { return !one.faults().empty(); });
  const auto skipped = std::ssize(verdicts) - ran;
  fmt::print("\n{} of {} checks passed{}\n", ran - failed, ran,
             skipped > 0 ? fmt::format(", and {} skipped", skipped) : "");
}

void printAsJson(const std::vector<DeviceFact>& facts, const std::string& reference,
                 const std::vector<Verdict>& verdicts) {
  const auto fact = [](const DeviceFact& one) { return cli::quoted(one.name) + ": " + cli::quoted(one.value); };
  fmt::print("{{\"version\": {}, \"device\": {{{}}}, \"compared_with\": {}, \"checks\": [{}]}}\n",
             cli::quoted(version()), jsonList(facts, fact), reference.empty() ? "null" : cli::quoted(reference),
             jsonList(verdicts, asJson));
}

}  // namespace kerare::cli::check
