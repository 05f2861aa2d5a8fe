// Nodes, cameras, lights and materials.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "core/convert.hpp"
#include "io/png_writer.hpp"
#include "scene/material.hpp"
#include "support/gltf_builder.hpp"

namespace kerare::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const Bytes oneTexel = encodePng(1, 1, Bytes{10, 20, 30, 200});

Scene sceneOf(const Gltf& file, const LoadOptions& options = {}) {
  Scene scene;
  file.addTo(scene, options);
  return scene;
}

TEST(GltfNodes, TransformsMultiplyDownTheHierarchy) {
  Gltf file;
  file.set("/nodes", R"([{'children': [1], 'matrix': [2,0,0,0, 0,2,0,0, 0,0,2,0, 10,0,0,1]},
    {'mesh': 0, 'translation': [0, 0, 1], 'rotation': [0, 0, 0.70710678, 0.70710678], 'scale': [3, 1, 1]}])");
  const Bounds bounds = sceneOf(file, {.transform = {{0, 100, 0}}}).bounds();
  EXPECT_TRUE(isNear(toGlm(bounds.low), {8, 100, 2}));
  EXPECT_TRUE(isNear(toGlm(bounds.high), {10, 106, 2}));
}

TEST(GltfNodes, ZeroScalesAndZeroRotationsAreHarmless) {
  Gltf file;
  file.set("/nodes",
           "[{'mesh': 0, 'rotation': [0, 0, 0, 0], 'children': [1]}, {'mesh': 0, 'camera': 0, 'scale': [0, 0, 0]}]");
  const Scene scene = sceneOf(file.set("/cameras/0/perspective/yfov", 1));
  EXPECT_EQ(scene.bounds().high, (Vec3{1, 1, 0}));
  EXPECT_TRUE(isNear(glm::normalize(toGlm(scene.cameras().at(0).target)), {0, 0, -1}));
}

TEST(GltfNodes, CyclesSecondParentsAndGreatDepthAreRefused) {
  EXPECT_THAT(Gltf().set("/nodes/0/children", "[0]").error(), HasSubstr("nodes[0]: the node is its own ancestor"));
  EXPECT_THAT(Gltf().set("/nodes", "[{}, {'children': [2]}, {'children': [1]}]").error(), HasSubstr("a cycle"));
  EXPECT_THAT(Gltf().set("/nodes", "[{'children': [1, 2]}, {'children': [2]}, {}]").error(),
              HasSubstr("node 2 is a child of node 0 already"));
  Gltf chain;
  for (std::size_t i = 1; i < limits::nodeDepth; ++i) chain.set(fmt::format("/nodes/{}/children/0", i - 1), i);
  EXPECT_EQ(chain.set("/nodes/-", "{}").read().nodes.size(), limits::nodeDepth);
  EXPECT_THAT(chain.set("/nodes/4095/children", "[4096]").set("/nodes/-", "{}").error(),
              HasSubstr("deeper than the limit of 4096"));
}

TEST(GltfNodes, TooManyInstancesOrLightsAreRefused) {
  Gltf copies;
  copies.set("/accessors/1", "{'type': 'VEC3', 'componentType': 5126, 'count': 5000000}");
  copies.set("/nodes/0/extensions/EXT_mesh_gpu_instancing/attributes/SCALE", 1);
  EXPECT_THAT(copies.error(), HasSubstr("5000000 instances are over the limit"));
  for (int i = 0; i < 1000; ++i) copies.set("/meshes/0/primitives/-", "{}");
  EXPECT_THAT(copies.set("/accessors/1/count", 5000).error(), HasSubstr("more than 4194304 instances"));

  std::string nodes = "[{}";
  for (std::size_t i = 0; i <= limits::lights; ++i) nodes += ", {'extensions': {'KHR_lights_punctual': {'light': 0}}}";
  Gltf lights;
  lights.set("/nodes", nodes + "]")
      .set("/scenes", "[]")
      .set("/extensions/KHR_lights_punctual/lights/0/type", "'point'");
  EXPECT_THAT(lights.error(), HasSubstr("more than 65536 lights"));
}

TEST(GltfNodes, ASceneIsChosenByNameOrIndex) {
  Gltf file;
  file.set("/nodes", "[{'name': 'a'}, {'name': 'b'}, {'name': 'c'}]").set("/scene", 1);
  file.set("/scenes", "[{'nodes': [0], 'name': '2'}, {'nodes': [1]}, {'nodes': [2], 'name': 'Night'}]");
  for (const auto& [wish, node] : {std::pair{"", "b"}, {"Night", "c"}, {"0", "a"}, {"2", "a"}}) {
    EXPECT_THAT(file.read({.scene = wish}).nodes, ElementsAre(testing::Field(&Model::Node::name, node)));
  }
  EXPECT_EQ(file.error({.scene = "Day"}), "test.glb: there is no scene 'Day'; the file has 0 '2', 1 '', 2 'Night'");
  EXPECT_EQ(file.set("/scenes", "null").read().nodes.size(), 3);
}

TEST(GltfNodes, CamerasOfBothKindsStandAtTheirNodes) {
  Gltf file;
  file.set("/nodes",
           "[{'children': [1], 'camera': 0, 'translation': [1, 2, 3], 'rotation': [0, 1, 0, 0]}, {'camera': 1, 'name': "
           "'Top'}]");
  file.set("/cameras/0",
           "{'type': 'perspective', 'name': 'Wide', 'perspective': {'yfov': 1.5707963268, 'znear': 0.5}}");
  file.set("/cameras/1", "{'type': 'orthographic', 'orthographic': {'xmag': 1, 'ymag': 3, 'znear': 0, 'zfar': 9}}");
  const std::vector<Camera> cameras = sceneOf(file).cameras();
  ASSERT_EQ(cameras.size(), 2);
  EXPECT_EQ(std::tie(cameras[0].name, cameras[0].near, cameras[0].far, cameras[0].eye),
            std::tuple("Wide", 0.5, 0, Vec3{1, 2, 3}));
  EXPECT_NEAR(cameras[0].fov, 90, 1e-6);
  EXPECT_TRUE(isNear(glm::normalize(toGlm(cameras[0].target) - toGlm(cameras[0].eye)), {0, 0, 1}));
  EXPECT_EQ(std::tie(cameras[1].name, cameras[1].height, cameras[1].far), std::tuple("Top", 6, 9));
  EXPECT_THAT(file.set("/cameras/0/perspective/yfov", 4).error(), HasSubstr("not an angle between 0 and pi"));
}

TEST(GltfNodes, LightsKeepTheirUnits) {
  Gltf file;
  file.set("/nodes/0/extensions/KHR_lights_punctual/light", "0");
  const auto read = [&](const char* light) {
    return file.set("/extensions/KHR_lights_punctual/lights/0", light).read().nodes[0].light.value();
  };
  EXPECT_EQ(read("{'type': 'point', 'intensity': 100, 'range': 5, 'color': [1, 0.5, 0]}"),
            (Light{.color = {1, 0.5, 0}, .intensity = 100, .range = 5}));
  EXPECT_EQ(read("{'type': 'directional'}").type, Light::Type::Sun);
  const Light spot = read("{'type': 'spot', 'spot': {'innerConeAngle': 0.5235988, 'outerConeAngle': 1.0471976}}");
  EXPECT_EQ(spot.type, Light::Type::Spot);
  EXPECT_TRUE(isNear(vec2(spot.innerAngle, spot.outerAngle), {30, 60}, 1e-4));
  EXPECT_THAT(errorOf([&] { read("{'type': 'neon'}"); }), HasSubstr("'neon' is not point, spot or directional"));
}

TEST(GltfNodes, InstancesLieWithinTheirNode) {
  Gltf file;
  const std::string attributes = "/nodes/0/extensions/EXT_mesh_gpu_instancing/attributes/";
  file.set("/nodes/0/scale", "[2, 2, 2]")
      .set(attributes + "TRANSLATION", file.accessor<float>("VEC3", {0, 0, 0, 0, 0, 5}));
  file.set(attributes + "ROTATION", file.accessor<std::int8_t>("VEC4", {0, 0, 0, 127, 0, 0, 127, 0}, true));
  const Scene scene = sceneOf(file);
  EXPECT_EQ(scene.statistics().instances, 2);
  EXPECT_TRUE(isNear(toGlm(scene.bounds().low), {-2, -2, 0}));
  EXPECT_TRUE(isNear(toGlm(scene.bounds().high), {2, 2, 10}));
  EXPECT_THAT(file.set(attributes + "SCALE", "0").error(), HasSubstr("it has 3 elements, and another attribute 2"));
}

TEST(GltfMaterial, TheDefaultIsARoughWhiteMetal) {
  EXPECT_EQ(Gltf().read().materials.at(0), (Material{.metallic = 1, .roughness = 1}));
}

TEST(GltfMaterial, EveryFactorReachesItsField) {
  Gltf file;
  file.set("material", "0")
      .set("/materials/0", R"({'name': 'All', 'alphaMode': 'MASK', 'alphaCutoff': 0.25, 'doubleSided': true,
    'pbrMetallicRoughness': {'baseColorFactor': [1, 2, 3, 4], 'metallicFactor': 5, 'roughnessFactor': 6},
    'emissiveFactor': [7, 8, 9], 'extensions': {'KHR_materials_emissive_strength': {'emissiveStrength': 10},
    'KHR_materials_unlit': {}, 'KHR_materials_ior': {'ior': 11},
    'KHR_materials_specular': {'specularFactor': 12, 'specularColorFactor': [13, 0, 0]},
    'KHR_materials_clearcoat': {'clearcoatFactor': 14, 'clearcoatRoughnessFactor': 15},
    'KHR_materials_sheen': {'sheenColorFactor': [16, 0, 0], 'sheenRoughnessFactor': 17},
    'KHR_materials_transmission': {'transmissionFactor': 18},
    'KHR_materials_volume': {'thicknessFactor': 19, 'attenuationDistance': 20, 'attenuationColor': [21, 0, 0]},
    'KHR_materials_dispersion': {'dispersion': 22},
    'KHR_materials_diffuse_transmission': {'diffuseTransmissionFactor': 23, 'diffuseTransmissionColorFactor': [24, 0, 0]},
    'KHR_materials_iridescence': {'iridescenceFactor': 25, 'iridescenceIor': 26, 'iridescenceThicknessMinimum': 27,
                                  'iridescenceThicknessMaximum': 28},
    'KHR_materials_anisotropy': {'anisotropyStrength': 29, 'anisotropyRotation': 30}}})");
  const Material m = file.read().materials.at(0);
  const std::vector<float> found{m.baseColor.r,
                                 m.baseColor.g,
                                 m.baseColor.b,
                                 m.alpha,
                                 m.metallic,
                                 m.roughness,
                                 m.emissive.r,
                                 m.emissive.g,
                                 m.emissive.b,
                                 m.emissiveStrength,
                                 m.ior,
                                 m.specular,
                                 m.specularColor.r,
                                 m.clearcoat,
                                 m.clearcoatRoughness,
                                 m.sheenColor.r,
                                 m.sheenRoughness,
                                 m.transmission,
                                 m.thickness,
                                 m.attenuationDistance,
                                 m.attenuationColor.r,
                                 m.dispersion,
                                 m.diffuseTransmission,
                                 m.diffuseTransmissionColor.r,
                                 m.iridescence,
                                 m.iridescenceIor,
                                 m.iridescenceThicknessMinimum,
                                 m.iridescenceThicknessMaximum,
                                 m.anisotropyStrength,
                                 m.anisotropyRotation};
  for (std::size_t i = 0; i < found.size(); ++i) EXPECT_EQ(found[i], i + 1);
  EXPECT_EQ(std::tie(m.name, m.alphaMode, m.alphaCutoff, m.doubleSided, m.unlit),
            std::tuple("All", Material::AlphaMode::Mask, 0.25F, true, true));
}

TEST(GltfMaterial, EveryTextureReachesItsRoleAndAllShareOnePicture) {
  const std::vector<std::string> paths{"pbrMetallicRoughness/baseColor",
                                       "pbrMetallicRoughness/metallicRoughness",
                                       "normal",
                                       "occlusion",
                                       "emissive",
                                       "_specular/specular",
                                       "_specular/specularColor",
                                       "_clearcoat/clearcoat",
                                       "_clearcoat/clearcoatRoughness",
                                       "_clearcoat/clearcoatNormal",
                                       "_sheen/sheenColor",
                                       "_sheen/sheenRoughness",
                                       "_transmission/transmission",
                                       "_volume/thickness",
                                       "_diffuse_transmission/diffuseTransmission",
                                       "_diffuse_transmission/diffuseTransmissionColor",
                                       "_iridescence/iridescence",
                                       "_iridescence/iridescenceThickness",
                                       "_anisotropy/anisotropy"};
  Gltf file;
  file.paint(oneTexel);
  for (std::size_t i = 0; i < paths.size(); ++i) {
    file.set(fmt::format("/materials/0/{}{}Texture", paths[i][0] == '_' ? "extensions/KHR_materials" : "", paths[i]),
             fmt::format("{{'index': 0, 'scale': {0}, 'strength': {0}, 'extensions': {{'KHR_texture_transform': "
                         "{{'rotation': {0}}}}}}}",
                         i));
  }
  const Material m = file.read().materials.at(0);
  for (std::size_t i = 0; i < paths.size(); ++i) {
    EXPECT_EQ((m.*textureRoles[i].member).rotation, i) << paths[i];
    EXPECT_EQ((m.*textureRoles[i].member).bitmap, m.baseColorTexture.bitmap);
    EXPECT_EQ(textureRoles[i].srgb, paths[i].ends_with("Color") || paths[i] == "emissive");
  }
  EXPECT_EQ(vec3(m.normalScale, m.occlusionStrength, m.clearcoatNormalScale), vec3(2, 3, 9));
}

TEST(GltfMaterial, SamplersAndTransformsAreRead) {
  Gltf file;
  file.paint(oneTexel)
      .set("/textures/0/sampler", "0")
      .set("/samplers/0", "{'wrapS': 33071, 'wrapT': 33648, 'magFilter': 9728, 'minFilter': 9985}");
  file.set("/materials/0/pbrMetallicRoughness/baseColorTexture/extensions/KHR_texture_transform",
           "{'offset': [1, 2], 'scale': [3, 4], 'texCoord': 1}");
  const Texture texture = file.read().materials.at(0).baseColorTexture;
  EXPECT_EQ(texture, (Texture{texture.bitmap,
                              Texture::Wrap::Clamp,
                              Texture::Wrap::Mirror,
                              Texture::Filter::Nearest,
                              Texture::Filter::Linear,
                              Texture::Mips::Nearest,
                              1,
                              {1, 2},
                              0,
                              {3, 4}}));
  EXPECT_THAT(file.set("/textures/0/sampler", 1).error(), HasSubstr("textures[0].sampler: 1 is out of range"));
  EXPECT_THAT(file.set("/textures/0/source", 1).error(), HasSubstr("textures[0].source: 1 is out of range"));
}

TEST(GltfMaterial, APictureIsKnownByItsBytesAndNotByItsMimeType) {
  EXPECT_EQ(Gltf()
                .paint(oneTexel)
                .set("/images/0/mimeType", "'image/jpeg'")
                .read()
                .materials[0]
                .baseColorTexture.bitmap->rgba,
            (Bytes{10, 20, 30, 200}));
  const Warnings warnings;
  EXPECT_EQ(
      Gltf().paint(asBytes("DDS and more")).set("/images/0/name", "'wood'").read().materials[0].baseColorTexture.bitmap,
      nullptr);
  EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("images[0] (wood): not a PNG")));
  EXPECT_THAT(Gltf().paint(std::span(oneTexel).first(45)).error(), HasSubstr("images[0]: damaged PNG"));
}

TEST(GltfMaterial, SpecularGlossinessBecomesADielectricOfThatColor) {
  Gltf file;
  const std::string older = "/materials/0/extensions/KHR_materials_pbrSpecularGlossiness";
  file.paint(oneTexel).set(
      older, "{'diffuseFactor': [0.5, 0, 0, 0.25], 'specularFactor': [1, 0.5, 0], 'glossinessFactor': 0.75}");
  EXPECT_EQ(
      file.read().materials.at(0),
      (Material{.baseColor = {0.5, 0, 0}, .alpha = 0.25, .roughness = 0.25, .ior = 0, .specularColor = {1, 0.5, 0}}));
  const Material textured = file.set(older + "/specularGlossinessTexture/index", "0").read().materials.at(0);
  EXPECT_EQ(textured.specularColorTexture.bitmap->rgba[2], 30);
  EXPECT_EQ(textured.roughness * textured.metallicRoughnessTexture.bitmap->rgba[1], 255 - 0.75 * 200);
}

TEST(GltfMaterial, AVariantIsChosenByNameOrIndex) {
  Gltf file;
  file.set("/materials", "[{'name': 'plain'}, {'name': 'red'}]").set("material", "0");
  const Warnings warnings;
  EXPECT_EQ(file.read({.variant = "Sport"}).materials.at(0).name, "plain");
  EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("no variant 'Sport'")));
  file.set("/extensions/KHR_materials_variants/variants", "[{'name': 'Basic'}, {'name': 'Sport'}]");
  file.set("extensions/KHR_materials_variants/mappings", "[{'material': 1, 'variants': [1]}]");
  for (const auto& [wish, name] : {std::pair{"", "plain"}, {"Basic", "plain"}, {"Sport", "red"}, {"1", "red"}}) {
    EXPECT_EQ(file.read({.variant = wish}).materials.at(0).name, name);
  }
  EXPECT_THAT(file.error({.variant = "Gold"}), HasSubstr("no variant 'Gold'; the file has 0 'Basic', 1 'Sport'"));
}

TEST(GltfMaterial, TangentsAreMadeForWhatNeedsThem) {
  const auto tangentsWith = [](const std::string& path, const char* value) {
    Gltf file;
    file.paint(oneTexel).set("attributes/TEXCOORD_0", file.accessor<float>("VEC2", {0, 1, 1, 1, 0, 0}));
    return geometryOf(file.set("/materials/0/" + path, value).read()).tangents;
  };
  const std::vector alongU(3, vec4(1, 0, 0, 1));
  EXPECT_TRUE(tangentsWith("emissiveTexture/index", "0").empty());
  EXPECT_EQ(tangentsWith("normalTexture/index", "0"), alongU);
  EXPECT_EQ(tangentsWith("extensions/KHR_materials_clearcoat/clearcoatNormalTexture/index", "0"), alongU);
  EXPECT_EQ(tangentsWith("extensions/KHR_materials_anisotropy/anisotropyStrength", "1"), alongU);
}

}  // namespace
}  // namespace kerare::test
