#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/text.hpp"
#include "kerare/scene_file.hpp"

namespace kerare {
namespace {

/// The two keyframes of one setting that a time lies between. Either may be missing.
struct KeyframeSpan {
  const SceneFile::Keyframe* from = nullptr;
  const SceneFile::Keyframe* to = nullptr;

  [[nodiscard]] double progress(double time) const {
    const double t = std::clamp((time - from->time) / (to->time - from->time), 0.0, 1.0);
    return from->interpolation == CameraPath::Interpolation::Smooth ? t * t * (3 - 2 * t) : t;
  }
};

/// Numbers and colours glide, and all else holds until its next keyframe.
std::string valueBetween(const KeyframeSpan& span, double time) {
  static const std::vector<SettingInfo> known = Settings::describe();
  const auto info = std::ranges::find(known, span.from->key, &SettingInfo::key);
  using Type = SettingInfo::Type;
  if (info == known.end() || (info->type != Type::Number && info->type != Type::Color)) return span.from->value;
  const auto first = split(span.from->value, ',');
  const auto second = split(span.to->value, ',');
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < std::max(first.size(), second.size()); ++i) {
    const auto a = parseNumber(first[i % first.size()]);
    const auto b = parseNumber(second[i % second.size()]);
    if (!a || !b) return a ? span.to->value : span.from->value;
    parts.push_back(fmt::format("{}", std::lerp(*a, *b, span.progress(time))));
  }
  return join(parts, ",");
}

}  // namespace

void SceneFile::animate(Settings& settings, double time) const {
  std::map<std::string, KeyframeSpan> spans;
  for (const Keyframe& keyframe : keyframes) {
    KeyframeSpan& span = spans[keyframe.key];
    // A keyframe that is meant to fall on a frame must not miss it by a rounding error.
    if (keyframe.time <= time + 1e-6) {
      span.from = &keyframe;
    } else if (span.to == nullptr) {
      span.to = &keyframe;
    }
  }
  // Setting a path reads the file, which is not to be done for each frame.
  const auto assign = [&](const std::string& key, const std::string& value) {
    if (settings.get(key) != value) settings.set(key, value);
  };
  for (const auto& [key, span] : spans) {
    const bool between = span.from != nullptr && span.to != nullptr;
    assign(key, between ? valueBetween(span, time) : (span.from != nullptr ? span.from : span.to)->value);
    if (key != "grade.lut" || spans.contains("grade.blend")) continue;
    assign("grade.next_lut", between ? span.to->value : "");
    settings.set("grade.blend", between ? span.progress(time) : 0);
  }
}

}  // namespace kerare
