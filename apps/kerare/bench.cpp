#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <functional>

#include "commands.hpp"
#include "job.hpp"
#include "values.hpp"

namespace kerare::cli {
namespace {

constexpr unsigned warmUpFrames = 2;

struct Timing {
  std::string name;
  std::vector<double> milliseconds;  // one for each frame
};

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

void print(const Options& options, const Renderer& renderer, const std::vector<double>& frames,
           const std::vector<Timing>& passes) {
  if (options.json) {
    std::string list;
    for (const Timing& pass : passes) {
      list += fmt::format(R"({}{{"name": {}, "ms": {:.3f}}})", list.empty() ? "" : ", ", cli::quoted(pass.name),
                          median(pass.milliseconds));
    }
    fmt::print("{{\"frame_ms\": {:.3f}, \"slowest_ms\": {:.3f}, \"frames\": {}, \"device\": {}, \"passes\": [{}]}}\n",
               median(frames), std::ranges::max(frames), frames.size(), cli::quoted(renderer.deviceName()), list);
    return;
  }
  for (const Timing& pass : passes) fmt::print("{:<28}{:9.2f} ms\n", pass.name, median(pass.milliseconds));
  fmt::print("{:<28}{:9.2f} ms  (median of {}, slowest {:.2f}, on {})\n", "frame", median(frames), frames.size(),
             std::ranges::max(frames), renderer.deviceName());
}

}  // namespace

void runBench(const Options& options) {
  const unsigned count = options.frames ? parseCount("--frames", *options.frames, 1, 1'000'000) : 10;
  if (options.output) Picture::formatFor(*options.output);
  const Recipe recipe(options);
  const Device device(options);
  Job job = recipe.load(options.inputs);
  if (options.output) job.shot.format = job.formatFor(*options.output);
  const Camera start = job.director.cameraAt(job.scene);
  Renderer& renderer = device.renderer();
  job.shot.camera = start;

  Picture picture;
  const auto play = [&](const std::function<void(unsigned, double)>& record) {
    for (unsigned frame = 0; frame < warmUpFrames + count; ++frame) {
      job.shot.camera.target = turnedAboutY(start.target, start.eye, frame);
      job.shot.camera.up = turnedAboutY(start.up, {}, frame);
      job.shot.cut = frame == 0;
      const auto began = std::chrono::steady_clock::now();
      job.scene.setTime(job.timeOf(frame));
      picture = renderer.frame(job.scene, job.shot, job.settingsAt(job.timeOf(frame)));
      const std::chrono::duration<double, std::milli> elapsed = std::chrono::steady_clock::now() - began;
      if (frame >= warmUpFrames) record(frame - warmUpFrames, elapsed.count());
    }
  };

  std::vector<double> frames;
  play([&](unsigned, double milliseconds) { frames.push_back(milliseconds); });
  if (options.output) picture.save(*options.output);

  // Timing a pass makes the next one wait for it, so the passes get a run of their own.
  std::vector<Timing> passes;
  job.shot.timings = true;
  play([&](unsigned frame, double) {
    for (const PassInfo& pass : renderer.report().passes) {
      auto known = std::ranges::find(passes, pass.name, &Timing::name);
      if (known == passes.end()) known = passes.insert(known, {pass.name, std::vector<double>(count)});
      known->milliseconds[frame] += pass.milliseconds;
    }
  });
  print(options, renderer, frames, passes);
}

}  // namespace kerare::cli
