#include <gmock/gmock.h>

#include <bit>

#include "core/bytes.hpp"
#include "io/model_files.hpp"
#include "kerare/picture.hpp"
#include "kerare/scene.hpp"
#include "support/files.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;

// Each holds the triangle (0, 0, 0), (2, 0, 0), (0, 3, 0), once it is in metres with +Y up.
constexpr std::string_view triangleObj = "v 0 0 0\nv 2 0 0\nv 0 3 0\nvt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3";
constexpr std::string_view triangleStl =
    "solid t\nfacet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 2 0 0\nvertex 0 3 0\nendloop\nendfacet\nendsolid\n";
constexpr std::string_view trianglePly =
    "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
    "property uchar red\nproperty uchar green\nproperty uchar blue\n"
    "element face 1\nproperty list uchar int vertex_indices\nend_header\n"
    "0 0 0 255 188 0\n2 0 0 255 188 0\n0 3 0 255 188 0\n3 0 1 2\n";
constexpr std::string_view triangleDae = R"(<?xml version="1.0"?><COLLADA version="1.4.1">
<asset><unit meter="0.1"/><up_axis>Z_UP</up_axis></asset>
<library_geometries><geometry id="g"><mesh><source id="p"><float_array id="a" count="9">0 0 0 20 0 0 0 0 30</float_array>
<technique_common><accessor source="#a" count="3" stride="3"><param name="X" type="float"/>
<param name="Y" type="float"/><param name="Z" type="float"/></accessor></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<triangles count="1"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles>
</mesh></geometry></library_geometries><library_visual_scenes><visual_scene id="s">
<node id="n"><instance_geometry url="#g"/></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#s"/></scene></COLLADA>)";
constexpr std::string_view triangleFbx = R"(; FBX 7.4.0 project file
FBXHeaderExtension: {
  FBXVersion: 7400
}
GlobalSettings: {
  Properties70: {
    P: "UpAxis", "int", "Integer", "",2
    P: "FrontAxis", "int", "Integer", "",1
    P: "FrontAxisSign", "int", "Integer", "",-1
    P: "UnitScaleFactor", "double", "Number", "",10
  }
}
Objects: {
  Geometry: 1, "Geometry::", "Mesh" {
    Vertices: *9 {
      a: 0,0,0,20,0,0,0,0,30
    }
    PolygonVertexIndex: *3 {
      a: 0,1,-3
    }
  }
  Model: 2, "Model::t", "Mesh" {
    Version: 232
  }
}
Connections: {
  C: "OO",2,0
  C: "OO",1,2
}
)";

TEST(OtherFormats, EachComesInMetresWithYUp) {
  const Scratch folder;
  for (const auto& [name, text] : {std::pair{"-a 'b' 5%.obj", triangleObj},
                                   {"t.STL", triangleStl},
                                   {"t.ply", trianglePly},
                                   {"t.dae", triangleDae},
                                   {"t.fbx", triangleFbx}}) {
    SCOPED_TRACE(name);
    Scene scene;
    scene.load(folder.write(name, text));
    EXPECT_EQ(scene.statistics().triangles, 1);
    EXPECT_NEAR(scene.bounds().high.x, 2, 1e-5);
    EXPECT_NEAR(scene.bounds().high.y, 3, 1e-5);
  }
}

TEST(OtherFormats, ABinaryPlyMayBeginWithANewline) {
  const Scratch folder;
  const std::array<float, 9> corners{std::bit_cast<float>(0x4000000a), 0, 0, 0, 3, 0, 0, 0, 0};
  Scene scene;
  scene.load(folder.write("t.ply",
                          "ply\nformat binary_little_endian 1.0\nelement vertex 3\nproperty float x\nproperty float y\n"
                          "property float z\nelement face 1\nproperty list uchar uchar vertex_indices\nend_header\n" +
                              std::string(reinterpret_cast<const char*>(corners.data()), sizeof corners) +
                              std::string{3, 0, 1, 2}));
  EXPECT_NEAR(scene.bounds().high.x, 2, 1e-5);
  EXPECT_NEAR(scene.bounds().high.y, 3, 1e-5);
}

TEST(OtherFormats, VertexColorsAreSrgb) {
  const Scratch folder;
  const Model model = readModelFile(folder.write("t.ply", trianglePly));
  EXPECT_NEAR(model.meshes.at(0).at(0).geometry->colors.at(0).y, 0.503, 0.002);
}

TEST(OtherFormats, AnObjBringsItsMaterialsUnlessTheyLieOutside) {
  const Scratch folder;
  folder.write("in/m s.mtl", "\xef\xbb\xbfnewmtl m\r\nNs 30\r\nd 0.5\r\nmap_Kd ..\\Grey.png\r\nmap_Bump ../grey.png");
  Picture{1, 1, PixelFormat::Srgb8, {9, 9, 9, 255}}.save(folder / "grey.png");
  const auto path = folder.write("in/t.obj", "mtllib m s.mtl\nusemtl m\n" + std::string(triangleObj));
  const auto materialOf = [](const Model& model) { return model.materials.at(model.meshes.at(0).at(0).material); };
  const Material material = materialOf(readModelFile(path));
  EXPECT_FLOAT_EQ(material.roughness, 0.5);
  EXPECT_EQ(material.alpha, 0.5);
  ASSERT_TRUE(material.baseColorTexture.bitmap);
  EXPECT_EQ(material.normalTexture.bitmap->rgba, (Bytes{128, 128, 255, 255})) << "a grey picture holds heights";

  const Warnings warnings;
  EXPECT_FALSE(materialOf(readModelFile(path, {.confine = true})).baseColorTexture.bitmap);
  const auto beside = folder.write("other/t.obj", "mtllib ../in/m s.mtl\nusemtl m\n" + std::string(triangleObj));
  folder.write("in/m s.mtl", "newmtl m\nKd 0.25 0.5 1\n");
  EXPECT_EQ(materialOf(readModelFile(beside)).baseColor, (Color{0.25, 0.5, 1}));
  EXPECT_NE(materialOf(readModelFile(beside, {.confine = true})).baseColor.r, 0.25);
  EXPECT_THAT(warnings.lines, testing::Contains(HasSubstr("its materials are missing")));
}

TEST(OtherFormats, ADamagedFileIsAnErrorThatNamesIt) {
  const Scratch folder;
  for (const auto& [name, text] :
       {std::pair{"t.stl", triangleStl}, {"t.ply", trianglePly}, {"t.dae", triangleDae}, {"t.fbx", triangleFbx}}) {
    for (const std::size_t tenths : {0, 3, 9}) {
      const auto path = folder.write(name, text.substr(0, text.size() * tenths / 10));
      EXPECT_THAT(errorOf([&] { readModelFile(path); }), testing::StartsWith(path.string() + ": ")) << tenths;
    }
  }
  std::string wild(trianglePly);
  wild.replace(wild.rfind('2'), 1, "99999999");
  EXPECT_THAT(errorOf([&] { readModelFile(folder.write("t.ply", wild)); }), HasSubstr("t.ply: "));
}

}  // namespace
}  // namespace kerare::test
