#include <fmt/format.h>
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "kerare/picture.hpp"
#include "support/models.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;

/// Two triangles that share an edge, with these properties and values for each.
std::string plyWithFaces(const char* comments, const char* properties, const char* first, const char* second) {
  return fmt::format(
      "ply\nformat ascii 1.0\n{}element vertex 4\nproperty float x\nproperty float y\nproperty float z\n"
      "element face 2\nproperty list uchar int vertex_indices\n{}end_header\n"
      "0 0 0\n1 0 0\n1 1 0\n0 1 0\n3 0 1 2 {}\n3 0 2 3 {}\n",
      comments, properties, first, second);
}

template <typename Value>
std::string rawBytes(Value value, bool bigEndian = false) {
  std::string bytes(reinterpret_cast<const char*>(&value), sizeof value);
  if (bigEndian) std::ranges::reverse(bytes);
  return bytes;
}

std::string binaryStl(std::string title, std::uint32_t count, std::uint16_t attribute) {
  title.resize(80, ' ');
  return title + rawBytes(count) + rawBytes(std::array<float, 12>{0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 3, 0}) +
         rawBytes(attribute);
}

TEST(Ply, FacesKeepTheirOwnUvsAndTextures) {
  const Scratch folder;
  Picture{1, 1, PixelFormat::Srgb8, {1, 2, 3, 255}}.save(folder / "a.png");
  Picture{1, 1, PixelFormat::Srgb8, {4, 5, 6, 255}}.save(folder / "b c.png");
  const Model model = modelFrom("t.ply",
                                plyWithFaces("comment TextureFile a.png\ncomment TextureFile b c.png\n",
                                             "property list uchar float texcoord\nproperty int texnumber\n",
                                             "6 0 0 1 0 1 1 0", "6 .5 .25 1 1 0 1 1"),
                                folder);
  const Primitive& second = model.meshes.at(0).at(1);
  EXPECT_EQ(firstGeometry(model).uv0.at(0), vec2(0, 1));
  EXPECT_EQ(second.geometry->uv0.at(0), vec2(0.5, 0.75));
  EXPECT_EQ(model.materials.at(second.material).baseColorTexture.bitmap->rgba[0], 4);
}

TEST(Ply, FacesKeepTheirOwnColorsAndTheRestIsNamed) {
  const Warnings warnings;
  const Model model = modelFrom(
      "t.ply",
      plyWithFaces("", "property uchar red\nproperty uchar green\nproperty uchar blue\nproperty float quality\n",
                   "255 0 0 1", "0 0 255 1"));
  const Geometry& geometry = firstGeometry(model);
  for (uint i = 0; i < 6; ++i)
    EXPECT_EQ(geometry.colors.at(geometry.indices.at(i)), i < 3 ? vec4(1, 0, 0, 1) : vec4(0, 0, 1, 1));
  EXPECT_EQ(firstMaterial(model).baseColor, (Color{1, 1, 1}));
  EXPECT_THAT(warnings.lines, testing::ElementsAre(HasSubstr("left out: 'face quality'")));
}

TEST(Ply, ReadsStripsAndCloudsWithHoles) {
  const std::string head =
      "ply\nformat ascii 1.0\nelement vertex 5\nproperty float x\nproperty float y\nproperty float z\n";
  const std::string points = "end_header\n0 0 0\n1 0 0\n0 1 0\n1 1 0\nnan nan nan\n";
  const Warnings warnings;
  const auto strip = placedCorners(modelFrom(
      "t.ply", head + "element tristrips 1\nproperty list int int vertex_indices\n" + points + "5 0 1 2 3 -1"));
  ASSERT_EQ(strip.size(), 6U);
  for (const std::size_t i : {0, 3}) EXPECT_EQ(glm::cross(strip[i + 1] - strip[i], strip[i + 2] - strip[i]).z, 1);
  EXPECT_EQ(firstGeometry(modelFrom("t.ply", head + points)).positions.size(), 4U);
  EXPECT_THAT(warnings.lines, testing::ElementsAre(HasSubstr("not a number")));
}

RC_GTEST_PROP(Ply, KeepsAMicrometreAtMapCoordinatesInEachEncodingAndRefusesAnyCut, ()) {
  const int encoding = *rc::gen::inRange(0, 3);
  const char* end = *rc::gen::element("\n", "\r\n");
  std::vector<dvec3> corners;
  std::string text = fmt::format(
      "ply{0}format {1} 1.0{0}element vertex 3{0}property double x{0}property float64 y{0}property double z{0}"
      "element face 1{0}property list uchar ushort vertex_index{0}end_header{0}",
      end, std::array{"ascii", "binary_little_endian", "binary_big_endian"}[encoding]);
  const auto write = [&](auto value) {
    text += encoding == 0 ? fmt::format(" {}", +value) : rawBytes(value, encoding == 2);
  };
  for (int i = 0; i < 3; ++i) {
    corners.emplace_back(500000 + i, 5400000 + *rc::gen::inRange(0, 1000) / 1e3, 300);
    for (int axis = 0; axis < 3; ++axis) write(corners.back()[axis]);
  }
  write(std::uint8_t{3});
  for (const int index : {0, 1, 2}) write(static_cast<std::uint16_t>(index));
  const std::vector<dvec3> read = placedCorners(modelFrom("t.ply", text));
  for (int i = 0; i < 3; ++i) RC_ASSERT(glm::distance(read.at(i), corners[i]) < 1e-6);
  text.resize(*rc::gen::inRange<std::size_t>(0, text.size()));
  RC_ASSERT(errorOf([&] { modelFrom("t.ply", text); }).find("t.ply: ") != std::string::npos);
}

TEST(Ply, AHeaderThatPromisesTooMuchIsRefusedAtOnce) {
  const auto errorFor = [](const char* rows) {
    return errorOf([&] {
      modelFrom("t.ply",
                fmt::format("ply\nformat ascii 1.0\nelement vertex {}\nproperty float x\nend_header\n1", rows));
    });
  };
  EXPECT_THAT(errorFor("200000000"), HasSubstr("cut off: its header promises 200000000 rows of 'vertex'"));
  EXPECT_THAT(errorFor("900000000"), HasSubstr("line 3: 900000000 rows are outside the limits"));
}

TEST(Stl, ABinaryOneMayBeTitledSolidOrLackItsCount) {
  const std::vector<dvec3> right{{0, 0, 0}, {2, 0, 0}, {0, 3, 0}};
  EXPECT_EQ(placedCorners(modelFrom("t.stl", binaryStl("solid part", 1, 0))), right);
  EXPECT_EQ(placedCorners(modelFrom("t.stl", binaryStl("solid part", 1, 0) + "\n")), right);
  EXPECT_EQ(placedCorners(modelFrom("t.stl", binaryStl("", 0, 0))), right);
  EXPECT_THAT(errorOf([] { modelFrom("t.stl", binaryStl("", 2, 0)); }), HasSubstr("promises 2 facets, and 1 follow"));
}

TEST(Stl, HasTheColorsOfVisCamAndOfMagics) {
  const auto colorOf = [](const char* title, std::uint16_t word) {
    return firstGeometry(modelFrom("t.stl", binaryStl(title, 1, word))).colors;
  };
  EXPECT_EQ(colorOf("", 0x801f).at(0), vec4(0, 0, 1, 1));
  EXPECT_EQ(colorOf("COLOR=\xff\xff\xff\xff", 0x001f).at(0), vec4(1, 0, 0, 1));
  EXPECT_EQ(colorOf("COLOR=\xff\xff\xff\xff", 0x801f).at(0), vec4(1));
  EXPECT_TRUE(colorOf("", 0x2020).empty());
}

TEST(Stl, TextMayHoldSeveralSolidsInCapitals) {
  const std::string facet =
      "FACET NORMAL nan 0 0\nOUTER LOOP VERTEX 0 0 0 VERTEX 1.0E+00 0 0\nVERTEX 0 1 0\nENDLOOP\nENDFACET\n";
  const Model model =
      modelFrom("t.stl", " SOLID a vertex\n" + facet + "ENDSOLID a vertex\nsolid b\n" + facet + "endsolid");
  ASSERT_EQ(model.nodes.size(), 2U);
  EXPECT_EQ(model.nodes[0].name, "a vertex");
  EXPECT_EQ(placedCorners(model).size(), 6U);
}

}  // namespace
}  // namespace kerare::test
