#include "architects.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "values.hpp"

namespace kerare::cli {
namespace {

Section parseSection(const std::string& text) {
  static const std::map<std::string, Vec3> axes{{"x", {1, 0, 0}},   {"y", {0, 1, 0}},   {"z", {0, 0, 1}},
                                                {"-x", {-1, 0, 0}}, {"-y", {0, -1, 0}}, {"-z", {0, 0, -1}}};
  const std::size_t colon = text.find(':');
  const std::string before = text.substr(0, colon);
  const std::string after = colon == std::string::npos ? "" : text.substr(colon + 1);
  const auto axis = axes.find(before);
  if (const auto at = tryNumbers(after, ',', 1); axis != axes.end() && !at.empty()) {
    const auto [x, y, z] = axis->second;
    return {{std::abs(x) * at[0], std::abs(y) * at[0], std::abs(z) * at[0]}, axis->second};
  }
  const auto normal = tryNumbers(before, ',', 3);
  const auto point = tryNumbers(after, ',', 3);
  if (normal.empty() || point.empty() || normal == std::vector(3, 0.0))
    failUsage("--section", text, "an axis and a place on it such as y:1.2, or a normal and a point, x,y,z:x,y,z");
  return {{point[0], point[1], point[2]}, {normal[0], normal[1], normal[2]}};
}

/// How far from the middle of the picture the box reaches, in heights of the picture, by its sides and by its top.
double reachInPicture(const Camera& camera, const Bounds& box, double aspect) {
  const Shot square{.camera = camera, .width = 1, .height = 1};
  double most = 0;
  for (unsigned i = 0; i < 8; ++i) {
    const Vec3 corner{(i & 1U) != 0 ? box.high.x : box.low.x, (i & 2U) != 0 ? box.high.y : box.low.y,
                      (i & 4U) != 0 ? box.high.z : box.low.z};
    const std::optional<ScreenPoint> seen = project(square, corner);
    if (!seen) return INFINITY;
    most = std::max({most, std::abs(seen->x - 0.5) / aspect, std::abs(seen->y - 0.5)});
  }
  return most;
}

}  // namespace

std::optional<Environment> skyFrom(const Options& options) {
  if (!options.date) return std::nullopt;
  const std::string placeText = options.place.value_or("");
  const auto place = tryNumbers(placeText, ',', 2);
  if (place.empty() || std::abs(place[0]) > 90 || std::abs(place[1]) > 180)
    failUsage("--place", placeText, "degrees north and east, such as 48.86,2.35");
  const Sky sky{.latitude = static_cast<float>(place[0]),
                .longitude = static_cast<float>(place[1]),
                .date = options.date->empty() ? "none" : *options.date};
  try {
    sunPosition(sky);
  } catch (const Error&) {
    failUsage("--date", *options.date, "a date and a time with its offset from UTC, such as 2026-06-21T15:30+02:00");
  }
  const double north = options.north ? std::fmod(parseNumber("--north", *options.north), 360) : 0;
  return Environment{.rotation = static_cast<float>(north), .sky = sky};
}

std::vector<Section> sectionsFrom(const Options& options) {
  Section look{.capped = options.capColor != "none"};
  if (options.capColor && look.capped) {
    const auto rgb = tryNumbers(*options.capColor, ',', 3);
    if (rgb.empty() || std::ranges::min(rgb) < 0 || std::ranges::max(rgb) > 1)
      failUsage("--cap-color", *options.capColor, "three shares r,g,b from 0 to 1, or none");
    look.capColor = {static_cast<float>(rgb[0]), static_cast<float>(rgb[1]), static_cast<float>(rgb[2])};
  }
  std::vector<Section> sections;
  for (const std::string& text : options.sections) {
    const Section plane = parseSection(text);
    sections.push_back({plane.position, plane.normal, look.capped, look.capColor});
  }
  return sections;
}

Camera backedOffForUpright(Camera camera, const Bounds& box, double aspect) {
  const double tilted = reachInPicture(camera, box, aspect);
  camera.upright = true;
  const Vec3 at = camera.target;
  for (int i = 0; i < 400 && camera.height == 0 && reachInPicture(camera, box, aspect) > tilted; ++i) {
    camera.eye = {std::lerp(at.x, camera.eye.x, 1.01), std::lerp(at.y, camera.eye.y, 1.01),
                  std::lerp(at.z, camera.eye.z, 1.01)};
  }
  return camera;
}

void sizeForProjection(Shot& shot, Projection projection) {
  if (projection == Projection::Flat) return;
  shot.width = projection == Projection::CubeMap ? 1024 : 4096;
  shot.height = projection == Projection::CubeMap ? 6144 : 2048;
}

}  // namespace kerare::cli
