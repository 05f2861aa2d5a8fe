#include <fmt/format.h>
#include <fmt/ranges.h>

#include "commands.hpp"
#include "inputs.hpp"
#include "values.hpp"

namespace kerare::cli {
namespace {

void printBuildAndDevices(bool json) {
  std::vector<std::string> lines;
  for (const DeviceInfo& device : listDevices()) {
    lines.push_back(json
                        ? fmt::format(R"({{"name": {}, "cpu": {}, "fallback": {}, "usable": {}}})",
                                      cli::quoted(device.name), device.isCpu, device.isFallback, device.missing.empty())
                        : fmt::format("{}: {}{}{}\n", lines.size(), device.name,
                                      device.isFallback ? ", Kerare's fallback driver" : "",
                                      device.missing.empty() ? "" : ", not usable: it lacks " + device.missing));
  }
  std::vector<std::string> parts;
  for (const BuildOption& option : listBuildOptions()) {
    parts.push_back(json ? fmt::format("{}: {}", cli::quoted(option.name), option.isOn)
                         : fmt::format("  {:<20}{:<5}{}\n", option.name, option.isOn ? "on" : "off", option.gives));
  }
  if (json) {
    fmt::print("{{\"version\": {}, \"devices\": [{}], \"build\": {{{}}}}}\n", cli::quoted(version()),
               fmt::join(lines, ", "), fmt::join(parts, ", "));
  } else {
    fmt::print("kerare {}\nBuild:\n{}Demos: {}\nDevices:{}\n{}", version(), fmt::join(parts, ""),
               fmt::join(demoNames(), ", "), lines.empty() ? " none" : "", fmt::join(lines, ""));
  }
}

void printScene(const Inputs& inputs, bool json) {
  const Scene& scene = inputs.scene;
  const SceneStatistics totals = scene.statistics();
  const auto point = [](const Vec3& v) { return fmt::format("[{:.9g}, {:.9g}, {:.9g}]", v.x, v.y, v.z); };
  const Bounds bounds = scene.bounds();
  std::vector<std::string> cameras;
  for (const std::string& name : inputs.cameraNames()) cameras.push_back(cli::quoted(name));
  std::vector<std::string> clips;
  for (const Clip& clip : scene.clips()) {
    clips.push_back(json ? fmt::format(R"({{"name": {}, "seconds": {:.6g}}})", cli::quoted(clip.name), clip.duration)
                         : fmt::format("{} {:.6g} s", cli::quoted(clip.name), clip.duration));
  }

  std::vector<std::string> lines;
  const auto add = [&](std::string_view name, const auto& value) {
    lines.push_back(json ? fmt::format("\"{}\": {}", name, value) : fmt::format("{:<18}{}\n", name, value));
  };
  add("triangles", totals.triangles);
  add("unique_triangles", totals.uniqueTriangles);
  add("instances", totals.instances);
  add("meshes", totals.meshes);
  add("materials", totals.materials);
  add("textures", totals.textures);
  add("lights", totals.lights);
  add("cameras", fmt::format("[{}]", fmt::join(cameras, ", ")));
  add("clips", fmt::format("[{}]", fmt::join(clips, ", ")));
  add("bounds", fmt::format("[{}, {}]", point(bounds.low), point(bounds.high)));
  fmt::print("{}", json ? fmt::format("{{{}}}\n", fmt::join(lines, ", ")) : fmt::format("{}", fmt::join(lines, "")));
}

}  // namespace

void runInfo(const Options& options) {
  if (options.inputs.empty()) {
    printBuildAndDevices(options.json);
    return;
  }
  printScene(loadInputs(options, options.inputs), options.json);
}

}  // namespace kerare::cli
