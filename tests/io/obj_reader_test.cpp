#include <fmt/format.h>
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <numbers>

#include "io/meshes/triangulate.hpp"
#include "kerare/picture.hpp"
#include "support/models.hpp"

namespace kerare::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr const char* objSquare =
    "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nusemtl m\nf 1/1 2/2 3/3 4/4\n";

Material materialFrom(const std::string& library, const Scratch& folder = Scratch()) {
  folder.write("m.mtl", library);
  return firstMaterial(modelFrom("m.obj", std::string("mtllib m.mtl\n") + objSquare, folder));
}

void writeRow(const std::filesystem::path& path, const std::vector<std::uint8_t>& rgba) {
  Picture{static_cast<unsigned>(rgba.size() / 4), 1, PixelFormat::Srgb8, rgba}.save(path);
}

TEST(Obj, ReadsTheSameHoweverItIsSpelt) {
  const std::vector<dvec3> right{{0.5, -0.5, 0}, {5, 0, 0}, {0, 1, 0}};
  for (const char* text :
       {"v .5 -.5 0\nv 5. 0 0\nv 0 1 0\nf 1 2 3", "v +5e-1 -0.5 0 1\rv 5 0 0\rv 0 1 1e-999\rf -3 -2 -1\r",
        "\xef\xbb\xbf  v\t.5 -.5 0 # one\r\n\r\nv 5 \\\r\n 0 0\nv 0 1 0\nf 1// 2/0/0\\\n3 # last\n\x1a",
        "f 1 2 3\nv .5 -.5 0\nv 5 0 0\nv 0 1 0\n"}) {
    const Warnings warnings;
    EXPECT_EQ(placedCorners(modelFrom("t.obj", text)), right) << text;
    EXPECT_THAT(warnings.lines, ElementsAre());
  }
}

TEST(Obj, AMistakeNamesItsLine) {
  for (const auto& [text, message] : {std::pair{"v 0 0 0\n\nv 1,5 0 0", "t.obj: line 3: '1,5' has a decimal comma"},
                                      {"v 0 0\n", "line 1: a number is missing"},
                                      {"v 0 0 nan\n", "line 1: nan is beyond"},
                                      {"v 0 0 0\nf 1 1 x", "line 2: 'x' is not a corner"},
                                      {"v 0 0 0\nf 1 1 -2", "line 2: '-2' names a vertex that is not there"},
                                      {"v 0 0 0\nf 1 1 9\nv 0 0 0", "line 2: a face has vertex 9, but there are 2"},
                                      {"# nothing", "holds no geometry"}}) {
    EXPECT_THAT(errorOf([text = text] { modelFrom("t.obj", text); }), HasSubstr(message));
  }
  EXPECT_THAT(errorOf([] { materialFrom("newmtl m\nKd red"); }), HasSubstr("m.mtl: line 2: 'red' is not a number"));
}

TEST(Obj, WhatIsLeftOutGetsOneWarning) {
  const Warnings warnings;
  modelFrom("t.obj", "v 0 0 0\ncurv 0 1 1 2\ncurv 0 1 1 2\nusemtl gone\np 1");
  EXPECT_THAT(warnings.lines,
              ElementsAre(HasSubstr("t.obj: left out: 'curv', the material 'gone', which no library has")));
}

TEST(Obj, HasObjectsLinesAndPoints) {
  const Model model = modelFrom("t.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\no a b\ng x\nf 1 2 3\no c\nl 1 2 3\np 2");
  ASSERT_EQ(model.nodes.size(), 2U);
  EXPECT_EQ(model.nodes[0].name, "a b");
  EXPECT_THAT(model.meshes[1].at(0).geometry->indices, ElementsAre(0, 1, 1, 1, 2, 2));
  EXPECT_EQ(model.meshes[1].at(1).geometry->topology, Topology::Points);
  EXPECT_EQ(firstGeometry(modelFrom("t.obj", "v 0 0 0\nv 1 0 0")).triangleCount(), 2U);
}

TEST(Obj, SmoothingGroupsShareNormals) {
  const auto roof = [](const char* first, const char* second) {
    const auto text = fmt::format("v 0 1 0\nv 0 1 1\nv 1 0 0\nv -1 0 0\ns {}\nf 1 2 3\ns {}\nf 2 1 4", first, second);
    return firstGeometry(modelFrom("t.obj", text)).normals;
  };
  EXPECT_NEAR(roof("1", "1").at(0).y, 1, 1e-6);
  EXPECT_NEAR(roof("1", "2").at(0).y, std::sqrt(0.5), 1e-6);
  EXPECT_TRUE(roof("off", "0").empty());
}

TEST(Obj, VertexColorsAreSrgbOverWhite) {
  for (const char* text :
       {"v 0 0 0 1 .737 0\nv 1 0 0 1 1 1\nv 0 1 0 1 1 1\n", "v 0 0 0 255 188 0\nv 1 0 0 1 1 1\nv 0 1 0\n",
        "v 0 0 0\nv 1 0 0\nv 0 1 0\n#MRGB ffffbc00ffffffffffffffff\n"}) {
    const Model model = modelFrom("t.obj", std::string(text) + "f 1 2 3");
    EXPECT_EQ(firstMaterial(model).baseColor, (Color{1, 1, 1}));
    EXPECT_NEAR(firstGeometry(model).colors.at(0).y, 0.503, 0.002) << text;
  }
}

TEST(Obj, KeepsMillimetresAtMapCoordinatesBesideAStrayVertex) {
  const auto corners = placedCorners(modelFrom("t.obj",
                                               "v 0 0 0\nv 500000.001 5400000.002 300\nv 500001.003 5400000 300\n"
                                               "v 500000 5400001.004 300\nv 500000 5400000 300\nf 2 3 4"));
  EXPECT_NEAR(corners.at(0).y, 5400000.002, 1e-6);
  EXPECT_NEAR(corners.at(1).x, 500001.003, 1e-6);
}

RC_GTEST_PROP(Triangulation, CoversAStarExactlyAndKeepsItsWinding, ()) {
  const int count = *rc::gen::inRange(4, 40);
  const dmat3 axes = lookAlong({*rc::gen::inRange(-3, 4), *rc::gen::inRange(-3, 4), 0.5});
  std::vector<dvec3> star;
  for (int i = 0; i < count; ++i) {
    const double angle = 2 * std::numbers::pi * i / count;
    star.push_back(axes * dvec3(std::cos(angle), std::sin(angle), 0) * static_cast<double>(*rc::gen::inRange(1, 9)));
  }
  std::vector<uint> triangles;
  triangulate(star, triangles);
  RC_ASSERT(triangles.size() == 3 * (star.size() - 2));
  double area = 0;
  for (std::size_t i = 0; i < triangles.size(); i += 3) {
    const dvec3 own = areaVector(std::array{star[triangles[i]], star[triangles[i + 1]], star[triangles[i + 2]]});
    RC_ASSERT(glm::dot(own, axes[2]) > -1e-9);
    area += glm::length(own);
  }
  RC_ASSERT(std::abs(area - glm::length(areaVector(star))) < 1e-6);
}

TEST(Mtl, GivesEachRoughnessAsItIs) {
  EXPECT_EQ(materialFrom("newmtl m\nPr 0\nNs 5").roughness, 0);
  EXPECT_EQ(materialFrom("newmtl m\nPr 1").roughness, 1);
  EXPECT_EQ(materialFrom("newmtl m\nNs 0").roughness, 1);
  EXPECT_EQ(materialFrom("newmtl m\nNs 900\nKs 0 0 0").roughness, 1);
  EXPECT_FLOAT_EQ(materialFrom("# Blender 3.4.1 MTL File\nnewmtl m\nNs 640").roughness, 0.2F);
}

TEST(Mtl, ReadsEmissionGlassAndThePbrExtension) {
  const Material lamp =
      materialFrom("newmtl m\nKe 16 8 4\nTr 0.25\nPm 1\nPs 0.5\nPc 1\nPcr 0.125\naniso 0.5\nanisor 0.25");
  EXPECT_EQ(lamp.emissiveStrength, 16);
  EXPECT_EQ(lamp.emissive, (Color{1, 0.5, 0.25}));
  EXPECT_EQ(std::tuple(lamp.alpha, lamp.metallic, lamp.sheenColor.b, lamp.clearcoatRoughness),
            std::tuple(0.75, 1, 0.5, 0.125));
  EXPECT_FLOAT_EQ(lamp.anisotropyRotation, pi / 2);
  const Material glass = materialFrom("newmtl m\nillum 7\nNi 2\nTf 0.5 1 1");
  EXPECT_EQ(std::tuple(glass.transmission, glass.ior, glass.baseColor.r), std::tuple(1, 2, 0.5));
  EXPECT_EQ(materialFrom("newmtl m\nillum 4\nTf 1 1 1").transmission, 0) << "as Maya writes what is opaque";
  EXPECT_EQ(materialFrom("# Blender\nnewmtl m\nKa 0.5 0.5 0.5\nillum 3").metallic, 0.5);
}

TEST(Mtl, PlacesATextureWithVUp) {
  const Scratch folder;
  writeRow(folder / "a #1.png", {1, 2, 3, 255});
  const Texture texture =
      materialFrom("newmtl m\nmap_Kd -blendu on -o 0.5 0.25 -s 2 4 1 -clamp on a #1.png", folder).baseColorTexture;
  ASSERT_TRUE(texture.bitmap);
  EXPECT_EQ(texture.wrapV, Texture::Wrap::Clamp);
  // The file's (1, 1) is (1, 0) here, and goes to the file's (2.5, 4.25).
  EXPECT_EQ(uvMatrix(texture) * vec3(1, 0, 1), vec2(2.5, 1 - 4.25));
}

TEST(Mtl, PacksMapsOfOpacityRoughnessAndMetal) {
  const Scratch folder;
  writeRow(folder / "red.png", {200, 0, 0, 255});
  writeRow(folder / "cut.png", {0, 0, 0, 255, 255, 255, 255, 255});
  writeRow(folder / "veil.png", {100, 50, 100, 255});
  const Material leaf =
      materialFrom("newmtl m\nmap_Kd red.png\nmap_d cut.png\nmap_Pr cut.png\nmap_Pm -imfchan g veil.png", folder);
  EXPECT_THAT(leaf.baseColorTexture.bitmap->rgba, ElementsAre(200, 0, 0, 0, 200, 0, 0, 255));
  EXPECT_EQ(leaf.alphaMode, Material::AlphaMode::Mask);
  EXPECT_THAT(leaf.metallicRoughnessTexture.bitmap->rgba, ElementsAre(255, 0, 50, 255, 255, 255, 50, 255));
  EXPECT_EQ(std::tuple(leaf.roughness, leaf.metallic), std::tuple(1, 1));
  EXPECT_EQ(materialFrom("newmtl m\nmap_d veil.png", folder).alphaMode, Material::AlphaMode::Blend);
}

TEST(Mtl, TurnsHeightsIntoNormals) {
  const Scratch folder;
  std::vector<std::uint8_t> ramp;
  for (int x = 0; x < 64; ++x) ramp.insert(ramp.end(), 4, static_cast<std::uint8_t>(x % 4 * 85));
  writeRow(folder / "ramp.png", ramp);
  const Material material = materialFrom("newmtl m\nbump -bm 0.5 ramp.png", folder);
  EXPECT_EQ(material.normalScale, 0.5);
  // A third of 1/32 of the width in each 1/64 of it, so the normal leans left by 2 in 3.
  const std::uint8_t* texel = &material.normalTexture.bitmap->rgba.at(4);
  EXPECT_NEAR((texel[0] - 127.5) / (texel[2] - 127.5), -2.0 / 3, 0.01);
  EXPECT_EQ(texel[1], 128);
}

TEST(Mtl, IsFoundInAFolderBesideAnotherOrByTheModelsName) {
  const Scratch folder;
  folder.write("a.mtl", "newmtl other\nKd 0 0 1");
  folder.write("My Parts/b c.mtl", "newmtl m\nmap_Kd t.png");
  writeRow(folder / "My Parts/t.png", {1, 2, 3, 255});
  for (const char* lines : {"mtllib a.mtl My Parts\\b c.mtl\n", "mtllib a.mtl\nmtllib \"my parts/B C.MTL\"\n"}) {
    const Model model = modelFrom("t.obj", std::string(lines) + objSquare, folder);
    EXPECT_TRUE(firstMaterial(model).baseColorTexture.bitmap) << lines;
    EXPECT_EQ(model.files.size(), 3U) << "a change to any of them must load it again";
  }
  folder.write("t.mtl", "newmtl m\nKd 0 1 0");
  EXPECT_EQ(firstMaterial(modelFrom("t.obj", std::string("mtllib old.mtl\n") + objSquare, folder)).baseColor,
            (Color{0, 1, 0}));
}

}  // namespace
}  // namespace kerare::test
