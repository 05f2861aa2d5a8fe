#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <optional>

#include "check/props.hpp"
#include "check/trial.hpp"
#include "check/verdict.hpp"
#include "commands.hpp"
#include "values.hpp"

namespace kerare::cli {
namespace check {
namespace {

std::vector<Check> chooseChecks(const std::vector<std::string>& wanted) {
  std::vector<Check> all;
  for (const auto& part :
       {geometryChecks(), lightingChecks(), pathChecks(), effectChecks(), cameraChecks(), outputChecks()})
    all.insert(all.end(), part.begin(), part.end());
  std::vector<std::string> names(all.size());
  std::ranges::transform(all, names.begin(), &Check::name);
  for (const std::string& name : wanted) {
    if (std::ranges::count(names, name) == 0)
      failUsage("check", name, fmt::format("one of {}", fmt::join(names, ", ")));
  }
  std::erase_if(all, [&](const Check& one) { return !wanted.empty() && std::ranges::count(wanted, one.name) == 0; });
  return all;
}

/// A channel's mean over 2x2 pixels, each clamped to 1. Devices may differ on a pixel whose centre an edge grazes.
double blockOf(const Picture& picture, unsigned block, unsigned channel) {
  const unsigned column = block % (picture.width / 2) * 2;
  const unsigned row = block / (picture.width / 2) * 2;
  double sum = 0;
  for (unsigned i = 0; i < 4; ++i) sum += std::min(valueOf(picture, column + i % 2, row + i / 2, channel), 1.0);
  return sum / 4;
}

/// The PSNR of those means, up to 99 dB. Not a number if a pixel is not.
double likenessOf(const Picture& a, const Picture& b) {
  const unsigned count = 4 * (a.width / 2) * (a.height / 2);
  double sum = 0;
  for (unsigned i = 0; i < count; ++i) sum += std::pow(blockOf(a, i / 4, i % 4) - blockOf(b, i / 4, i % 4), 2);
  return std::min(-10 * std::log10(sum / count), 99.0);
}

bool samePixels(const Picture& a, const Picture& b) {
  return a.linear == b.linear && a.srgb8 == b.srgb8 && a.hdr10 == b.hdr10;
}

bool namesALackingOption(const Error& error) {
  return std::ranges::any_of(listBuildOptions(), [&](const BuildOption& option) {
    return !option.isOn && std::string_view(error.what()).ends_with(fmt::format("-D{}=ON", option.name));
  });
}

/// The device under test, and the fallback driver's if that is another.
class Bench {
 public:
  explicit Bench(const Options& options)
      : chosen_{.device = options.device.value_or(""), .validate = options.validate},
        folder_(options.output),
        renderer_(std::in_place, chosen_),
        facts_(describeDevice(*renderer_)) {
    const std::vector<DeviceInfo> devices = listDevices();
    for (std::size_t i = 0; i < devices.size(); ++i) {
      if (!devices[i].isFallback || !devices[i].missing.empty()) continue;
      reference_.emplace(RendererOptions{.device = std::to_string(i)});
      if (std::ranges::equal(describeDevice(*reference_), facts_, {}, &DeviceFact::value, &DeviceFact::value))
        reference_.reset();
    }
    std::error_code failure;
    if (folder_) std::filesystem::create_directories(*folder_, failure);
    if (failure) throw Error(Error::Kind::Output, *folder_ + ": " + failure.message());
  }

  [[nodiscard]] const std::vector<DeviceFact>& facts() const { return facts_; }
  [[nodiscard]] std::string referenceName() const { return reference_ ? reference_->deviceName() : ""; }

  Verdict judge(const Check& check) {
    Verdict verdict{check.name};
    try {
      if (!renderer_) renderer_.emplace(chosen_);
      // Timing keeps passes from overlapping, which would hide their races, so it has a run of its own.
      const Trial first = run(check, *renderer_, "");
      verdict.answers = first.answers;
      Trial second(*renderer_, true);
      check.run(second);
      verdict.passes = second.passes;
      verdict.repeats = std::ranges::equal(first.pictures, second.pictures, samePixels);
      if (reference_) verdict.likeness = worstLikeness(first, run(check, *reference_, "-fallback"));
    } catch (const Error& error) {
      if (error.kind() == Error::Kind::Output) throw;
      if (namesALackingOption(error)) return {.name = check.name, .skipped = error.what()};
      verdict.error = error.what();
      renderer_.reset();  // its device may be lost
    }
    return verdict;
  }

 private:
  Trial run(const Check& check, Renderer& on, const char* suffix) const {
    Trial trial(on, false);
    check.run(trial);
    for (std::size_t i = 0; folder_ && i < trial.pictures.size(); ++i) {
      const Picture& picture = trial.pictures[i];
      picture.save(fmt::format("{}/{}-{}{}.{}", *folder_, check.name, i + 1, suffix,
                               picture.format == PixelFormat::Linear ? "exr" : "png"));
    }
    return trial;
  }

  static double worstLikeness(const Trial& a, const Trial& b) {
    double worst = 99;
    for (std::size_t i = 0; i < a.pictures.size(); ++i) {
      const double likeness = likenessOf(a.pictures[i], b.pictures[i]);
      if (likeness < worst || std::isnan(likeness)) worst = likeness;
    }
    return worst;
  }

  RendererOptions chosen_;
  Options::Value folder_;
  std::optional<Renderer> renderer_, reference_;
  std::vector<DeviceFact> facts_;
};

}  // namespace
}  // namespace check

bool runCheck(const Options& options) {
  const std::vector<check::Check> checks = check::chooseChecks(options.inputs);
  check::Bench bench(options);
  if (!options.json) check::printHeading(bench.facts(), bench.referenceName());
  std::vector<check::Verdict> verdicts;
  for (const check::Check& one : checks) {
    verdicts.push_back(bench.judge(one));
    if (!options.json) check::printRow(verdicts.back());
  }
  if (options.json) {
    check::printAsJson(bench.facts(), bench.referenceName(), verdicts);
  } else {
    check::printSummary(verdicts);
  }
  return std::ranges::all_of(verdicts, [](const check::Verdict& one) { return one.faults().empty(); });
}

}  // namespace kerare::cli
