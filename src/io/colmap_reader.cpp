// The cameras and images of a COLMAP model, as its "Output Format" page describes them.

#include <algorithm>
#include <cstring>
#include <glm/gtc/quaternion.hpp>
#include <map>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/camera_files.hpp"
#include "io/meshes/text_cursor.hpp"
#include "platform/files.hpp"
#include "scene/calibration.hpp"

namespace kerare {
namespace {

struct ColmapModel {
  std::string_view name;
  std::size_t parameters;
  bool oneFocalLength = false, fisheye = false, supported = true;
};

/// By their numbers.
constexpr std::array<ColmapModel, 11> colmapModels{
    {{"SIMPLE_PINHOLE", 3, true},
     {"PINHOLE", 4},
     {"SIMPLE_RADIAL", 4, true},
     {"RADIAL", 5, true},
     {"OPENCV", 8},
     {"OPENCV_FISHEYE", 8, false, true},
     {"FULL_OPENCV", 12},
     {.name = "FOV", .parameters = 5, .supported = false},
     {"SIMPLE_RADIAL_FISHEYE", 4, true, true},
     {"RADIAL_FISHEYE", 5, true, true},
     {.name = "THIN_PRISM_FISHEYE", .parameters = 12, .supported = false}}};

using ColmapLenses = std::map<double, Intrinsics>;

/// Little-endian values, one after another.
class ColmapBytes {
 public:
  explicit ColmapBytes(ByteSpan bytes) : all_(bytes) {}

  template <typename Value>
  Value next() {
    Value value{};
    std::memcpy(&value, skip(1, sizeof value), sizeof value);
    return value;
  }
  const std::uint8_t* skip(std::uint64_t count, std::size_t size) {
    if (count > (all_.size() - at_) / size) failInput("byte {}: the file ends too soon", at_);
    return all_.data() + std::exchange(at_, at_ + count * size);
  }
  [[nodiscard]] std::string place() const { return fmt::format("byte {}", at_); }

 private:
  ByteSpan all_;
  std::size_t at_ = 0;
};

/// What is a wrong argument for a program is wrong input in a file.
template <typename Work>
auto blamingFile(const std::string& place, const Work& work) {
  try {
    return work();
  } catch (const Error& error) {
    failInput("{}: {}", place, error.what());
  }
}

Intrinsics colmapLens(const ColmapModel& model, dvec2 size, std::vector<double> values) {
  if (!model.supported) failInput("the camera model {} is not supported", model.name);
  if (!(size.x >= 1 && size.y >= 1 && size.x + size.y <= 2e6)) failInput("{}x{} is no picture's size", size.x, size.y);
  if (model.oneFocalLength) values.insert(values.begin(), double{values[0]});
  // COLMAP counts from the corner of the picture.
  Intrinsics lens{values[0],
                  values[1],
                  values[2] - 0.5,
                  values[3] - 0.5,
                  static_cast<uint>(size.x),
                  static_cast<uint>(size.y),
                  {values.begin() + 4, values.end()},
                  model.fisheye};
  checkIntrinsics(lens);
  return lens;
}

/// `pose` is a quaternion, w first, and a translation: from the world to the camera.
Camera colmapImage(const std::array<double, 7>& pose, double lens, std::string name, const ColmapLenses& lenses) {
  if (!lenses.contains(lens)) failInput("there is no camera {}", lens);
  dmat4 cameraFromWorld = glm::mat4_cast(glm::normalize(glm::dquat(pose[0], pose[1], pose[2], pose[3])));
  cameraFromWorld[3] = {pose[4], pose[5], pose[6], 1};
  Camera camera{.name = std::move(name)};
  calibrate(camera, lenses.at(lens));
  return movedToPose(glm::inverse(cameraFromWorld), Axes::Opencv, camera);
}

ColmapLenses readLensesAsText(ByteSpan bytes) {
  ColmapLenses lenses;
  for (TextCursor text(bytes); text.nextLine();) {
    if (text.atEndOfLine()) continue;
    const double id = text.number();
    const std::string_view name = text.word();
    const auto model = std::ranges::find(colmapModels, name, &ColmapModel::name);
    if (model == colmapModels.end()) text.fail("the camera model '{}' is not supported", excerpt(name));
    const dvec2 size{text.number(), text.number()};
    std::vector<double> values(model->parameters);
    for (double& value : values) value = text.number();
    lenses[id] = blamingFile(fmt::format("line {}", text.line()), [&] { return colmapLens(*model, size, values); });
  }
  return lenses;
}

std::vector<Camera> readImagesAsText(ByteSpan bytes, const ColmapLenses& lenses) {
  std::vector<Camera> cameras;
  std::size_t lineOfPoints = 0;  // it follows each image's, and may be empty
  for (TextCursor text(bytes); text.nextLine();) {
    if (text.atEndOfLine()) continue;
    const std::string_view line = text.rest();
    const std::string_view last = line.substr(line.find_last_of(" \t") + 1);
    if (text.line() == lineOfPoints && parseNumber(last)) continue;
    lineOfPoints = text.line() + 1;
    TextCursor image(asBytes(line), text.line() - 1);
    image.nextLine();
    image.number();
    std::array<double, 7> pose{};
    for (double& value : pose) value = image.number();
    const double lens = image.number();
    cameras.push_back(blamingFile(fmt::format("line {}", text.line()),
                                  [&] { return colmapImage(pose, lens, std::string(image.rest()), lenses); }));
  }
  return cameras;
}

ColmapLenses readLensesAsBinary(ByteSpan bytes) {
  ColmapLenses lenses;
  ColmapBytes file(bytes);
  for (auto left = file.next<std::uint64_t>(); left > 0; --left) {
    const std::string place = file.place();
    const auto id = file.next<std::uint32_t>();
    const auto number = file.next<std::uint32_t>();
    if (number >= colmapModels.size()) failInput("{}: the camera model {} is not supported", place, number);
    const dvec2 size{file.next<std::uint64_t>(), file.next<std::uint64_t>()};
    std::vector<double> values(colmapModels[number].parameters);
    for (double& value : values) value = file.next<double>();
    lenses[id] = blamingFile(place, [&] { return colmapLens(colmapModels[number], size, values); });
  }
  return lenses;
}

std::vector<Camera> readImagesAsBinary(ByteSpan bytes, const ColmapLenses& lenses) {
  constexpr std::size_t bytesOfAPoint = 24;
  std::vector<Camera> cameras;
  ColmapBytes file(bytes);
  for (auto left = file.next<std::uint64_t>(); left > 0; --left) {
    const std::string place = file.place();
    file.next<std::uint32_t>();
    const auto pose = file.next<std::array<double, 7>>();
    const auto lens = file.next<std::uint32_t>();
    std::string name;
    while (const char letter = file.next<char>()) name += letter;
    file.skip(file.next<std::uint64_t>(), bytesOfAPoint);
    cameras.push_back(blamingFile(place, [&] { return colmapImage(pose, lens, name, lenses); }));
  }
  return cameras;
}

std::filesystem::path findColmapImages(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!std::filesystem::is_directory(path, ignored)) {
    if (!stampOf(path)) readFile(path);  // for its error
    if (path.stem() == "images" || path.stem() == "cameras") return path.parent_path() / "images" += path.extension();
    failInput("{}: cameras come from a .json, or from COLMAP's folder, its cameras or its images", textOf(path));
  }
  for (const char* folder : {"", "0", "sparse", "sparse/0"}) {
    for (const char* name : {"images.bin", "images.txt"}) {
      if (stampOf(path / folder / name)) return path / folder / name;
    }
  }
  failInput("{}: it holds no transforms.json, and no images.bin or images.txt of COLMAP", textOf(path));
}

}  // namespace

std::vector<Camera> readColmapModel(const std::filesystem::path& path, const CameraFileReader& read) {
  const std::filesystem::path images = findColmapImages(path);
  const std::filesystem::path lensFile = images.parent_path() / "cameras" += images.extension();
  const bool binary = extensionOf(images) == ".bin";
  const Bytes lensBytes = read(lensFile);
  const Bytes imageBytes = read(images);
  const ColmapLenses lenses =
      within(textOf(lensFile), [&] { return binary ? readLensesAsBinary(lensBytes) : readLensesAsText(lensBytes); });
  std::vector<Camera> cameras = within(textOf(images), [&] {
    return binary ? readImagesAsBinary(imageBytes, lenses) : readImagesAsText(imageBytes, lenses);
  });
  if (cameras.empty()) failInput("{}: it has no images", textOf(images));
  // COLMAP writes them in no order.
  std::ranges::stable_sort(cameras, {}, &Camera::name);
  return cameras;
}

}  // namespace kerare
