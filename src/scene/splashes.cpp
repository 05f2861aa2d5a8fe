#include "scene/splashes.hpp"

#include <algorithm>

#include "scene/ground.hpp"

namespace kerare {
namespace {

constexpr std::int64_t stepsInAStride = 15;
constexpr std::size_t mostSplashes = 4096;
constexpr double longestSwimmingStep = 3;  // metres; anything that gets farther at once has jumped
constexpr double smallestPart = 0.02;      // metres

/// From the unit ball to the ellipsoid in the box of each joint, or in that of the whole.
std::vector<dmat4> ellipsoidsOf(const Instance& instance) {
  const auto within = [&](const Box& box, const dmat4& place) {
    const dvec3 half = glm::max(box.halfSize(), 0.05 * box.radius());
    return instance.worldFromObject * place *
           dmat4(dvec4(half.x, 0, 0, 0), dvec4(0, half.y, 0, 0), dvec4(0, 0, half.z, 0), dvec4(box.center(), 1));
  };
  const Geometry& geometry = *instance.geometry;
  if (!instance.pose || !instance.pose->skins(geometry)) return {within(instance.ownBounds(), dmat4(1))};
  std::vector<dmat4> ellipsoids;
  for (std::size_t joint = 0; joint < geometry.jointBounds.size(); ++joint) {
    if (!geometry.jointBounds[joint].empty())
      ellipsoids.push_back(within(geometry.jointBounds[joint], glm::dmat4x3(instance.pose->joints[joint])));
  }
  return ellipsoids;
}

constexpr std::size_t heapsOfAPart = 3;

/// What an ellipsoid displaces near the surface: along the longer axis of its waterline, if it is long like a hull.
std::array<DisplacedWater, heapsOfAPart> displacedBy(const dmat4& ellipsoid, const Box& water) {
  const dmat3 spread = dmat3(ellipsoid) * glm::transpose(dmat3(ellipsoid));
  const double halfHeight = std::sqrt(spread[1][1]);
  const double height = (ellipsoid[3].y - water.high.y) / halfHeight;
  // The ellipse in which a level plane cuts it, at its widest under the surface.
  const dvec2 lean = dvec2(spread[0][1], spread[2][1]) / halfHeight;
  const glm::dmat2 section =
      (glm::dmat2(spread[0][0], spread[0][2], spread[0][2], spread[2][2]) - glm::outerProduct(lean, lean)) *
      (1 - std::pow(std::max(height, 0.0), 2));
  const dvec2 center = dvec2(ellipsoid[3].x, ellipsoid[3].z) - lean * glm::clamp(height, -1.0, 1.0);
  if (!(height < 1) || water.distanceTo({center.x, water.high.y, center.y}) > 0) return {};
  const double mean = (section[0][0] + section[1][1]) / 2;
  const double apart = std::hypot((section[0][0] - section[1][1]) / 2, section[0][1]);
  const double longer = std::sqrt(mean + apart);
  const double shorter = std::sqrt(std::max(mean - apart, 0.0));
  const double radius = std::max(shorter, longer / heapsOfAPart);
  // Waves of this size hardly feel what lies deeper than their radius.
  const auto feltBelow = [&](double level) { return std::exp(std::min(level * halfHeight, 0.0) / radius); };
  const double volume = std::numbers::pi * longer * shorter * radius * (feltBelow(height + 1) - feltBelow(height - 1));
  if (!(radius >= smallestPart && volume > 1e-3 * radius * radius * radius)) return {};
  const double angle = std::atan2(2 * section[0][1], section[0][0] - section[1][1]) / 2;
  const dvec2 along = dvec2(std::cos(angle), std::sin(angle)) * (0.8 * (longer - radius));
  const double third = volume / heapsOfAPart;
  return {{{center - along, radius, third}, {center, radius, third}, {center + along, radius, third}}};
}

void listSplashes(const dmat4& before, const dmat4& now, const Box& water, Splash splash,
                  std::deque<Splash>& splashes) {
  if (before == now || glm::distance(before[3], now[3]) > longestSwimmingStep) return;
  auto from = displacedBy(before, water);
  const auto to = displacedBy(now, water);
  if (from[0].volume + to[0].volume == 0) return;
  // An axis has no front or back.
  if (glm::dot(from[2].center - from[0].center, to[2].center - to[0].center) < 0) std::swap(from[0], from[2]);
  const auto isRound = [](const auto& heaps) {
    return glm::distance(heaps[0].center, heaps[2].center) <= heaps[0].radius;
  };
  const bool whole = isRound(from) && isRound(to);
  for (std::size_t i = whole ? 1 : 0; i < (whole ? 2 : heapsOfAPart); ++i) {
    splash.from = from[i].volume > 0 ? from[i] : DisplacedWater{to[i].center, to[i].radius};
    splash.to = to[i].volume > 0 ? to[i] : DisplacedWater{from[i].center, from[i].radius};
    for (DisplacedWater* heap : {&splash.from, &splash.to}) heap->volume *= whole ? heapsOfAPart : 1;
    splashes.push_back(splash);
  }
}

/// Calls `visit` with each instance as it was and as it is, and each water whose surface it may have moved near.
template <typename Visit>
void forEachSwimmer(const Table<Instance>& earlier, const Content& content, const Visit& visit) {
  const std::vector<Water>& waters = content.outdoors->waters;
  for (const uint row : content.instances.changesSince(earlier)) {
    if (content.instances.identity(row) == 0 || content.instances.identity(row) != earlier.identity(row)) continue;
    const Instance& before = earlier[row];
    const Instance& now = content.instances[row];
    if (!before.visible || !now.visible || before.geometry != now.geometry || now.geometry->simulated) continue;
    Box swept = before.bounds();
    swept.add(now.bounds());
    for (uint i = 0; i < waters.size() && !swept.empty(); ++i) {
      const Box water = restingBoxOf(waters[i], swept.center());
      const dvec3 middle = swept.center();
      const bool near = water.distanceTo({middle.x, water.high.y, middle.z}) <= swept.radius() &&
                        std::abs(middle.y - water.high.y) < swept.halfSize().y + swept.radius();
      if (near && waters[i].wakes > 0) visit(before, now, i, water);
    }
  }
}

bool hasSwimmers(const Table<Instance>& earlier, const Content& content) {
  bool any = false;
  forEachSwimmer(earlier, content, [&](const auto&...) { any = true; });
  return any;
}

bool hasOtherRows(const Table<Instance>& earlier, const Table<Instance>& now) {
  return std::ranges::any_of(now.changesSince(earlier),
                             [&](uint row) { return now.identity(row) != earlier.identity(row); });
}

}  // namespace

/// Looks at each step only if something has come near a water by the last.
void SplashTracker::advance(SceneData& scene, std::int64_t last) {
  const auto contentAt = [&](std::int64_t step) -> const Content& {
    const double time = static_cast<double>(step) / Splash::inASecond;
    if (scene.time() != time) scene.setTime(time);
    return scene.content();
  };
  if (!seen_) seen_ = contentAt(step_).instances;
  for (step_ = hasSwimmers(*seen_, contentAt(last)) ? step_ : last; step_ < last;) {
    const Content& content = contentAt(++step_);
    forEachSwimmer(*seen_, content, [&](const Instance& before, const Instance& now, uint index, const Box& water) {
      const std::vector<dmat4> from = ellipsoidsOf(before);
      const std::vector<dmat4> to = ellipsoidsOf(now);
      for (std::size_t i = 0; i < std::min(from.size(), to.size()); ++i)
        listSplashes(from[i], to[i], water, {content.time, index}, splashes_);
    });
    seen_ = content.instances;
  }
  seen_ = scene.content().instances;
}

std::shared_ptr<const std::vector<Splash>> SplashTracker::update(const SceneData& scene, bool follows) {
  const Outdoors* outdoors = scene.content().outdoors.get();
  if (outdoors == nullptr ||
      std::ranges::none_of(outdoors->waters, [](const Water& water) { return water.wakes > 0; })) {
    *this = {};
    return nullptr;
  }
  const auto wanted = static_cast<std::int64_t>(glm::clamp(scene.time() * Splash::inASecond + 1e-6, 0.0, 1e15));
  const std::int64_t earliest =
      std::max(wanted - roundToInt64(Splash::longestLife * Splash::inASecond), std::int64_t{0});
  // A scene that is edited or replaced while its clock stands still has another past.
  const bool edited = seen_ && time_ == scene.time() && hasOtherRows(*seen_, scene.content().instances);
  if (!follows || !seen_ || edited || step_ > wanted || step_ < earliest) {
    *this = {};
    step_ = earliest / stepsInAStride * stepsInAStride;
  }
  if (seen_ && wanted - step_ < stepsInAStride && !hasSwimmers(*seen_, scene.content())) {
    // That spares most frames the replay.
    if (std::exchange(step_, wanted) != wanted) seen_ = scene.content().instances;
  } else if (step_ < wanted || !seen_) {
    SceneData replayed = scene;
    do {
      advance(replayed, std::min((step_ / stepsInAStride + 1) * stepsInAStride, wanted));
    } while (step_ < wanted);
  }
  time_ = scene.time();
  std::erase_if(splashes_, [&](const Splash& splash) { return scene.time() - splash.time >= splash.life(); });
  while (splashes_.size() > mostSplashes) splashes_.pop_front();
  return splashes_.empty() ? nullptr : std::make_shared<const std::vector<Splash>>(splashes_.begin(), splashes_.end());
}

}  // namespace kerare
