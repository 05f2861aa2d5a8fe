// The right values are those that exports/scene.py gave to Blender.

#include "support/files.hpp"
#include "support/loaded.hpp"

namespace kerare::test {
namespace {

Scene exported(const std::string& extension, double time = 0) {
  return loaded(sourceFolder() / ("tests/io/exports/scene." + extension), time);
}

TEST(BlenderExports, ObjectsAndSkinsMove) {
  const double half = std::sqrt(0.5);
  for (const char* extension : {"fbx", "dae"}) {
    SCOPED_TRACE(extension);
    const Warnings warnings;
    Scene scene = exported(extension);
    EXPECT_THAT(warnings.lines, testing::IsEmpty());
    EXPECT_NEAR(scene.clips().at(0).duration, 1, 1e-5);
    EXPECT_THAT(boundsNamed(scene, "Column").high, isAt(0.625, 2, 0.625));
    scene.setTime(0.5);
    EXPECT_THAT(boundsNamed(scene, "Spinner").high, isAt(-0.6 + 0.6 * half, 1.1, 1.5 + 0.6 * half));
    EXPECT_THAT(boundsNamed(scene, "Column").high, isAt(0.5 + 1.125 * half, 1 + 1.125 * half, 0.625));
  }
  EXPECT_NEAR(boundsNamed(exported("fbx", 0.5), "Swell").high.y, 1.1, 1e-3);
}

TEST(BlenderExports, CamerasAndLightsAreAsInBlendersGltf) {
  for (const char* extension : {"fbx", "dae"}) {
    SCOPED_TRACE(extension);
    const Scene scene = exported(extension);
    const Camera camera = cameraNamed(scene, "Camera");
    EXPECT_THAT(camera.eye, isAt(0, 4, 8));
    EXPECT_THAT(directionOf(camera), isAt(0, -3 / std::sqrt(73), -8 / std::sqrt(73)));
    EXPECT_NEAR(camera.fov, glm::degrees(2 * std::atan(0.5 * 9 / 16)), 1e-3);
    EXPECT_NEAR(camera.near, 0.1, 1e-5);
    EXPECT_NEAR(cameraNamed(scene, "Plan").height, 9, 1e-4);

    EXPECT_EQ(lightNamed(scene, "Sun").type, Light::Type::Sun);
    EXPECT_NEAR(lightNamed(scene, "Sun").intensity, 2, 1e-4);
    EXPECT_NEAR(lightNamed(scene, "Point").intensity, 5, 1e-4);
    const Light spot = lightNamed(scene, "Spot");
    EXPECT_NEAR(spot.intensity, 20, 1e-3);
    EXPECT_NEAR(spot.color.g, 0.5, 1e-5);
    EXPECT_NEAR(spot.outerAngle, 20, 1e-3);
    EXPECT_NEAR(spot.innerAngle, 15, 1e-3);
  }
}

TEST(BlenderExports, FbxKeepsThePrincipledMaterial) {
  const Scene scene = exported("fbx");
  EXPECT_NEAR(materialNamed(scene, "Spinner").roughness, 0.2, 1e-5);
  EXPECT_EQ(materialNamed(scene, "Lamp").emissiveStrength, 3);
  EXPECT_NEAR(materialNamed(scene, "Lamp").emissive.g, 0.4, 1e-5);
  EXPECT_EQ(materialNamed(scene, "Screen").emissiveStrength, 1.5);
  EXPECT_THAT(lookUp(materialNamed(scene, "Floor").baseColorTexture, 1, 1), isAt(4.25, 3.125, 0));
  EXPECT_THAT(lookUp(materialNamed(scene, "Turned").baseColorTexture, 0.5, 0), isAt(std::cos(0.5), std::sin(0.5), 0));
  EXPECT_TRUE(materialNamed(scene, "Bumped").normalTexture.bitmap);
  EXPECT_EQ(materialNamed(scene, "Bumped").normalScale, 0.75);
  const Material metal = materialNamed(scene, "Metal");
  ASSERT_TRUE(metal.metallicRoughnessTexture.bitmap);
  EXPECT_NEAR(metal.metallicRoughnessTexture.bitmap->rgba[1], 64, 1);
}

TEST(BlenderExports, MetalAndWhatIsSeenThrough) {
  for (const char* extension : {"fbx", "dae"}) {
    SCOPED_TRACE(extension);
    const Scene scene = exported(extension);
    EXPECT_EQ(materialNamed(scene, "Metal").metallic, 1);
    EXPECT_EQ(materialNamed(scene, "Floor").metallic, 0);
    EXPECT_EQ(materialNamed(scene, "Leaf").alphaMode, Material::AlphaMode::Mask);
    EXPECT_EQ(materialNamed(scene, "Pane").alphaMode, Material::AlphaMode::Blend);
    EXPECT_EQ(materialNamed(scene, "Pane").alpha, 0.5);
  }
}

}  // namespace
}  // namespace kerare::test
