#include "io/camera_files.hpp"

#include <cmath>

#include "core/convert.hpp"
#include "io/json.hpp"
#include "platform/files.hpp"
#include "scene/calibration.hpp"

namespace kerare {
namespace {

/// A frame's own value, or else the file's.
struct NerfFrame {
  const Json& own;
  const Json& all;

  Json operator[](const char* key) const { return own[key] ? own[key] : all[key]; }
};

dmat4 readNerfPose(const Json& rows) {
  if (rows.size() != 3 && rows.size() != 4) rows.fail("must be three or four rows of four numbers");
  dmat4 transposed(1);
  for (std::size_t row = 0; row < rows.size(); ++row) transposed[static_cast<int>(row)] = rows.at(row).vector(dvec4(0));
  return glm::transpose(transposed);
}

uint readNerfSide(const Json& side) {
  if (!(side.number() >= 1 && side.number() <= 1e6)) side.fail("must be from 1 to 1e6");
  return static_cast<uint>(std::lround(side.number()));
}

double readNerfAngle(const Json& angle) {
  if (!(angle.number() > 1e-4 && angle.number() < 3.14)) angle.fail("must be between 0 and pi");
  return angle.number();
}

Intrinsics readNerfIntrinsics(const NerfFrame& frame) {
  Intrinsics lens{.width = readNerfSide(frame["w"]), .height = readNerfSide(frame["h"])};
  const auto focalOf = [&](const char* length, const char* angle, uint side) {
    return frame[length] ? frame[length].number() : side / (2 * std::tan(readNerfAngle(frame[angle]) / 2));
  };
  lens.fx = focalOf("fl_x", "camera_angle_x", lens.width);
  lens.fy = frame["fl_y"] || frame["camera_angle_y"] ? focalOf("fl_y", "camera_angle_y", lens.height) : lens.fx;
  // These files count from the corner of the picture.
  lens.cx = frame["cx"].number(lens.width / 2.0) - 0.5;
  lens.cy = frame["cy"].number(lens.height / 2.0) - 0.5;
  const std::string_view model = frame["camera_model"].text("OPENCV");
  lens.fisheye = model == "OPENCV_FISHEYE" || frame["is_fisheye"].flag(false);
  if (!lens.fisheye && model != "OPENCV" && !model.ends_with("PINHOLE") && !model.ends_with("RADIAL"))
    frame["camera_model"].fail("is '{}', and must be OPENCV, OPENCV_FISHEYE or PINHOLE", model);
  for (const char* key : lens.fisheye ? std::vector{"k1", "k2", "k3", "k4"} : std::vector{"k1", "k2", "p1", "p2", "k3"})
    lens.distortion.push_back(frame[key].number(0));
  if (lens.distortion == std::vector(5, 0.0)) lens.distortion.clear();
  return lens;
}

Camera readNerfCamera(const NerfFrame& frame) {
  Camera camera{.name = std::string(frame.own["file_path"].text(""))};
  const dmat4 pose = readNerfPose(frame.own["transform_matrix"]);
  std::optional<Intrinsics> lens;
  if (frame["camera_model"].text("") == "EQUIRECTANGULAR") {
    camera.projection = Projection::Equirectangular;
  } else if (frame["w"] || frame["fl_x"]) {
    lens = readNerfIntrinsics(frame);
  } else {
    // NeRF's own files give only the angle across, which `aspect` keeps in any picture that is narrower.
    camera.aspect = 4;
    camera.fov = glm::degrees(2 * std::atan(std::tan(readNerfAngle(frame["camera_angle_x"]) / 2) / camera.aspect));
  }
  try {
    if (lens) calibrate(camera, *lens);
    return movedToPose(pose, Axes::Opengl, camera);
  } catch (const Error& error) {
    frame.own.fail("{}", error.what());
  }
}

/// Moves each target to the depth of the point that all look at, or else to the scale of the cameras' spread.
void focusOnCommonPoint(std::vector<Camera>& cameras) {
  const auto forwardOf = [](const Camera& camera) { return glm::normalize(toGlm(camera.target) - toGlm(camera.eye)); };
  // The point with the least sum of squared distances from their axes.
  dmat3 sum(0);
  dvec3 weighted(0);
  Box eyes;
  for (const Camera& camera : cameras) {
    const dmat3 across = dmat3(1) - glm::outerProduct(forwardOf(camera), forwardOf(camera));
    sum += across;
    weighted += across * toGlm(camera.eye);
    eyes.add(toGlm(camera.eye));
  }
  const bool converge = glm::determinant(sum / static_cast<double>(cameras.size())) > 1e-4;
  const double spread = eyes.radius() > 1e-9 ? eyes.radius() : 1;
  for (Camera& camera : cameras) {
    const double depth = converge ? glm::dot(glm::inverse(sum) * weighted - toGlm(camera.eye), forwardOf(camera)) : 0;
    camera.target = toVec3(toGlm(camera.eye) + forwardOf(camera) * (depth > 0.1 * spread ? depth : spread));
  }
}

}  // namespace

std::vector<Camera> decodeTransformsJson(ByteSpan bytes) {
  const Json root = Json::parse(asText(bytes));
  if (root["frames"].size() == 0) failInput("it has no 'frames'");
  std::vector<Camera> cameras;
  for (const Json& frame : root["frames"].items()) cameras.push_back(readNerfCamera({frame, root}));
  return cameras;
}

std::vector<Camera> readCameras(const std::filesystem::path& path, const CameraFileReader& read) {
  const std::filesystem::path file = stampOf(path / "transforms.json") ? path / "transforms.json" : path;
  std::vector<Camera> cameras;
  if (extensionOf(file) == ".json") {
    const Bytes bytes = read(file);
    cameras = within(textOf(file), [&] { return decodeTransformsJson(bytes); });
  } else {
    cameras = readColmapModel(path, read);
  }
  focusOnCommonPoint(cameras);
  return cameras;
}

}  // namespace kerare
