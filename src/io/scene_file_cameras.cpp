#include "io/scene_file_cameras.hpp"

#include <algorithm>

#include "core/convert.hpp"
#include "core/error.hpp"
#include "io/scene_file_places.hpp"
#include "scene/calibration.hpp"

namespace kerare {
namespace {

void readIntrinsics(const TomlTable& owner, Camera& camera) {
  const toml::table* found = owner.table("intrinsics");
  if (found == nullptr) return;
  for (const char* other : {"fov", "focal_length", "height", "aspect", "shift_x", "shift_y", "upright", "projection"})
    owner.exclude({"intrinsics", other});
  const TomlTable table(*found, {"fx", "fy", "cx", "cy", "width", "height", "distortion", "fisheye"});
  Intrinsics lens;
  for (const auto& [key, value] : {std::pair{"fx", &lens.fx}, {"fy", &lens.fy}, {"cx", &lens.cx}, {"cy", &lens.cy}}) {
    table.require(key);
    table.read(key, *value);
  }
  table.readWhole("width", lens.width, 1, 1e6);
  table.readWhole("height", lens.height, 1, 1e6);
  table.read("fisheye", lens.fisheye);
  if (const toml::node* given = table.find("distortion")) {
    lens.distortion = table.numbers("distortion");
    if (lens.distortion.empty() && !(given->is_array() && given->as_array()->empty()))
      table.refuse("distortion", "must be a list of numbers");
  }
  try {
    calibrate(camera, lens);
  } catch (const Error& error) {
    failAtToml(*found, error.what());
  }
}

/// Three or four rows, with or without brackets around each.
void readPose(const TomlTable& table, Axes axes, Camera& camera) {
  const toml::node* given = table.find("pose");
  if (given == nullptr) return;
  for (const char* other : {"eye", "target", "up"}) table.exclude({"pose", other});
  std::vector<double> numbers = table.numbers("pose");
  if (given->is_array() && given->is_homogeneous(toml::node_type::array)) {
    for (const toml::node& row : *given->as_array()) {
      if (row.as_array()->size() != 4) table.refuse("pose", "must have four numbers in each row");
      for (const toml::node& number : *row.as_array()) numbers.push_back(number.value_or<double>(NAN));
    }
  }
  if (numbers.size() != 12 && numbers.size() != 16) table.refuse("pose", "must be three or four rows of four numbers");
  Matrix rows = rowsOf(dmat4(1));
  std::ranges::copy(numbers, rows.begin());
  try {
    camera = movedToPose(fromRows(rows), axes, camera);
  } catch (const Error& error) {
    failAtToml(*given, error.what());
  }
}

/// What the table leaves out stays as it is in `camera`.
void readView(const TomlTable& table, Axes axes, Camera& camera) {
  readPose(table, axes, camera);
  table.read("eye", camera.eye);
  table.read("target", camera.target);
  table.read("up", camera.up);
  table.read("fov", camera.fov, 0.001, 179.999);
  table.exclude({"fov", "focal_length"});
  if (double length = 0; table.read("focal_length", length, 0.01, 1e6)) camera.fov = fovOfLens(length);
  table.read("height", camera.height, 0);
  table.read("aspect", camera.aspect, 0, 1e6);
  table.read("shift_x", camera.shiftX, -100, 100);
  table.read("shift_y", camera.shiftY, -100, 100);
}

CameraPath readCameraPath(const TomlTable& table) {
  CameraPath path;
  Camera camera;
  table.read("name", camera.name);
  table.read("near", camera.near, 0);
  table.read("far", camera.far, 0);
  if (camera.far > 0 && camera.far <= camera.near) table.refuse("far", "must be beyond 'near'");
  table.readChoice("interpolation", path.interpolation, {"smooth", "linear"});
  table.read("upright", camera.upright);
  table.readChoice("projection", camera.projection, {"flat", "equirectangular", "cube_map"});
  Axes axes = Axes::Opengl;
  table.readChoice("axes", axes, {"opengl", "opencv"});
  readView(table, axes, camera);
  readIntrinsics(table, camera);
  const auto addKey = [&](const TomlTable& source, double time) {
    if (camera.eye == camera.target) source.refuse("target", "and 'eye' are the same point");
    path.keys.push_back({time, camera});
  };
  for (const TomlTable& key : table.tables("key", {"time", "eye", "target", "up", "fov", "focal_length", "height",
                                                   "aspect", "shift_x", "shift_y", "pose"})) {
    double time = 0;
    key.require("time");
    key.read("time", time);
    if (!path.keys.empty() && time <= path.keys.back().time) key.refuse("time", "must be later than the key before");
    readView(key, axes, camera);
    addKey(key, time);
  }
  if (path.keys.empty()) addKey(table, 0);
  return path;
}

}  // namespace

void readCameraWork(const TomlTable& root, SceneDescription& scene) {
  for (const TomlTable& table :
       root.tables("camera", {"name", "eye", "target", "up", "fov", "focal_length", "height", "aspect", "near", "far",
                              "interpolation", "key", "shift_x", "shift_y", "upright", "projection", "intrinsics",
                              "pose", "axes"})) {
    CameraPath path = readCameraPath(table);
    const std::string& name = path.keys[0].camera.name;
    const auto namesake = [&](const CameraPath& other) { return other.keys[0].camera.name == name; };
    if (!name.empty() && std::ranges::any_of(scene.cameras, namesake))
      table.refuse("name", "is that of another camera");
    scene.cameras.push_back(std::move(path));
  }
  for (const TomlTable& table : root.tables("cameras", {"file"})) {
    table.require("file");
    scene.cameraFiles.push_back(readReference(table, "file"));
  }
  for (const TomlTable& table : root.tables("cut", {"time", "camera"})) {
    table.require("time");
    table.require("camera");
    SceneDescription::Cut cut{.camera = readReference(table, "camera")};
    table.read("time", cut.time);
    if (!scene.cuts.empty() && cut.time <= scene.cuts.back().time) {
      table.refuse("time", "must be later than the cut before");
    }
    scene.cuts.push_back(cut);
  }
}

}  // namespace kerare
