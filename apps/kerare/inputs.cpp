#include "inputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numbers>

#include "progress.hpp"
#include "text.hpp"
#include "values.hpp"

namespace kerare::cli {
namespace {

bool statesNoAxes(const std::string& path) {
  return hasExtension(path, ".obj") || hasExtension(path, ".ply") || hasExtension(path, ".stl");
}

/// What takes the axis of `--up` to +Y, and the unit of `--scale` to metres.
Transform conversionOf(const Options& options) {
  constexpr double half = std::numbers::sqrt2 / 2;
  static const std::map<std::string, Quat> turns{{"x", {0, 0, half, half}},  {"y", {}},
                                                 {"z", {-half, 0, 0, half}}, {"-x", {0, 0, -half, half}},
                                                 {"-y", {1, 0, 0, 0}},       {"-z", {half, 0, 0, half}}};
  std::string axis = options.up.value_or("y");
  std::erase(axis, '+');
  for (char& letter : axis) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  if (!turns.contains(axis)) failUsage("--up", *options.up, "x, y, z, -x, -y or -z");
  const double scale = options.scale ? parseNumber("--scale", *options.scale) : 1;
  if (!(scale >= 1e-12 && scale <= 1e12)) failUsage("--scale", *options.scale, "a length from 1e-12 to 1e12");
  return {.rotation = turns.at(axis), .scale = {scale, scale, scale}};
}

void merge(SceneFile& all, const SceneFile& file) {
  const auto append = [](auto& to, const auto& from) { to.insert(to.end(), from.begin(), from.end()); };
  append(all.models, file.models);
  append(all.cameras, file.cameras);
  append(all.cuts, file.cuts);
  append(all.changes, file.changes);
  append(all.keyframes, file.keyframes);
  std::ranges::stable_sort(all.keyframes, {}, &SceneFile::Keyframe::time);
  std::ranges::stable_sort(all.cuts, {}, &SceneFile::Cut::time);
  if (!file.preset.empty()) all.preset = file.preset;
  if (file.framing) all.framing = file.framing;
  if (!file.look.empty()) all.look = file.look;
}

std::optional<Clip> findClip(const std::vector<Clip>& clips, const std::string& wish) {
  if (const auto named = std::ranges::find(clips, wish, &Clip::name); named != clips.end()) return *named;
  for (std::size_t i = 0; i < clips.size(); ++i) {
    if (wish == std::to_string(i)) return clips[i];
  }
  return std::nullopt;
}

[[noreturn]] void failToFindClip(const Scene& scene, const std::string& wish) {
  std::string known;
  for (const Clip& clip : scene.clips()) known += fmt::format("{}'{}'", known.empty() ? "" : ", ", clip.name);
  throw Error(Error::Kind::Usage, fmt::format("--animation: there is no clip '{}'; the inputs have {}", wish,
                                              known.empty() ? "none" : known));
}

/// Each model plays those of the clips that it has. Returns the longest one's duration.
double playClips(Scene& scene, const std::vector<NodeId>& models, const std::vector<std::string>& wishes) {
  std::vector<std::string> unmet = wishes;
  std::erase(unmet, "none");
  double duration = 0;
  for (const NodeId model : models) {
    const auto playbacks = playbacksFor(scene, model, wishes);
    if (!playbacks) continue;
    for (const Playback& playback : *playbacks) {
      duration = std::max(duration, findClip(scene.clips(model), playback.clip)->duration);
      std::erase(unmet, playback.clip);
    }
    scene.play(model, *playbacks);
  }
  if (!unmet.empty()) failToFindClip(scene, unmet[0]);
  return duration;
}

}  // namespace

std::vector<std::string> Inputs::cameraNames() const {
  std::vector<std::string> names;
  names.reserve(file.cameras.size());
  for (const CameraPath& path : file.cameras) names.push_back(path.keys[0].camera.name);
  for (const Camera& camera : scene.cameras()) names.push_back(camera.name);
  return names;
}

std::optional<std::vector<Playback>> playbacksFor(const Scene& scene, NodeId model,
                                                  const std::vector<std::string>& wishes) {
  std::vector<Playback> playbacks;
  for (const std::string& wish : wishes) {
    if (findClip(scene.clips(model), wish)) playbacks.push_back({.clip = wish});
  }
  for (Playback& playback : playbacks) playback.weight = 1 / static_cast<double>(playbacks.size());
  if (playbacks.empty() && std::ranges::count(wishes, "none") == 0) return std::nullopt;
  return playbacks;
}

bool isSceneFile(const std::string& path) { return hasExtension(path, ".toml"); }

LoadOptions loadOptionsFor(const Options& options, const std::string& path) {
  return {.transform = statesNoAxes(path) ? conversionOf(options) : Transform(),
          .scene = options.scene.value_or(""),
          .variant = options.variant.value_or(""),
          .confine = options.confine};
}

void warnOfUnusedAxes(const Options& options, const std::vector<std::string>& paths) {
  if (conversionOf(options) != Transform() && std::ranges::none_of(paths, statesNoAxes)) {
    printMessage("warning: --up and --scale are for OBJ, PLY and STL files; turn or scale any other in a scene file");
  }
}

Inputs loadInputs(const Options& options, const std::vector<std::string>& paths) {
  if ((options.scene || options.variant) && std::ranges::all_of(paths, isSceneFile)) {
    throw Error(Error::Kind::Usage, "--scene and --variant are for models; a scene file has these keys in [[model]]");
  }
  warnOfUnusedAxes(options, paths);
  Inputs inputs;
  for (const std::string& path : paths) {
    const bool mayHoldAScene = hasExtension(path, ".kcook") && !options.scene && !options.variant;
    if (isSceneFile(path) || mayHoldAScene || path.starts_with("demo:")) {
      merge(inputs.file, loadSceneFile(inputs.scene, path, options.confine));
    } else {
      inputs.file.models.push_back(inputs.scene.load(path, loadOptionsFor(options, path)));
    }
  }
  if (options.animations.empty()) {
    for (const Clip& clip : inputs.scene.clips()) inputs.duration = std::max(inputs.duration, clip.duration);
  } else {
    inputs.duration = playClips(inputs.scene, inputs.file.models, options.animations);
  }
  for (const CameraPath& path : inputs.file.cameras) inputs.duration = std::max(inputs.duration, path.keys.back().time);
  for (const NodeId model : inputs.file.models) {
    if (const NodePath path = inputs.scene.path(model); !path.keys.empty())
      inputs.duration = std::max(inputs.duration, path.keys.back().time);
  }
  if (!inputs.file.cuts.empty()) inputs.duration = std::max(inputs.duration, inputs.file.cuts.back().time);
  if (!inputs.file.keyframes.empty()) inputs.duration = std::max(inputs.duration, inputs.file.keyframes.back().time);
  inputs.scene.setTime(options.time ? parseNumber("--time", *options.time) : 0);
  return inputs;
}

}  // namespace kerare::cli
