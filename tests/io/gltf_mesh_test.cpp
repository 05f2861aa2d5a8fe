// Accessors, primitives and their compression.

#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <meshoptimizer.h>
#include <rapidcheck/gtest.h>

#include "io/gltf/meshopt_vertices.hpp"
#include "support/gltf_builder.hpp"
#include "world/clusters.hpp"

namespace kerare::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(GltfAccessor, InterleavedAttributesFollowTheirStrideAndOffset) {
  Gltf file({9, 1, 2, 3, 0.1F, 0.2F, 9, 4, 5, 6, 0.3F, 0.4F, 9, 7, 8, 0, 0.5F, 0.6F});
  file.set("/bufferViews/0/byteStride", 24).set("/accessors/0/count", 3).set("/accessors/0/byteOffset", 4);
  file.set("/accessors/1", "{'bufferView': 0, 'byteOffset': 16, 'type': 'VEC2', 'componentType': 5126, 'count': 3}");
  const Model model = file.set("attributes/TEXCOORD_1", 1).read();
  EXPECT_THAT(cornersOf(model), ElementsAre(vec3(1, 2, 3), vec3(4, 5, 6), vec3(7, 8, 0)));
  EXPECT_THAT(geometryOf(model).uv1, ElementsAre(vec2(0.1F, 0.2F), vec2(0.3F, 0.4F), vec2(0.5F, 0.6F)));
}

TEST(GltfAccessor, QuantizedValuesAreScaledOnlyIfNormalized) {
  Gltf file;
  file.set("attributes/POSITION", file.accessor<std::int16_t>("VEC3", {-300, 0, 0, 5, 0, 0, 0, 7, 0}));
  file.set("attributes/TEXCOORD_0", file.accessor<std::int8_t>("VEC2", {-128, 127, -127, 0, 0, 0}, true));
  file.set("attributes/TEXCOORD_1", file.accessor<std::uint16_t>("VEC2", {65535, 13107, 0, 0, 0, 0}, true));
  file.set("attributes/COLOR_0", file.accessor<std::uint8_t>("VEC3", {255, 51, 0, 0, 0, 0, 0, 0, 0}, true));
  const Model model = file.read();
  EXPECT_EQ(geometryOf(model).positions[0], vec3(-300, 0, 0));
  EXPECT_TRUE(isNear(geometryOf(model).uv0[0], {-1, 1}));
  EXPECT_TRUE(isNear(geometryOf(model).uv1[0], {1, 0.2}));
  EXPECT_TRUE(isNear(geometryOf(model).colors[0], {1, 0.2, 0, 1}));
  EXPECT_EQ(geometryOf(file.set("/accessors/4/normalized", "false").read()).colors, geometryOf(model).colors);
}

Gltf sparseTriangle(std::uint8_t index) {
  Gltf file;
  file.set("/accessors/0/sparse", "{'count': 1, 'indices': {'componentType': 5121}}");
  file.set("/accessors/0/sparse/indices/bufferView", file.view(Bytes{index}));
  file.set("/accessors/0/sparse/values/bufferView", file.view(gpu::bytesOfValue(vec3(4, 5, 6))));
  return file;
}

TEST(GltfAccessor, SparseValuesReplaceThoseOfTheViewOrZeros) {
  EXPECT_THAT(cornersOf(sparseTriangle(1).read()), ElementsAre(vec3(0), vec3(4, 5, 6), vec3(0, 1, 0)));
  EXPECT_THAT(cornersOf(sparseTriangle(1).set("/accessors/0/bufferView", "null").set("mode", "0").read())[3],
              vec3(4, 5, 6));
  EXPECT_THAT(sparseTriangle(3).error(), HasSubstr("sparse.indices: index 0 is 3, but there are 3 elements"));
  EXPECT_THAT(sparseTriangle(1).set("/accessors/0/sparse/count", 4).error(), HasSubstr("more than the accessor's 3"));
  EXPECT_THAT(sparseTriangle(1).set("/accessors/0/sparse/count", 2).error(),
              HasSubstr("reach byte 2 of a buffer view that has 1"));
}

TEST(GltfAccessor, EveryIndexOffsetAndLengthIsChecked) {
  const std::vector<std::array<std::string, 3>> cases{
      {"/accessors/0/count", "4", "accessors[0]: 4 elements reach byte 48 of a buffer view that has 36"},
      {"/accessors/0/count", "1e12", "accessors[0].count: 1000000000000 is over the limit"},
      {"/accessors/0/count", "-1", "accessors[0].count: expected a whole number"},
      {"/accessors/0/byteOffset", "1", "reach byte 37"},
      {"/accessors/0/byteOffset", "18446744073709551615", "byteOffset: expected a whole number"},
      {"/accessors/0/bufferView", "1", "bufferView: 1 is out of range"},
      {"/accessors/0/componentType", "5124", "5124 is not a component type"},
      {"/accessors/0/type", "'VEC2'", "has 2 components an element, and 3 are needed"},
      {"/accessors/0/type", "'VEC5'", "'VEC5' is not a type"},
      {"/bufferViews/0/byteStride", "8", "8 does not suit elements of 12 bytes"},
      {"/bufferViews/0/byteStride", "16", "reach byte 44"},
      {"/bufferViews/0/byteOffset", "4", "bufferViews[0]: bytes 4 to 40 lie outside its buffer of 36"},
      {"/bufferViews/0/byteLength", "37", "bytes 0 to 37 lie outside"},
      {"/bufferViews/0/buffer", "1", "buffer: 1 is out of range"},
      {"/buffers/0/byteLength", "400", "cut off: byteLength is 400"},
      {"/buffers/0/uri", "'data:;base64,a*'", "character 1 of the data is not base64"},
      {"attributes/NORMAL", "1", "attributes.NORMAL: 1 is out of range"},
      {"indices", "0", "has 3 components an element, and 1 are needed"},
      {"material", "0", "material: 0 is out of range"},
      {"mode", "7", "7 is not a primitive mode"},
      {"/nodes/0/mesh", "1", "nodes[0].mesh: 1 is out of range"},
      {"/nodes/0/camera", "0", "nodes[0].camera: 0 is out of range"},
      {"/nodes/0/children", "[1]", "children[0]: 1 is out of range"},
      {"/nodes/0/extensions/KHR_lights_punctual/light", "0", "light: 0 is out of range"},
      {"/nodes/0/matrix", "[1, 0]", "nodes[0].matrix[2]: missing"},
      {"/scenes/0/nodes", "[1]", "scenes[0].nodes[0]: 1 is out of range"},
      {"/scene", "1", "scene: 1 is out of range"},
      {"/skins", "[{'joints': [5]}]", "skins[0].joints[0]: 5 is out of range"},
      {"/animations", "[{'channels': [{'sampler': 0}]}]", "channels[0].sampler: 0 is out of range"}};
  for (const auto& [pointer, value, message] : cases)
    EXPECT_THAT(Gltf().set(pointer, value).error(), HasSubstr(message));
}

TEST(GltfPrimitive, BadVerticesAndIndicesAreRefused) {
  Gltf file;
  EXPECT_THAT(file.set("indices", file.accessor<uint>("SCALAR", {0, 1, 3})).error(),
              HasSubstr("primitives[0]: index 2 is 3, but there are 3 vertices"));
  EXPECT_THAT(file.set("indices", file.accessor<float>("SCALAR", {0, 1, 2})).error(),
              HasSubstr("floats where whole numbers"));
  EXPECT_THAT(Gltf({0, 0, 0, 1, NAN, 0, 0, 1, 0}).error(), HasSubstr("the position of vertex 1 holds nan"));
  EXPECT_THAT(Gltf({0, 0, 0, 1, 0, 0, 0, INFINITY, 0}).error(), HasSubstr("vertex 2 holds inf"));
  file.set("indices", "null").set("targets/0/POSITION", file.accessor("VEC3", std::vector(9, NAN)));
  EXPECT_THAT(file.error(), HasSubstr("targets[0].POSITION: the offset of vertex 0 holds nan"));
  EXPECT_THAT(file.set("targets/0/POSITION", file.accessor<float>("VEC3", {0, 0, 1})).error(),
              HasSubstr("1 elements, but there are 3"));
  EXPECT_THAT(file.set("attributes/NORMAL", file.accessor<float>("VEC3", {0, 0, 1})).error(),
              HasSubstr("normals holds 3 numbers"));
}

TEST(GltfPrimitive, WhatWouldExpandBeyondTheLimitIsRefusedButASharedAccessorCountsOnce) {
  const auto errorWithin1MiB = [](const Gltf& file) {
    return errorOf([&] { gltf::readModel(asBytes(file.glb()), "a", {}, 1 << 20); });
  };
  EXPECT_THAT(errorWithin1MiB(Gltf().set("/accessors/0/bufferView", "null").set("/accessors/0/count", 1 << 28)),
              HasSubstr("would expand to more than 1 MiB"));
  std::vector<float> positions{0, 0, 0, 1, 0, 0, 0, 1, 0};
  positions.resize(300);
  Gltf file(positions);
  file.accessor<uint>("SCALAR", {0, 1, 2});
  for (int i = 0; i < 1500; ++i)
    file.set(fmt::format("/meshes/0/primitives/{}", i), "{'attributes': {'POSITION': 0}, 'indices': 1}");
  EXPECT_EQ(errorWithin1MiB(file), "no error");
}

TEST(GltfPrimitive, EveryModeBecomesTriples) {
  const auto read = [](std::size_t mode) {
    return Gltf({0, 0, 0, 1, 1, 0, 2, 0, 0, 3, 1, 0}).set("mode", mode).read();
  };
  const std::array expected{"000111222333", "011233", "011122233300", "011122233", "012", "012132", "120230"};
  for (std::size_t mode = 0; mode < expected.size(); ++mode) {
    const Model model = read(mode);
    std::string order;
    for (const vec3& corner : cornersOf(model)) order += static_cast<char>('0' + corner.x);
    EXPECT_EQ(order, expected[mode]) << mode;
    EXPECT_EQ(buildClusters(geometryOf(model)).flags, MESH_FLAT | (mode == 0  ? MESH_POINTS
                                                                   : mode < 4 ? MESH_LINES
                                                                              : 0));
  }
}

TEST(GltfPrimitive, ManyPointsGetOneLevelOfClustersThatHoldEachOnceAndFaceEveryWay) {
  std::vector<float> positions(3000);
  for (std::size_t i = 0; i < positions.size(); ++i) positions[i] = static_cast<float>(i * 7919 % 3001);
  const Model model = Gltf(positions).set("mode", "0").read();
  const ClusteredMesh mesh = buildClusters(geometryOf(model));
  EXPECT_EQ(mesh.lods.size(), 2);
  std::vector<int> uses(1000);
  for (const GpuCluster& cluster : mesh.clusters) {
    EXPECT_EQ(cluster.cone, CONE_OF_ALL_DIRECTIONS);
    for (uint i = 0; i <= cluster.triangles % CLUSTER_TRIANGLES; ++i) {
      const uint vertex = mesh.indices.at(std::size_t{3} * ((cluster.triangles >> CLUSTER_BITS) + i));
      ++uses.at(vertex);
      EXPECT_TRUE(
          glm::all(glm::lessThanEqual(glm::abs(geometryOf(model).positions[vertex] - cluster.center), cluster.extent)));
    }
  }
  EXPECT_THAT(uses, testing::Each(1));
}

TEST(GltfPrimitive, DegenerateTrianglesGoUnlessAMorphCanOpenThem) {
  Gltf file({0, 0, 0, 1, 0, 0, 0, 1, 0, 2, 2, 2, 2, 2, 2, 2, 2, 2});
  EXPECT_EQ(geometryOf(file.read()).triangleCount(), 1);
  // More targets than meshoptimizer has streams, and only the last tells the three vertices apart.
  for (int i = 0; i < 40; ++i) file.set("targets/-", "{'POSITION': 0}");
  file.set("targets/40/POSITION", file.accessor<float>("VEC3", {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0}));
  EXPECT_EQ(geometryOf(file.read()).positions.size(), 6);
  EXPECT_TRUE(Gltf(std::vector(9, 1.0F)).read().meshes.at(0).empty());
}

TEST(GltfPrimitive, WeightsAreMadeToAddUpAndJointsMustExist) {
  Gltf file;
  file.set("attributes/JOINTS_0", file.accessor<std::uint16_t>("VEC4", {0, 1, 999, 0, 1, 1, 1, 1, 1, 0, 0, 0}));
  file.set("attributes/WEIGHTS_0", file.accessor<float>("VEC4", {1, 3, 0, NAN, 0, 0, 0, 0, 1, 0, 0, 0}));
  file.set("/nodes", "[{'mesh': 0, 'skin': 0}, {}]").set("/skins/0/joints", "[0, 1]");
  const Model model = file.read();
  EXPECT_EQ(geometryOf(model).influences[0][0].weights, vec4(0.25, 0.75, 0, 0));
  EXPECT_EQ(geometryOf(model).influences[0][1].weights, vec4(1, 0, 0, 0));
  EXPECT_EQ(model.nodes.size(), 2) << "a joint outside the scene is kept";
  EXPECT_THAT(file.set("/skins/0/inverseBindMatrices", file.accessor("MAT4", std::vector(16, 0.0F))).error(),
              HasSubstr("1 matrices for 2 joints"));
  EXPECT_THAT(file.set("/skins/0/joints", "[0]").error(),
              HasSubstr("nodes[0].skin: the mesh uses joint 1, but the skin has 1"));
}

TEST(GltfDraco, DecodesWhatTheLibraryEncodesAndRefusesItCutOff) {
  draco::TriangleSoupMeshBuilder builder;
  builder.Start(1);
  const int attribute = builder.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32);
  const std::array<vec3, 3> corners{{{5, 0, 0}, {0, 6, 0}, {0, 0, 7}}};
  builder.SetAttributeValuesForFace(attribute, draco::FaceIndex(0), &corners[0], &corners[1], &corners[2]);
  draco::EncoderBuffer packed;
  ASSERT_TRUE(draco::Encoder().EncodeMeshToBuffer(*builder.Finalize(), &packed).ok());
  Gltf file;
  file.set("extensions/KHR_draco_mesh_compression/bufferView", file.view(asBytes({packed.data(), packed.size()})));
  file.set("extensions/KHR_draco_mesh_compression/attributes/POSITION", "0");
  EXPECT_THAT(cornersOf(file.read()), testing::UnorderedElementsAreArray(corners));
  EXPECT_THAT(file.set("extensions/KHR_draco_mesh_compression/attributes/POSITION", 3).error(),
              HasSubstr("has no attribute 3"));
  EXPECT_THAT(file.set("/bufferViews/1/byteLength", packed.size() / 2).error(), HasSubstr("damaged Draco data"));
}

TEST(GltfMeshopt, DecodesWhatTheLibraryEncodesUnderBothNames) {
  const std::vector<vec3> corners{{5, 0, 0}, {0, 6, 0}, {0, 0, 7}};
  Bytes packed(meshopt_encodeVertexBufferBound(3, 12));
  packed.resize(meshopt_encodeVertexBuffer(packed.data(), packed.size(), corners.data(), 3, 12));
  for (const std::string name : {"EXT", "KHR"}) {
    Gltf file;
    file.view(packed);
    const std::string at = "/bufferViews/0/extensions/" + name + "_meshopt_compression";
    file.set(at, "{'buffer': 0, 'byteOffset': 36, 'byteStride': 12, 'count': 3, 'mode': 'ATTRIBUTES'}")
        .set(at + "/byteLength", packed.size());
    EXPECT_EQ(cornersOf(file.read()), corners);
    EXPECT_THAT(file.set(at + "/filter", "'COLOR'").error(), HasSubstr("'COLOR' is not a filter for a stride of 12"));
    EXPECT_THAT(file.set(at + "/byteLength", packed.size() - 1).error(), HasSubstr("damaged or cut off"));
    EXPECT_THAT(file.set(at + "/count", 1 << 20).error(), HasSubstr("cannot hold"));
    EXPECT_THAT(file.set(at + "/byteStride", 260).error(), HasSubstr("outside 1 to 256"));
  }
}

/// One block of four-byte elements that start from 0x64.
std::optional<Bytes> decodeBlock(Bytes block, std::size_t count, std::uint8_t channelMode) {
  block.insert(block.begin(), gltf::vertexCodecVersion1);
  block.insert(block.end(), 19, 0);
  block.insert(block.end(), {0x64, 0, 0, 0, channelMode});
  Bytes vertices(4 * count);
  return gltf::decodeVerticesVersion1(vertices, 4, block) ? std::optional(vertices) : std::nullopt;
}

TEST(GltfMeshopt, Version1DecodesTheSpecificationsExampleGroup) {
  const Bytes block{0xa8, 3, 0x17, 0x5f, 0xf0, 0xbc, 0x77, 0xa9, 0x21, 0x00, 0x34, 0xb5};
  const Bytes vertices = decodeBlock(block, 16, 0).value();
  std::uint8_t value = 0x64;
  std::size_t at = 0;
  for (const int delta : {-1, -4, -3, 26, -91, 0, -6, 6, -4, -4, 5, -5, 1, -1, 0, 0}) {
    EXPECT_EQ(vertices[4 * at++], value += delta);
  }
  EXPECT_EQ(decodeBlock({block.begin(), block.end() - 1}, 16, 0), std::nullopt);
  EXPECT_EQ(decodeBlock(block, 16, 3), std::nullopt);
  EXPECT_EQ(decodeBlock(block, 16, 0x11), std::nullopt);
}

TEST(GltfMeshopt, Version1HasOneBitGroupsWideDeltasAndRotatedExclusiveOrs) {
  EXPECT_EQ(decodeBlock({0xa9, 0, 0b10, 0, 6}, 2, 0), (Bytes{0x64, 0, 0, 0, 0x67, 0, 0, 0}));
  EXPECT_EQ(decodeBlock({0xff, 0x90, 0x01, 0x01, 0x00}, 1, 1), (Bytes{0x2c, 0x01, 0xff, 0xff}));
  EXPECT_EQ(decodeBlock({0xff, 0x1f, 0, 0, 0}, 1, 0x42), (Bytes{0x65, 0, 0, 0xf0}));
}

TEST(GltfMeshopt, TheColorFilterUndoesYCoCg) {
  Bytes colors{100, 20, static_cast<std::uint8_t>(-10), 0xff, 10, 0, 5, 0b1010};
  gltf::decodeColorFilter(colors, 4);
  EXPECT_EQ(colors, (Bytes{130, 90, 90, 255, 85, 255, 85, 68}));
}

RC_GTEST_PROP(GltfMeshopt, Version1RoundTripsLiteralBlocksOfAnySize, ()) {
  const std::size_t stride = 4 * *rc::gen::inRange<std::size_t>(1, 65);
  const std::size_t count = *rc::gen::inRange<std::size_t>(1, 600);
  Bytes vertices(stride * count);
  for (std::size_t i = 0; i < vertices.size(); ++i) vertices[i] = static_cast<std::uint8_t>(i * i / 7);
  Bytes packed{gltf::vertexCodecVersion1};
  const std::size_t block = std::min<std::size_t>(8192 / stride & ~15U, 256);
  for (std::size_t first = 0; first < count; first += block) {
    packed.insert(packed.end(), stride / 4, 0xff);
    for (std::size_t byte = 0; byte < stride; ++byte) {
      for (std::size_t i = first; i < std::min(count, first + block); ++i) {
        packed.push_back(vertices[i * stride + byte] ^ (i > 0 ? vertices[(i - 1) * stride + byte] : 0));
      }
    }
  }
  packed.insert(packed.end(), std::max<std::size_t>(stride + stride / 4, 24) - stride / 4, 0);
  packed.insert(packed.end(), stride / 4, 2);
  Bytes decoded(vertices.size());
  RC_ASSERT(gltf::decodeVerticesVersion1(decoded, stride, packed));
  RC_ASSERT(decoded == vertices);
}

}  // namespace
}  // namespace kerare::test
