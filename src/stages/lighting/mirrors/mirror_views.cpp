// Where the cameras stand that draw what mirrors and waters reflect.

#include <algorithm>
#include <array>

#include "core/convert.hpp"
#include "stages/lighting/mirrors/mirrors.hpp"

namespace kerare {
namespace {

/// A rectangle that reflects, or without edges a whole plane.
struct Pane {
  dvec3 center, normal;
  dvec3 across{0}, along{0};  ///< from the centre to two edges
  double resolution = 1;
  uint layers = 0;

  [[nodiscard]] dvec3 corner(int index) const {
    return center + across * (index % 2 * 2 - 1.0) + along * (index > 1 ? 1.0 : -1.0);
  }
  [[nodiscard]] Box bounds() const {
    Box box;
    for (int i = 0; i < 4; ++i) box.add(corner(i));
    return box;
  }
};

/// In steps of a quarter of an octave, so that the targets stay the same for many frames.
uvec2 steppedSize(dvec2 pixels) {
  return 8U * uvec2(glm::ceil(glm::exp2(glm::ceil(4.0 * glm::log2(glm::max(pixels, 32.0))) / 4.0) / 8.0));
}

/// A view that holds just the pane, if that takes fewer pixels.
void aimAt(Viewpoint& view, const Pane& pane) {
  const dmat3 axes = lookAlong(pane.center - view.eye, view.axes[1]);
  dvec2 half(0);
  for (int i = 0; i < 4; ++i) {
    const dvec3 seen = (pane.corner(i) - view.eye) * axes;
    if (-seen.z <= view.near) return;
    half = glm::max(half, glm::abs(dvec2(seen)) / -seen.z);
  }
  // Off its axis, a picture has more pixels to a degree. Rough and bumpy surfaces look a little past their edges.
  const double density = view.pixelsPerUnit() / std::max(glm::dot(axes[2], view.axes[2]), 0.5);
  const dvec2 pixels = 2.1 * half * density + 4.0;
  if (!(std::max(pixels.x, pixels.y) <= std::max(view.size.x, view.size.y))) return;
  const uvec2 size = steppedSize(pixels);
  if (1.0 * size.x * size.y >= 1.0 * view.size.x * view.size.y) return;
  view.axes = axes;
  view.size = size;
  view.halfPlane = dvec2(size) / (2 * density);
  view.shift = view.partOrigin = dvec2(0);
  view.partSize = dvec2(1);
}

Viewpoint viewBehind(const Viewpoint& front, const Pane& pane) {
  const auto mirrored = [&](dvec3 way) { return glm::reflect(way, pane.normal); };
  const double height = glm::dot(front.eye - pane.center, pane.normal);
  Viewpoint view = front;
  view.eye -= pane.normal * (2 * height);
  // Its picture is the reflection turned over, so that faces keep their winding.
  view.axes = {-mirrored(front.axes[0]), mirrored(front.axes[1]), mirrored(front.axes[2])};
  view.jitter.x = -view.jitter.x;
  view.shift.x = -view.shift.x;
  view.partOrigin.x = 1 - view.partOrigin.x - view.partSize.x;
  view.size = glm::max(uvec2(dvec2(front.size) * pane.resolution + 0.5), 1U);
  view.halfPlane.x = view.halfPlane.y * view.size.x / view.size.y;
  view.layers = pane.layers;
  // Just in front of the surface, which must not hide what it reflects.
  view.mirror = dvec4(pane.normal, -height * 1.001);
  if (!view.perspective) view.far += 2 * height;
  if (view.perspective && pane.across != dvec3(0)) aimAt(view, pane);
  return view;
}

}  // namespace

std::vector<PlanarReflection> planReflections(const FrameContext& frame, const MirrorSettings& settings, bool traced,
                                              bool unseenToo) {
  const Viewpoint& front = frame.wholeView;
  const Content& content = frame.world.content();
  std::vector<std::pair<double, PlanarReflection>> found;
  const auto consider = [&](PlanarReflection::Owner owner, uint index, const Pane& pane, double swell) {
    const Box box = pane.bounds();
    const uvec2 covered =
        pane.across == dvec3(0) ? front.size : front.pixelsOf({box.low - swell, box.high + swell}).size;
    const bool seen = covered.x > 0 && glm::dot(front.eye - pane.center, pane.normal) > 0;
    if (seen || unseenToo) found.push_back({1.0 * covered.x * covered.y, {owner, index, viewBehind(front, pane)}});
  };
  content.mirrors.forEach([&](uint row, const PlacedMirror& placed) {
    const dmat4& place = placed.worldFromMirror;
    const auto [width, height] = placed.mirror.size;
    const dvec3 normal = normalizeOr(glm::cross(dvec3(place[0]), dvec3(place[1])), dvec3(0));
    if (traced || !placed.shown || !isFinite(place) || normal == dvec3(0)) return;
    consider(PlanarReflection::Owner::Mirror, row,
             {place[3], glm::dot(normal, dvec3(place[2])) < 0 ? -normal : normal, place[0] * double{width / 2},
              place[1] * double{height / 2}, double{placed.mirror.resolution}, placed.mirror.layers},
             0);
  });
  for (uint i = 0; content.outdoors && i < content.outdoors->waters.size(); ++i) {
    const Water& water = content.outdoors->waters[i];
    if (water.mirrorResolution == 0) continue;
    consider(PlanarReflection::Owner::Water, i,
             {toGlm(water.position),
              {0, 1, 0},
              {water.size.x / 2, 0, 0},
              {0, 0, water.size.z / 2},
              double{water.mirrorResolution},
              front.layers},
             2 * double{water.waveHeight});
  }
  std::ranges::stable_sort(found, std::greater(), [](const auto& one) { return one.first; });
  std::vector<PlanarReflection> planned;
  for (std::size_t i = 0; i < std::min<std::size_t>(found.size(), settings.limit); ++i)
    planned.push_back(found[i].second);
  return planned;
}

PlanarReflection planGroundReflection(const FrameContext& frame, double height) {
  const Pane floor{.center = {0, height, 0}, .normal = {0, 1, 0}, .layers = frame.wholeView.layers};
  return {PlanarReflection::Owner::Ground, 0, viewBehind(frame.wholeView, floor)};
}

}  // namespace kerare
