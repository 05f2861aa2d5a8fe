#include "io/fbx/takes.hpp"

#include <algorithm>
#include <set>

#include "core/limits.hpp"
#include "io/fbx/key_curve.hpp"
#include "io/meshes/text_cursor.hpp"
#include "scene/geometry.hpp"

namespace kerare::fbx {

/// The curves of one AnimationStack.
class Take {
 public:
  struct Driver {
    const Object* node = nullptr;  ///< it holds the values of the axes that have no curve
    std::array<const KeyCurve*, 3> curves{};

    [[nodiscard]] bool varies() const {
      return std::ranges::any_of(curves, [](const KeyCurve* curve) { return curve != nullptr && curve->varies(); });
    }
  };

  std::map<Track::Source, Driver> drivers;
  double start = 0, stop = 0;
};

namespace {

constexpr std::array<std::string_view, 3> axisKeys{"d|X", "d|Y", "d|Z"};

class TakeReader {
 public:
  TakeReader(const Objects& objects, const std::vector<Track>& tracks, Omissions& omissions)
      : tracks_(tracks), omissions_(omissions) {
    for (const Object& object : objects.all()) {
      for (const auto& [source, key] : object.links) {
        if (source->kind == "AnimationCurveNode" && !key.empty()) targets_[source] = {&object, key};
      }
    }
    for (std::size_t i = 0; i < tracks.size(); ++i) {
      for (const Track::Source& source : tracks[i].sources) users_[source].push_back(i);
    }
  }

  void read(const Object& stack) {
    const Take take = takeOf(stack);
    std::set<std::size_t> changed;
    for (const auto& [source, driver] : take.drivers) {
      const auto found = users_.find(source);
      if (found != users_.end()) changed.insert(found->second.begin(), found->second.end());
      // A Geometry repeats the curves of its shapes, and a user's own property draws nothing.
      const bool idle =
          source.first->kind == "Geometry" || source.first->property(source.second).text(3).ends_with('U');
      if (found == users_.end() && !idle && driver.varies()) unused_.emplace(source.second);
    }
    Animation::Clip clip{std::string(stack.name), take.stop - take.start};
    for (const std::size_t track : changed) {
      const auto [known, isNew] = properties_.try_emplace(track, animation_.properties.size());
      if (isNew) animation_.properties.emplace_back(tracks_[track].property).rest = tracks_[track].value({});
      clip.channels.push_back({known->second, std::make_shared<const Curve>(sample(take, tracks_[track]))});
    }
    if (!clip.channels.empty()) animation_.clips.push_back(std::move(clip));
  }

  Animation finish() {
    for (const std::string_view key : unused_) omissions_.add("the animation of " + excerpt(key));
    return std::move(animation_);
  }

 private:
  Take::Driver driverOf(const Object& node) {
    Take::Driver driver{&node};
    for (const auto& [source, key] : node.links) {
      if (source->kind != "AnimationCurve") continue;
      const KeyCurve& curve = curves_.try_emplace(source, *source->record).first->second;
      // A property of one number names its curve after itself.
      const auto axis = static_cast<std::size_t>(std::ranges::find(axisKeys, key) - axisKeys.begin()) % 3;
      if (!curve.keys().empty()) driver.curves[axis] = &curve;
    }
    return driver;
  }

  Take takeOf(const Object& stack) {
    Take take;
    for (const Object* layer : stack.parts("AnimationLayer")) {
      for (const Object* node : layer->parts("AnimationCurveNode")) {
        const Take::Driver driver = driverOf(*node);
        if (!targets_.contains(node) || driver.curves == Take::Driver().curves) continue;
        if (!take.drivers.emplace(targets_[node], driver).second) omissions_.add("layers over a take's first");
        for (const KeyCurve* curve : driver.curves) {
          if (curve != nullptr) take.stop = std::max(take.stop, curve->keys().back().time);
        }
      }
    }
    const auto seconds = [&](const char* key) {
      return static_cast<double>(stack.property(key).integer(4, 0)) / ticksPerSecond;
    };
    if (seconds("LocalStop") > seconds("LocalStart")) {
      take.start = seconds("LocalStart");
      take.stop = seconds("LocalStop");
    }
    return take;
  }

  /// At each key, on both sides of each step, and often enough between keys that lie more than a frame apart.
  static void addTimes(const KeyCurve& curve, std::vector<double>& times) {
    using enum KeyCurve::Key::Shape;
    constexpr double instant = 1e-4;
    constexpr double longestFrame = 1 / 23.9;
    for (std::size_t i = 0; i + 1 < curve.keys().size(); ++i) {
      const KeyCurve::Key& key = curve.keys()[i];
      const KeyCurve::Key& next = curve.keys()[i + 1];
      const double length = next.time - key.time;
      times.insert(times.end(), {key.time, next.time});
      if (key.shape == Hold || key.shape == Jump) {
        times.push_back(key.shape == Hold ? next.time - instant : key.time + instant);
      } else if (length > longestFrame && (key.shape == Bezier || key.value != next.value)) {
        const int pieces = static_cast<int>(std::min(std::ceil(length * 30), 120.0));
        for (int piece = 1; piece < pieces; ++piece) times.push_back(key.time + length * piece / pieces);
      }
    }
  }

  std::vector<double> timesOf(const Take& take, const Track& track) {
    std::vector<double> times{take.start};
    for (const Track::Source& source : track.sources) {
      const auto driver = take.drivers.find(source);
      if (driver == take.drivers.end()) continue;
      for (const KeyCurve* curve : driver->second.curves) {
        if (curve != nullptr && curve->varies()) addTimes(*curve, times);
        if (samples_ + times.size() > limits::accessorElements)
          failInput("its takes come to more than {} keys", limits::accessorElements);
      }
    }
    for (double& time : times) time = std::clamp(time, take.start, take.stop);
    std::ranges::sort(times);
    times.erase(std::ranges::unique(times).begin(), times.end());
    samples_ += times.size();
    return times;
  }

  Curve sample(const Take& take, const Track& track) {
    const auto* part = std::get_if<Property::Part>(&track.property.what);
    Curve curve;
    if (part != nullptr && *part == Property::Part::Visible) curve.interpolation = Curve::Interpolation::Step;
    for (const double time : timesOf(take, track)) {
      const std::vector<double> value = track.value({&take, time});
      curve.width = value.size();
      curve.times.push_back(static_cast<float>(time - take.start));
      for (const double number : value)
        curve.values.push_back(std::abs(number) <= largestCoordinate ? static_cast<float>(number) : 0);
    }
    return curve;
  }

  const std::vector<Track>& tracks_;
  Omissions& omissions_;
  std::map<const Object*, Track::Source> targets_;
  std::map<Track::Source, std::vector<std::size_t>> users_;
  std::map<const Object*, KeyCurve> curves_;
  std::map<std::size_t, uint> properties_;
  std::set<std::string_view> unused_;
  std::size_t samples_ = 0;
  Animation animation_;
};

}  // namespace

dvec3 Moment::vector(const Object& object, std::string_view key, dvec3 fallback) const {
  dvec3 value = object.vector(key, fallback);
  if (take == nullptr) return value;
  const auto found = take->drivers.find({&object, key});
  for (uint axis = 0; axis < 3 && found != take->drivers.end(); ++axis) {
    const KeyCurve* curve = found->second.curves[axis];
    double& number = value[static_cast<int>(axis)];
    number = curve != nullptr ? curve->at(time) : found->second.node->number(axisKeys[axis], number);
  }
  return value;
}

Animation readTakes(const Objects& objects, const std::vector<Track>& tracks, Omissions& omissions) {
  TakeReader reader(objects, tracks, omissions);
  for (const Object& object : objects.all()) {
    if (object.kind == "AnimationStack") reader.read(object);
  }
  return reader.finish();
}

}  // namespace kerare::fbx
