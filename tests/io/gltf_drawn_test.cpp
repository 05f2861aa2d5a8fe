// What shows only in a picture of a glTF file.

#include <gmock/gmock.h>

#include "support/gltf_builder.hpp"
#include "support/rendering.hpp"

namespace kerare::test {
namespace {

TEST(GltfDrawn, AnisotropyThatGrowsFromZeroLiesAsAFixedOneDoes) {
  const auto drawn = [](const char* strength, bool animated) {
    Gltf file({-2, -2, 0, 2, -2, 0, 0, 2, 0});
    // U runs up the triangle.
    file.set("attributes/TEXCOORD_0", file.accessor("VEC2", {0, 0, 0, 1, 1, 0.5})).set("material", "0");
    file.set("/materials/0/pbrMetallicRoughness/roughnessFactor", "0.2");
    const std::string pointer = "/materials/0/extensions/KHR_materials_anisotropy/anisotropyStrength";
    file.set(pointer, strength);
    if (animated) file.animate(0, pointer, {0, 1, 2}, {0, 1, 1});
    Scene scene = darkScene();
    const NodeId model = file.addTo(scene);
    if (animated) scene.play(model, {{.clip = "0"}});
    scene.setTime(1.5);
    scene.addLight({.type = Light::Type::Sun, .intensity = 1});
    return renderer().still(scene, shotOf({0, 0, 1}, {}, 33, 90), rawSettings());
  };
  const Picture grown = drawn("0", true);
  EXPECT_GT(pixel(grown, 16, 8).y, 10 * pixel(grown, 8, 16).y);
  EXPECT_EQ(differingPixels(grown, drawn("1", false), 1e-4F), 0);
}

/// How many columns and rows a square of 2 m covers, from 1 m away.
uvec2 squareSeenThrough(const char* lens, uvec2 size) {
  Gltf file({-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, -1, 0, 1, 1, 0, -1, 1, 0});
  file.set("/nodes/1", "{'camera': 0, 'translation': [0, 0, 1]}").set("/scenes/0/nodes/1", 1).set("/cameras/0", lens);
  Scene scene;
  file.addTo(scene);
  const Picture picture = renderer().still(scene, {scene.cameras().at(0), size.x, size.y, PixelFormat::Linear},
                                           rawSettings({{"background.mode", "transparent"}}));
  uvec2 covered(0);
  for (uint x = 0; x < size.x; ++x) covered.x += pixel(picture, x, size.y / 2).w > 0.5 ? 1 : 0;
  for (uint y = 0; y < size.y; ++y) covered.y += pixel(picture, size.x / 2, y).w > 0.5 ? 1 : 0;
  return covered;
}

TEST(GltfDrawn, ACameraIsFittedIntoThePictureAndNeverCroppedOrStretched) {
  // Both see 8 m by 4 m there.
  for (const char* lens :
       {"{'type': 'orthographic', 'orthographic': {'xmag': 4, 'ymag': 2, 'znear': 0.1, 'zfar': 9}}",
        "{'type': 'perspective', 'perspective': {'yfov': 2.2142974, 'aspectRatio': 2, 'znear': 0.1}}"}) {
    EXPECT_EQ(squareSeenThrough(lens, {64, 32}), uvec2(16));
    EXPECT_EQ(squareSeenThrough(lens, {32, 64}), uvec2(8));
    EXPECT_EQ(squareSeenThrough(lens, {96, 32}), uvec2(16));
  }
}

TEST(GltfDrawn, ClipsMoveEachSideOfACameraAlone) {
  const auto seenWith = [](const std::vector<std::string>& sides) {
    Gltf file;
    file.set("/nodes/0/camera", "0")
        .set("/cameras/0", "{'type': 'orthographic', 'orthographic': {'xmag': 4, 'ymag': 2}}");
    for (const std::string& side : sides) file.animate(0, "/cameras/0/orthographic/" + side, {0, 2}, {1, 1});
    Scene scene;
    scene.play(file.addTo(scene), {{.clip = "0"}});
    scene.setTime(1);
    const Camera camera = scene.cameras().at(0);
    return dvec2(camera.aspect * camera.height, camera.height);
  };
  EXPECT_TRUE(isNear(seenWith({"ymag"}), {8, 2}));
  EXPECT_TRUE(isNear(seenWith({"xmag"}), {2, 4}));
  EXPECT_TRUE(isNear(seenWith({"xmag", "ymag"}), {2, 2}));
}

}  // namespace
}  // namespace kerare::test
