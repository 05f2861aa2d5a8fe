#include "scene/framing.hpp"

#include <algorithm>
#include <array>

#include "core/convert.hpp"
#include "scene/effect_bounds.hpp"
#include "scene/ground.hpp"
#include "scene/scalp.hpp"

namespace kerare {
namespace {

constexpr std::size_t mostVerticesToVisit = 10'000'000;

bool isShown(const Instance& instance) {
  return instance.visible && !instance.ownBounds().empty() && isFinite(instance.worldFromObject);
}

/// Calls `visit` with points whose hull holds the instance: its vertices as they are posed, or the corners of its box.
template <typename Visit>
void forEachPoint(const Instance& instance, bool exact, const Visit& visit) {
  if (!exact || instance.procedural) {
    for (int i = 0; i < 8; ++i) visit(dvec4(instance.ownBounds().corner(i), 1));
  } else if (instance.pose) {
    for (const vec3& position : posePositions(*instance.geometry, *instance.pose)) visit(dvec4(position, 1));
  } else {
    for (const vec3& position : instance.geometry->positions) visit(dvec4(position, 1));
  }
}

bool hasFewVertices(const Content& content, std::size_t times = 1) {
  std::size_t vertices = 0;
  content.instances.forEach([&](uint, const Instance& instance) { vertices += instance.geometry->positions.size(); });
  return vertices * times <= mostVerticesToVisit;
}

bool standsAs(const Instance& instance, const Instance* other) {
  return other != nullptr && isShown(*other) && other->pose == instance.pose &&
         other->worldFromObject == instance.worldFromObject;
}

void addHairPoints(const Content& content, const PlacedHair& placed, const dmat4& place, std::vector<vec3>& points) {
  // The first strands are an even sample of all, and a skin must be posed at each moment.
  const uint strands = placed.scalp ? std::min(placed.groom->count(), 1024U) : placed.groom->count();
  for (const vec3& point : styledPoints(placed, scalpOf(content, placed), strands))
    points.emplace_back(place * dvec4(point, 1));
}

/// The points of all that is shown, as they lie after `to`.
std::vector<vec3> pointsOf(std::span<const Content> moments, const dmat4& to) {
  std::vector<vec3> points;
  for (const Content& content : moments) {
    const bool exact =
        hasFewVertices(content, moments.size()) || (&content == moments.data() && hasFewVertices(content));
    content.instances.forEach([&](uint row, const Instance& instance) {
      if (!isShown(instance) || (&content != moments.data() && standsAs(instance, moments[0].instances.find(row))))
        return;
      const dmat4 place = to * instance.worldFromObject;
      forEachPoint(instance, exact, [&](dvec4 point) { points.emplace_back(place * point); });
    });
    content.hairs.forEach([&](uint row, const PlacedHair& placed) {
      const PlacedHair* first = &content == moments.data() ? nullptr : moments[0].hairs.find(row);
      if (!placed.isDrawable() || (first != nullptr && !placed.scalp && first->worldFromGroom == placed.worldFromGroom))
        return;
      addHairPoints(content, placed, to * placed.worldFromGroom, points);
    });
    content.ui.forEach([&](uint, const PlacedUi& placed) {
      for (int i = 0; i < 4 && placed.isPanel(); ++i) points.emplace_back(to * dvec4(placed.corner(i), 1));
    });
    const Box land = content.outdoors ? boundsOf(*content.outdoors) : Box();
    for (int i = 0; i < 8 && !land.empty(); ++i) points.emplace_back(to * dvec4(land.corner(i), 1));
  }
  return points;
}

/// Rings around what points within the unit ball sweep as they turn about +Y.
std::vector<vec3> sweptAboutY(const std::vector<vec3>& points) {
  constexpr std::size_t slices = 512;
  constexpr int steps = 180;
  std::vector<Box> profile(slices);
  for (const vec3& point : points) {
    const auto slice = static_cast<std::size_t>(glm::clamp(point.y * 0.5F + 0.5F, 0.0F, 1.0F) * (slices - 1));
    profile[slice].add(dvec3(std::hypot(point.x, point.z), point.y, 0));
  }
  std::erase_if(profile, [](const Box& slice) { return slice.empty(); });
  std::vector<vec3> rings;
  for (int i = 0; i < steps; ++i) {
    const double angle = glm::radians(360.0 * i / steps);
    for (const Box& slice : profile) {
      for (const double y : {slice.low.y, slice.high.y})
        rings.emplace_back(slice.high.x * std::cos(angle), y, slice.high.x * std::sin(angle));
    }
  }
  return rings;
}

/// Where two planes of this slope meet, once they have slid in along one axis of the view until each touches the
/// points.
struct Wedge {
  double offset, distance;
  double touchingDepth;  ///< the mean of where they touch
};

Wedge wedgeAround(const std::vector<vec3>& points, int axis, double slope) {
  dvec2 reach(-std::numeric_limits<double>::infinity());
  dvec2 depths(0);
  for (const vec3& point : points) {
    const dvec2 own = dvec2(point[axis], -point[axis]) + double{point.z} * slope;
    depths = glm::mix(depths, dvec2(point.z), glm::greaterThan(own, reach));
    reach = glm::max(reach, own);
  }
  return {(reach.x - reach.y) / 2, (reach.x + reach.y) / (2 * slope), (depths.x + depths.y) / 2};
}

/// The tighter axis sets the distance. Along the other, the wedge narrows until its tip is at that distance too, which
/// evens the margins. Each step is Newton's.
dvec3 eyeAround(const std::vector<vec3>& points, dvec2 slopes) {
  constexpr int mostSteps = 16;
  std::array wedges{wedgeAround(points, 0, slopes.x), wedgeAround(points, 1, slopes.y)};
  const double distance = std::max(wedges[0].distance, wedges[1].distance);
  const int axis = wedges[0].distance < wedges[1].distance ? 0 : 1;
  Wedge& loose = wedges[static_cast<std::size_t>(axis)];
  double slope = slopes[axis];
  for (int i = 0; i < mostSteps && std::abs(distance - loose.distance) > 1e-6; ++i) {
    // A wedge that rests on a single point would close at once.
    slope *= std::max((loose.distance - loose.touchingDepth) / (distance - loose.touchingDepth), 0.25);
    if (!std::isfinite(slope)) break;
    loose = wedgeAround(points, axis, slope);
  }
  return {wedges[0].offset, wedges[1].offset, distance};
}

}  // namespace

Box boundsOf(const Content& content, Fit fit) {
  const bool exact = fit == Fit::Close && hasFewVertices(content);
  Box bounds = content.outdoors ? boundsOf(*content.outdoors) : Box();
  content.instances.forEach([&](uint, const Instance& instance) {
    if (!isShown(instance)) return;
    if (exact && instance.pose) {
      forEachPoint(instance, true, [&](dvec4 point) { bounds.add(dvec3(instance.worldFromObject * point)); });
    } else {
      bounds.add(instance.bounds());
    }
  });
  content.hairs.forEach([&](uint, const PlacedHair& placed) {
    if (placed.isDrawable())
      bounds.add((placed.scalp ? styledBounds(content, placed) : placed.bounds).transformed(placed.worldFromGroom));
  });
  content.ui.forEach([&](uint, const PlacedUi& placed) {
    if (placed.isPanel()) bounds.add(placed.bounds());
  });
  return bounds;
}

Box boundsOfVertices(const Content& content) {
  const bool exact = hasFewVertices(content);
  Box bounds;
  content.instances.forEach([&](uint, const Instance& instance) {
    if (isShown(instance))
      forEachPoint(instance, exact, [&](dvec4 point) { bounds.add(dvec3(instance.worldFromObject * point)); });
  });
  return bounds;
}

Camera frameContent(std::span<const Content> moments, double aspect, const Framing& framing) {
  Box bounds;
  for (const Content& content : moments) bounds.add(boundsOf(content));
  const double azimuth = glm::radians(framing.azimuth);
  const double elevation = glm::radians(framing.elevation);
  const dvec3 level(std::sin(azimuth), 0, std::cos(azimuth));
  const dvec3 up = std::abs(framing.elevation) > 89.99 ? -level * glm::sign(elevation) : dvec3(0, 1, 0);
  const dmat3 axes = lookAlong(-level * std::cos(elevation) - dvec3(0, std::sin(elevation), 0), up);
  const auto camera = [&](dvec3 eye, dvec3 target) {
    return Camera{toVec3(eye), toVec3(target), toVec3(up), framing.fov};
  };
  const double tangent = std::tan(glm::radians(framing.fov) / 2);
  if (const Box air = boundsOf(moments[0].effects); bounds.empty() && air.radius() > 0)
    return camera(air.center() + axes[2] * (air.radius() / (tangent * std::min(aspect, 1.0))), air.center());
  const double radius = bounds.radius();
  if (radius == 0) return camera(bounds.center() + axes[2], bounds.center());

  // Within the unit ball, floats hold a scene of any size and place.
  std::vector<vec3> points = pointsOf(moments, dmat4(dmat3(1 / radius)) * translation(-bounds.center()));
  if (points.empty()) return camera(bounds.center() + axes[2] * radius, bounds.center());
  if (framing.allRound) points = sweptAboutY(points);
  for (vec3& point : points) point = dvec3(point) * axes;
  dvec3 seat = eyeAround(points, tangent * (1 - 2 * framing.margin) * dvec2(aspect, 1));
  double depth = std::max(seat.z, 0.5);
  if (framing.allRound) {
    // The target must lie on the axis of the turn.
    seat.x = 0;
    const double toAxis = seat.z - seat.y * std::tan(elevation);
    if (up.y != 0 && toAxis > 0 && toAxis < 4 * depth) {
      depth = toAxis;
    } else {
      seat.y = 0;
      depth = seat.z = std::max(seat.z, 0.5);
    }
  }
  const dvec3 eye = bounds.center() + axes * seat * radius;
  return camera(eye, eye - axes[2] * (depth * radius));
}

Camera placeCamera(Camera lens, const dmat4& worldFromCamera, const Box& scene) {
  const dmat3 axes = rotationOf(worldFromCamera);
  const dvec3 eye(worldFromCamera[3]);
  const double depth = std::max(glm::dot(eye - scene.center(), axes[2]), scene.radius() / 4);
  lens.eye = toVec3(eye);
  lens.target = toVec3(eye - axes[2] * (depth > 0 ? depth : 1));
  lens.up = toVec3(axes[1]);
  if (lens.far <= lens.near) lens.far = 0;  // clips may have moved either
  return lens;
}

}  // namespace kerare
