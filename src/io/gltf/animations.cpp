#include "io/gltf/animations.hpp"

#include <algorithm>

#include "io/gltf/accessor.hpp"

namespace kerare::gltf {
namespace {

std::vector<float> readFinite(Document& document, const Json& index, std::size_t components) {
  std::vector<float> numbers = readFloats(document, index, components);
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (!std::isfinite(numbers[i])) index.fail("element {} holds {}", i / components, numbers[i]);
  }
  return numbers;
}

Curve::Interpolation readInterpolation(const Json& name) {
  if (name.text("LINEAR") == "LINEAR") return Curve::Interpolation::Linear;
  if (name.text() == "STEP") return Curve::Interpolation::Step;
  if (name.text() != "CUBICSPLINE") name.fail("'{}' is not LINEAR, STEP or CUBICSPLINE", name.text());
  return Curve::Interpolation::Cubic;
}

/// Null for a sampler without keys.
std::shared_ptr<const Curve> readCurve(Document& document, const Json& sampler, std::size_t width) {
  const Json output = sampler["output"];
  Curve curve{readInterpolation(sampler["interpolation"]), width, readFinite(document, sampler["input"], 1),
              readFinite(document, output, shapeOf(document, output).components)};
  if (curve.times.empty()) return nullptr;
  if (const auto early = std::ranges::is_sorted_until(curve.times); early != curve.times.end()) {
    sampler["input"].fail("key {} is at {} s, before the one that it follows", early - curve.times.begin(), *early);
  }
  const std::size_t needed = curve.times.size() * width * (curve.interpolation == Curve::Interpolation::Cubic ? 3 : 1);
  if (curve.values.size() != needed) {
    output.fail("it holds {} numbers, but {} keys need {}", curve.values.size(), curve.times.size(), needed);
  }
  return std::make_shared<const Curve>(std::move(curve));
}

/// A core channel is a pointer in other words. Empty for one that belongs to an unknown extension.
std::string pointerOf(const Document& document, const Json& target) {
  const std::string_view path = target["path"].text();
  if (path == "pointer") return std::string(target["extensions"]["KHR_animation_pointer"]["pointer"].text());
  return target["node"] ? fmt::format("/nodes/{}/{}", target["node"].indexInto(document["nodes"]), path) : "";
}

class ClipReader {
 public:
  ClipReader(Document& document, const Pointers& pointers, Animation& animation)
      : document_(document), pointers_(pointers), animation_(animation) {}

  Animation::Clip read(const Json& source) {
    Animation::Clip clip{.name = std::string(source["name"].text(""))};
    for (const Json& channel : source["channels"].items()) {
      const Json sampler = channel["sampler"].itemOf(source["samplers"]);
      const auto [first, end] = propertiesOf(channel["target"]);
      if (first == end) continue;
      const auto curve = readCurve(document_, sampler, animation_.properties[first].rest.size());
      if (!curve) continue;
      clip.duration = std::max<double>(clip.duration, curve->times.back());
      document_.reserve((end - first) * sizeof(Animation::Channel), channel);
      for (uint property = first; property < end; ++property) clip.channels.push_back({property, curve});
    }
    return clip;
  }

 private:
  /// A range of the animation's properties.
  std::pair<uint, uint> propertiesOf(const Json& target) {
    const auto [known, added] = ranges_.try_emplace(pointerOf(document_, target));
    if (!added || known->first.empty()) return known->second;
    const auto found = pointers_.resolve(known->first);
    if (!found) {
      document_.warn(target, fmt::format("{} cannot be animated", known->first.substr(0, 200)));
      return {};
    }
    std::vector<Property>& all = animation_.properties;
    all.insert(all.end(), found->begin(), found->end());
    return known->second = {static_cast<uint>(all.size() - found->size()), static_cast<uint>(all.size())};
  }

  Document& document_;
  const Pointers& pointers_;
  Animation& animation_;
  std::map<std::string, std::pair<uint, uint>> ranges_;
};

}  // namespace

Animation readAnimation(Document& document, const Pointers& pointers) {
  Animation animation;
  ClipReader reader(document, pointers, animation);
  for (const Json& source : document["animations"].items()) animation.clips.push_back(reader.read(source));
  return animation;
}

}  // namespace kerare::gltf
