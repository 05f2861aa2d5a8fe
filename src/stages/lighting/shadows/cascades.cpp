#include "stages/lighting/shadows/cascades.hpp"

#include <algorithm>

#include "world/bounds_tree.hpp"

namespace kerare {
namespace {

constexpr double growth = 2;
constexpr double placesAcross = 8;  // a map moves by this fraction of its side
constexpr double borderTexels = 6;
constexpr double foreground = 8;     // metres that get a map of their own, wherever the camera aims
constexpr double widestSpan = 4096;  // from the first cascade to the last

double roundUpInSteps(double value, double stepsPerDoubling) {
  return std::exp2(std::ceil(std::log2(value) * stepsPerDoubling) / stepsPerDoubling);
}

struct Square {
  dvec2 center;
  double side;
};

/// A square on a coarse grid that holds the given one with a border.
Square stableSquare(dvec2 center, double side, uint resolution, double places) {
  side = roundUpInSteps(std::max(side, 1e-12) / (1 - 1 / places - 2 * borderTexels / resolution), 4);
  return {glm::round(center / (side / places)) * (side / places), side};
}

/// A sphere around what the camera sees between two distances. For a wide view, the one about the eye is hardly
/// larger, and stays where it is as the camera turns.
std::pair<dvec3, double> sphereAround(const Viewpoint& camera, double from, double to) {
  const dvec3 forward = -camera.axes[2];
  const double corner = glm::length(camera.reach());
  const double cosine = 1 / std::hypot(1.0, corner);
  const double along = std::min((from + to) / (2 * cosine), to * cosine);
  const auto toRim = [&](double distance) {
    return std::sqrt(distance * distance + along * along - 2 * distance * along * cosine);
  };
  const double radius = std::max(toRim(from), toRim(to));
  return radius < 0.55 * to ? std::pair(camera.eye + forward * along, radius) : std::pair(camera.eye, to);
}

/// Adds the ends of what is left of a box's edges inside another box.
void addClippedEdges(const Box& box, const dmat4& clipFromBox, const Box& clip, const dmat4& resultFromClip,
                     Box& result) {
  const auto corner = [&](uint bits) {
    return dvec3(clipFromBox * dvec4(glm::mix(box.low, box.high, glm::bvec3(bits & 1U, bits & 2U, bits & 4U)), 1));
  };
  for (uint edge = 0; edge < 24; ++edge) {
    const uint bit = 1U << (edge / 8);
    if ((edge % 8 & bit) != 0) continue;
    const dvec3 start = corner(edge % 8);
    const dvec3 along = corner(edge % 8 | bit) - start;
    double enter = 0;
    double leave = 1;
    for (int axis = 0; axis < 3; ++axis) {
      const double step = along[axis] != 0 ? along[axis] : 1e-100;
      const double a = (clip.low[axis] - start[axis]) / step;
      const double b = (clip.high[axis] - start[axis]) / step;
      enter = std::max(enter, std::min(a, b));
      leave = std::min(leave, std::max(a, b));
    }
    if (enter > leave) continue;
    for (const double fraction : {enter, leave}) result.add(dvec3(resultFromClip * dvec4(start + along * fraction, 1)));
  }
}

/// Without perspective every depth needs the same detail, so one map covers what is in view.
Box viewedPart(const CascadeRequest& request, const Box& scene) {
  const Viewpoint& camera = request.camera;
  const dmat4 worldFromView = translation(camera.eye) * dmat4(camera.axes);
  const dmat4 viewFromWorld = glm::inverse(worldFromView);
  const dmat4 sunFromWorld(glm::transpose(request.sunAxes));
  const dvec3 limit(camera.halfPlane * 1.02 + glm::abs(camera.shift),
                    1.01 * farthestDistance(request.surroundings, camera.eye));
  const Box seen{-limit, limit};
  Box part;
  addClippedEdges(seen, worldFromView, request.surroundings, sunFromWorld, part);
  addClippedEdges(request.surroundings, viewFromWorld, seen, sunFromWorld * worldFromView, part);
  return part.empty() ? scene : part;
}

}  // namespace

std::vector<Cascade> fitCascades(const CascadeRequest& request) {
  const Viewpoint& camera = request.camera;
  if (request.surroundings.radius() == 0) return {};
  const Box scene = request.surroundings.transformed(dmat4(glm::transpose(request.sunAxes)));
  // Every map reaches from above the highest caster to below the lowest receiver.
  const double depthStep = roundUpInSteps(request.surroundings.radius() / 4, 1);
  const double top = (std::ceil(scene.high.z / depthStep) + 1) * depthStep;
  const double bottom = (std::floor(scene.low.z / depthStep) - 1) * depthStep;
  const auto cascadeOver = [&](const Square& square, double end) {
    return Cascade{{.eye = request.sunAxes * dvec3(square.center, top),
                    .axes = request.sunAxes,
                    .perspective = false,
                    .halfPlane = dvec2(square.side / 2),
                    .near = 0,
                    .far = top - bottom,
                    .size = uvec2(request.resolution)},
                   end};
  };
  const auto squareOver = [&](const Box& box) {
    return stableSquare(box.center(), 2 * std::max(box.halfSize().x, box.halfSize().y), request.resolution,
                        4 * placesAcross);
  };

  double far = 1.01 * farthestDistance(request.surroundings, camera.eye);
  if (request.distance > 0) far = std::min(far, request.distance);
  if (!camera.perspective) return {cascadeOver(squareOver(viewedPart(request, scene)), far)};

  const Square whole = squareOver(scene);
  const double near = request.surroundings.distanceTo(camera.eye);
  const double first = std::min({far / 12, request.focus, std::max(foreground, far / widestSpan)});
  double end = roundUpInSteps(std::max(first, 1.25 * near), 2);
  const double ratio =
      std::max(growth, roundUpInSteps(std::pow(far / end, 1.0 / std::max(request.maxCascades - 1, 1U)), 4));
  if (request.maxCascades == 1) end = roundUpInSteps(far, 2);
  std::vector<Cascade> cascades;
  for (double from = std::min(near, end); cascades.empty() || cascades.back().end < far;
       from = 0.89 * end, end *= ratio) {
    const auto [center, radius] = sphereAround(camera, from, end);
    const Square square = stableSquare(center * request.sunAxes, 2 * radius, request.resolution, placesAcross);
    const bool last = whole.side < 1.2 * square.side || (cascades.size() + 1 == request.maxCascades && end < far);
    cascades.push_back(last ? cascadeOver(whole, far) : cascadeOver(square, std::min(end, far)));
  }
  return cascades;
}

}  // namespace kerare
