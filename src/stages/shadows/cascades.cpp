#include "stages/shadows/cascades.hpp"

#include "world/bounds_tree.hpp"

namespace kerare {
namespace {

constexpr double growth = 2;
constexpr double placesAcross = 8;  // a map moves by this share of its side
constexpr double borderTexels = 6;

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
  const double corner = glm::length(camera.halfPlane);
  const double cosine = 1 / std::hypot(1.0, corner);
  const double along = std::min((from + to) / (2 * cosine), to * cosine);
  const auto toRim = [&](double distance) {
    return std::sqrt(distance * distance + along * along - 2 * distance * along * cosine);
  };
  const double radius = std::max(toRim(from), toRim(to));
  return radius < 0.55 * to ? std::pair(camera.eye + forward * along, radius) : std::pair(camera.eye, to);
}

/// Without perspective every depth needs the same detail, so one map covers what is in view.
Box viewedPart(const CascadeRequest& request, const Box& scene) {
  const Viewpoint& camera = request.camera;
  const Box inView = request.surroundings.transformed(dmat4(glm::transpose(camera.axes)) * translation(-camera.eye));
  const dvec3 limit(camera.halfPlane * 1.02, std::numeric_limits<double>::infinity());
  const Box clipped{glm::clamp(inView.low, -limit, limit), glm::clamp(inView.high, -limit, limit)};
  const Box part =
      clipped.transformed(dmat4(glm::transpose(request.sunAxes)) * translation(camera.eye) * dmat4(camera.axes));
  return {glm::clamp(part.low, scene.low, scene.high), glm::clamp(part.high, scene.low, scene.high)};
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
  double end = roundUpInSteps(std::max(std::min(far / 12, request.focus), 1.25 * near), 2);
  const double ratio =
      std::max(growth, roundUpInSteps(std::pow(far / end, 1.0 / std::max(request.mostCascades - 1, 1U)), 4));
  if (request.mostCascades == 1) end = roundUpInSteps(far, 2);
  std::vector<Cascade> cascades;
  for (double from = std::min(near, end); cascades.empty() || cascades.back().end < far;
       from = 0.89 * end, end *= ratio) {
    const auto [center, radius] = sphereAround(camera, from, end);
    const Square square = stableSquare(center * request.sunAxes, 2 * radius, request.resolution, placesAcross);
    const bool last = whole.side < 1.2 * square.side || (cascades.size() + 1 == request.mostCascades && end < far);
    cascades.push_back(last ? cascadeOver(whole, far) : cascadeOver(square, std::min(end, far)));
  }
  return cascades;
}

}  // namespace kerare
