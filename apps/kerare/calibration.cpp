#include "calibration.hpp"

#include <algorithm>

#include "values.hpp"

namespace kerare::cli {

std::optional<Intrinsics> intrinsicsFrom(const Options& options) {
  if (!options.intrinsics) return std::nullopt;
  const auto given = tryNumbers(*options.intrinsics, ',', 4);
  if (given.empty() || given[0] <= 0 || given[1] <= 0)
    failUsage("--intrinsics", *options.intrinsics, "four numbers fx,fy,cx,cy, of which the first two are above 0");
  const auto [width, height] = options.size ? parseSize(*options.size) : std::pair(Shot().width, Shot().height);
  Intrinsics lens{given[0], given[1], given[2], given[3], width, height, {}, options.fisheye};
  if (options.distortion) lens.distortion = tryNumberList(*options.distortion);
  if (options.distortion && lens.distortion.empty())
    failUsage("--distortion", *options.distortion, "numbers with commas between them");
  try {
    intrinsicsOf({.intrinsics = lens}, width, height);
  } catch (const Error& error) {
    throw Error(Error::Kind::Usage, std::string("--intrinsics and --distortion: ") + error.what());
  }
  return lens;
}

std::vector<Camera> posedCamerasFrom(const Options& options) {
  if (options.cameras) return loadCameras(*options.cameras);
  if (!options.pose) return {};
  const std::vector<double> given = tryNumberList(*options.pose);
  if (given.size() != 12 && given.size() != 16)
    failUsage("--pose", *options.pose, "12 or 16 numbers with commas between them");
  if (options.axes && options.axes != "opengl" && options.axes != "opencv")
    failUsage("--axes", *options.axes, "opengl or opencv");
  Matrix rows{};
  rows[15] = 1;
  std::ranges::copy(given, rows.begin());
  try {
    return {cameraAtPose(rows, options.axes == "opencv" ? Axes::Opencv : Axes::Opengl)};
  } catch (const Error& error) {
    throw Error(Error::Kind::Usage, std::string("--pose: ") + error.what());
  }
}

}  // namespace kerare::cli
