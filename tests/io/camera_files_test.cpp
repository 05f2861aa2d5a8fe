#include "io/camera_files.hpp"

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "core/convert.hpp"
#include "kerare/kerare.hpp"
#include "support/files.hpp"

namespace kerare::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::string_view colmapLenses = R"(# Camera list with one line of data per camera:
1 SIMPLE_RADIAL 640 480 500 320 240 -0.1
7 OPENCV_FISHEYE 100 80 60 61 50 41 0.1 0.2 0.3 0.4
)";
// The side view is turned a quarter about Y, so that it looks along +X from -2, 0, 0.
constexpr std::string_view colmapImages = R"(# Image list with two lines of data per image:
2 0.7071067811865476 0 -0.7071067811865476 0 0 0 2 7 side view.jpg

1 1 0 0 0 0 0 4 1 front.jpg
10.5 20.5 -1 30.5 40.5 12
)";

constexpr std::string_view nerfstudioFile =
    R"({"camera_model": "OPENCV", "fl_x": 500, "fl_y": 501, "cx": 320, "cy": 240,
  "w": 640.0, "h": 480.0, "k1": -0.1, "p2": 0.01, "frames": [
  {"file_path": "a.png", "transform_matrix": [[1, 0, 0, 1], [0, 1, 0, 2], [0, 0, 1, 3], [0, 0, 0, 1]]},
  {"file_path": "b.png", "fl_x": 90, "transform_matrix": [[0, 0, 1, 1], [0, 1, 0, 2], [-1, 0, 0, 3]]}]})";

template <typename... Values>
std::string packedValues(Values... values) {
  std::string bytes;
  (bytes.append(reinterpret_cast<const char*>(&values), sizeof values), ...);
  return bytes;
}

std::string binaryColmapLenses() {
  return packedValues(2UL, 1, 2, 640UL, 480UL, 500.0, 320.0, 240.0, -0.1, 7, 5, 100UL, 80UL, 60.0, 61.0, 50.0, 41.0,
                      0.1, 0.2, 0.3, 0.4);
}

std::string binaryColmapImages() {
  const double half = 0.7071067811865476;
  return packedValues(2UL, 2, half, 0.0, -half, 0.0, 0.0, 0.0, 2.0, 7) + "side view.jpg" +
         packedValues('\0', 0UL, 1, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 4.0, 1) + "front.jpg" +
         packedValues('\0', 1UL, 10.5, 20.5, -1L);
}

std::vector<Camera> colmapCamerasOf(std::string_view lenses, std::string_view images, const std::string& ending) {
  const Scratch folder;
  std::filesystem::create_directories(folder / "sparse/0");
  folder.write("sparse/0/cameras" + ending, lenses);
  folder.write("sparse/0/images" + ending, images);
  return loadCameras(folder.path());
}

TEST(CameraFiles, ColmapGivesLensesAndPosesInTheOrderOfTheNames) {
  const std::vector<Camera> cameras = colmapCamerasOf(colmapLenses, colmapImages, ".txt");
  ASSERT_EQ(cameras.size(), 2);
  EXPECT_EQ(cameras[0].name, "front.jpg");
  EXPECT_EQ(cameras[0].intrinsics, (Intrinsics{500, 500, 319.5, 239.5, 640, 480, {-0.1}}));
  EXPECT_THAT(poseOf(cameras[0], Axes::Opencv), ElementsAre(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, -4, 0, 0, 0, 1));
  EXPECT_EQ(cameras[1].name, "side view.jpg");
  EXPECT_EQ(cameras[1].intrinsics, (Intrinsics{60, 61, 49.5, 40.5, 100, 80, {0.1, 0.2, 0.3, 0.4}, true}));
  EXPECT_LT(glm::distance(toGlm(cameras[1].eye), dvec3(-2, 0, 0)), 1e-12);
  // Both look at the origin.
  for (const Camera& camera : cameras) EXPECT_LT(glm::length(toGlm(camera.target)), 1e-12);
  EXPECT_EQ(colmapCamerasOf(binaryColmapLenses(), binaryColmapImages(), ".bin"), cameras);
}

TEST(CameraFiles, AFrameOfNerfstudioOverridesItsFile) {
  const std::vector<Camera> cameras = decodeTransformsJson(asBytes(nerfstudioFile));
  EXPECT_EQ(cameras.at(0).intrinsics, (Intrinsics{500, 501, 319.5, 239.5, 640, 480, {-0.1, 0, 0, 0.01, 0}}));
  EXPECT_EQ(cameras.at(1).intrinsics->fx, 90);
  EXPECT_EQ(cameras.at(1).target, (Vec3{0, 2, 3}));
}

TEST(CameraFiles, NerfsOwnAngleIsAcrossAPictureOfAnyShape) {
  const Camera camera = decodeTransformsJson(asBytes(
      R"({"camera_angle_x": 1.5707963267948966, "frames": [{"transform_matrix": [[1,0,0,0],[0,1,0,0],[0,0,1,0]]}]})"))
      [0];
  EXPECT_NEAR(intrinsicsOf(camera, 800, 800).fx, 400, 1e-9);
  EXPECT_NEAR(intrinsicsOf(camera, 1920, 1080).fx, 960, 1e-9);
}

TEST(CameraFiles, ErrorsNameTheFileAndThePlace) {
  EXPECT_THAT(errorOf([] { colmapCamerasOf("\n1 FOV 9 9 1 1 1 1 1", colmapImages, ".txt"); }),
              HasSubstr("cameras.txt: line 2: the camera model FOV is not supported"));
  EXPECT_THAT(errorOf([] { colmapCamerasOf(colmapLenses, "1 1 0 0 0 0 0 0 3 a.jpg", ".txt"); }),
              HasSubstr("images.txt: line 1: there is no camera 3"));
  EXPECT_THAT(errorOf([] { colmapCamerasOf(binaryColmapLenses(), binaryColmapImages().substr(0, 40), ".bin"); }),
              HasSubstr("images.bin: byte 12: the file ends too soon"));
  EXPECT_THAT(errorOf([] {
                decodeTransformsJson(asBytes(
                    R"({"camera_angle_x": 1, "frames": [{"transform_matrix": [[1,0,0,0],[0,1,0,0],[0,0,-1,0]]}]})"));
              }),
              HasSubstr("frames[0]: a camera's pose must be finite, and must neither mirror nor shear"));
}

TEST(CameraFiles, AConfinedSceneFileFollowsNoLinkOutOfItsFolder) {
  const Scratch inside;
  const Scratch outside;
  inside.write("cameras.txt", colmapLenses);
  std::filesystem::create_symlink(outside.write("images.txt", colmapImages), inside / "images.txt");
  const auto file = inside.write("a.toml", "version = 1\n[cameras]\nfile = 'cameras.txt'");
  Scene scene;
  EXPECT_EQ(loadSceneFile(scene, file).cameras.size(), 2);
  EXPECT_THAT(errorOf([&] { loadSceneFile(scene, file, true); }), HasSubstr("outside"));
  std::filesystem::remove(inside / "images.txt");
  inside.write("images.txt", colmapImages);
  EXPECT_EQ(loadSceneFile(scene, file, true).cameras.size(), 2);
}

RC_GTEST_PROP(CameraFiles, DamageGivesUsableCamerasOrAnError, ()) {
  std::array<std::string, 5> files{std::string(colmapLenses), std::string(colmapImages), binaryColmapLenses(),
                                   binaryColmapImages(), std::string(nerfstudioFile)};
  const auto which = *rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, files.size()));
  files[which][*rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, files[which].size()))] =
      *rc::gen::elementOf(std::string("09-e.# \n\xff\x7f"));
  std::vector<Camera> cameras;
  const std::string error = errorOf([&] {
    cameras = which == 4 ? decodeTransformsJson(asBytes(files[4]))
                         : colmapCamerasOf(files[which / 2 * 2], files[which / 2 * 2 + 1], which < 2 ? ".txt" : ".bin");
  });
  RC_ASSERT((error == "no error") != cameras.empty());
  for (const Camera& camera : cameras) RC_ASSERT(errorOf([&] { poseOf(camera, Axes::Opengl); }) == "no error");
}

RC_GTEST_PROP(CameraFiles, LineEndsAndAByteOrderMarkChangeNothing, ()) {
  const std::string end = *rc::gen::element<std::string>("\r\n", "\r", " \n", "\t\n");
  const auto saved = [&](std::string_view plain) {
    std::string text = *rc::gen::element<std::string>("", "\xef\xbb\xbf");
    for (const char c : plain) text += c == '\n' ? end : std::string(1, c);
    return text;
  };
  RC_ASSERT(colmapCamerasOf(saved(colmapLenses), saved(colmapImages), ".txt") ==
            colmapCamerasOf(colmapLenses, colmapImages, ".txt"));
}

}  // namespace
}  // namespace kerare::test
