#include "core/error.hpp"
#include "io/model_files.hpp"
#include "platform/files.hpp"
#include "support/files.hpp"
#include "support/loaded.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;

/// A text file in metres. Its node 2, "t", holds geometry 1, and its take has the layer 6.
class Fbx : public testing::Test {
 protected:
  /// Each entry is a name and its values, such as "Lcl Scaling=2,2,2".
  static std::string properties(std::initializer_list<std::string_view> entries) {
    std::string text = "Properties70: {\n";
    for (const std::string_view entry : entries) {
      const std::size_t equals = entry.find('=');
      text += fmt::format("P: \"{}\", \"\", \"\", \"\",{}\n", entry.substr(0, equals), entry.substr(equals + 1));
    }
    return text + "}\n";
  }

  static std::string array(const char* name, std::string_view numbers) {
    return fmt::format("{}: *{} {{\n a: {}\n}}\n", name, std::ranges::count(numbers, ',') + 1, numbers);
  }

  void link(int source, int target, std::string_view property = "") {
    links += property.empty() ? fmt::format("C: \"OO\",{},{}\n", source, target)
                              : fmt::format("C: \"OP\",{},{}, \"{}\"\n", source, target, property);
  }

  void add(const char* kind, int id, const char* name, const char* subclass, const std::string& body, int target,
           std::string_view property = "") {
    objects += fmt::format("{}: {}, \"{}::{}\", \"{}\" {{\n{}}}\n", kind, id, kind, name, subclass, body);
    link(id, target, property);
  }

  /// From 0 to 1 s.
  void animate(int target, const char* property, const char* axis, const char* values, const std::string& more = "") {
    add("AnimationCurveNode", ++lastId, "", "", "", target, property);
    link(lastId, 6);
    add("AnimationCurve", lastId + 1000, "", "",
        array("KeyTime", "0,46186158000") + array("KeyValueFloat", values) + more, lastId, axis);
  }

  std::filesystem::path write() {
    return folder.write(
        "t.fbx",
        fmt::format("; FBX 7.4.0 project file\nGlobalSettings: {{\n{}}}\nObjects: {{\n"
                    "Geometry: 1, \"Geometry::\", \"Mesh\" {{\n{}{}{}}}\nModel: 2, \"Model::t\", \"Mesh\" {{\n{}}}\n"
                    "AnimationStack: 5, \"AnimStack::take\", \"\" {{\n}}\nAnimationLayer: 6, \"\", \"\" {{\n}}\n{}}}\n"
                    "Connections: {{\nC: \"OO\",2,0\nC: \"OO\",1,2\nC: \"OO\",6,5\n{}}}\n",
                    settings, array("Vertices", points), array("PolygonVertexIndex", corners), layers, node, objects,
                    links));
  }

  Bounds boundsAt(double time) { return loaded(write(), time).bounds(); }

  Scratch folder;
  std::string settings = properties({"UnitScaleFactor=100"});
  std::string points = "0,0,0,1,0,0,0,2,0", corners = "0,1,-3";
  std::string layers, node, objects, links;
  int lastId = 100;
};

TEST_F(Fbx, ZUpIsTurnedOnce) {
  settings = properties({"UpAxis=2", "FrontAxis=1", "FrontAxisSign=-1", "UnitScaleFactor=100"});
  points = "0,0,0,1,0,0,0,3,2";
  EXPECT_THAT(boundsAt(0).low, isAt(0, 0, -3));
  EXPECT_THAT(boundsAt(0).high, isAt(1, 2, 0));
}

TEST_F(Fbx, MapCoordinatesKeepTheirCentimetres) {
  points = "500000.01,300,5400000.01,500000.03,300,5400000.01,500000.01,300,5400000.06";
  EXPECT_THAT(boundsAt(0).low, isAt(500000.01, 300, 5400000.01));
  EXPECT_THAT(boundsAt(0).high, isAt(500000.03, 300, 5400000.06));
}

TEST_F(Fbx, AnAnimatedNodeKeepsItsPivotAndTurnsOnceByItsPreRotation) {
  node = properties({"RotationActive=1", "PreRotation=90,0,0", "RotationPivot=1,0,0"});
  animate(2, "Lcl Rotation", "d|Z", "0,360");
  EXPECT_THAT(boundsAt(0).high, isAt(1, 0, 2));
  EXPECT_THAT(boundsAt(0.5).low, isAt(1, 0, -2));
  EXPECT_THAT(boundsAt(0.5).high, isAt(2, 0, 0));
}

TEST_F(Fbx, RotationOrderAndGeometricPlacement) {
  node = properties({"RotationActive=1", "RotationOrder=5", "Lcl Rotation=90,0,90", "GeometricTranslation=10,0,0"});
  add("Model", 3, "child", "Mesh", "", 2);
  link(1, 3);
  // About Z and then X, so +X becomes +Z and +Y becomes -X.
  EXPECT_THAT(boundsAt(0).high, isAt(0, 0, 11));
  EXPECT_THAT(boundsNamed(loaded(write()), "child").high, isAt(0, 0, 1));
}

TEST_F(Fbx, KeysEaseAndHold) {
  const auto shape = [](const char* flags, const char* data) {
    return array("KeyAttrFlags", flags) + array("KeyAttrDataFloat", data) + array("KeyAttrRefCount", "2");
  };
  // A slope of 3, as the bits of a float, makes 1 - (1 - t)³.
  animate(2, "Lcl Translation", "d|X", "0,1", shape("1032", "1077936128,0,218434821,0"));
  animate(2, "Lcl Scaling", "d|Y", "1,5", shape("2", "0,0,0,0"));
  EXPECT_THAT(boundsAt(0.5).high, isAt(1.875, 2, 0));
}

TEST_F(Fbx, AChannelPassesThroughItsShapes) {
  add("Deformer", 10, "", "BlendShape", "", 1);
  add("Deformer", 11, "", "BlendShapeChannel", array("FullWeights", "20,100"), 10);
  add("Geometry", 12, "", "Shape", array("Indexes", "1") + array("Vertices", "4,0,0"), 11);
  add("Geometry", 13, "", "Shape", array("Indexes", "2") + array("Vertices", "0,6,0"), 11);
  animate(11, "DeformPercent", "d|DeformPercent", "0,100");
  EXPECT_THAT(boundsAt(0.1).high, isAt(3, 2, 0));
  EXPECT_THAT(boundsAt(0.6).high, isAt(3, 5, 0));
}

TEST_F(Fbx, ACameraHasItsFilmItsZoomAndItsTarget) {
  add("Model", 3, "eye", "Camera", properties({"Lcl Translation=0,0,5"}), 0);
  add("NodeAttribute", 4, "", "Camera",
      properties({"ApertureMode=3", "FilmWidth=2", "FilmHeight=1", "FocalLength=12.7"}), 3);
  EXPECT_NEAR(cameraNamed(loaded(write()), "eye").fov, 90, 1e-6);
  EXPECT_THAT(directionOf(cameraNamed(loaded(write()), "eye")), isAt(1, 0, 0));
  link(2, 3, "LookAtProperty");
  animate(2, "Lcl Translation", "d|X", "0,10");
  animate(4, "FocalLength", "d|FocalLength", "12.7,38.1");
  const Camera later = cameraNamed(loaded(write(), 0.5), "eye");
  EXPECT_THAT(directionOf(later), isAt(std::sqrt(0.5), 0, -std::sqrt(0.5)));
  EXPECT_NEAR(later.fov, glm::degrees(2 * std::atan(0.5)), 1e-3);
}

TEST_F(Fbx, ALightOf100MakesWhiteWhiteAtTheMiddle) {
  add("Model", 3, "lamp", "Light", properties({"Lcl Translation=0.5,1,4"}), 0);
  add("NodeAttribute", 4, "", "Light", properties({"Intensity=50"}), 3);
  const Warnings warnings;
  EXPECT_NEAR(lightNamed(loaded(write()), "lamp").intensity, 0.5 * pi * 16, 1e-3);
  EXPECT_THAT(warnings.lines, testing::ElementsAre(HasSubstr("falloff")));
}

TEST_F(Fbx, MaterialsOfPhongAndOfMaya) {
  points = "0,0,0,1,0,0,0,2,0,1,2,0";
  corners = "0,1,-3,1,3,-3";
  layers = "LayerElementMaterial: 0 {\nMappingInformationType: \"ByPolygon\"\n" + array("Materials", "0,1") + "}\n";
  add("Material", 3, "phong", "", properties({"ShininessExponent=30", "EmissiveColor=1,0.5,0", "EmissiveFactor=8"}), 2);
  add("Material", 4, "maya", "",
      properties({"Maya|baseColor=1,0.5,0", "Maya|base=0.5", "Maya|specularRoughness=0.125", "Maya|metalness=1"}), 2);
  const Scene scene = loaded(write());
  EXPECT_FLOAT_EQ(materialNamed(scene, "phong").roughness, 0.5);
  EXPECT_EQ(materialNamed(scene, "phong").emissiveStrength, 8);
  EXPECT_EQ(materialNamed(scene, "maya").baseColor, (Color{0.5, 0.25, 0}));
  EXPECT_EQ(materialNamed(scene, "maya").roughness, 0.125);
  EXPECT_EQ(materialNamed(scene, "maya").metallic, 1);
}

TEST_F(Fbx, AnEmbeddedTextureOnTheSecondUvSet) {
  for (const auto& [name, uvs] : {std::pair{"map1", "0,0,0,0,0,0"}, {"detail", "0.25,1,0.25,1,0.25,1"}}) {
    layers += fmt::format("LayerElementUV: 0 {{\nName: \"{}\"\nMappingInformationType: \"ByVertice\"\n{}}}\n", name,
                          array("UV", uvs));
  }
  add("Material", 3, "m", "", "", 2);
  add("Texture", 4, "", "",
      properties({"UVSet=\"detail\"", "Scaling=2,3,1", "WrapModeV=1"}) + "RelativeFilename: \"C:\\gone.tga\"\n", 3,
      "DiffuseColor");
  // A TGA of one texel, in two pieces.
  add("Video", 7, "", "Clip",
      "RelativeFilename: \"C:\\gone.tga\"\nContent: ,\n\"AAACAAAAAAAAAAAA\",\n\"AQABABgAAwIB\"\n", 4);
  const Model model = readModelFile(write());
  const Texture& texture = model.materials.at(0).baseColorTexture;
  ASSERT_TRUE(texture.bitmap);
  EXPECT_EQ(texture.bitmap->rgba, (Bytes{1, 2, 3, 255}));
  EXPECT_EQ(texture.uvSet, 1);
  EXPECT_EQ(texture.wrapV, Texture::Wrap::Clamp);
  EXPECT_THAT(lookUp(texture, 1, 1), isAt(2, 3, 0));
  EXPECT_EQ(model.meshes.at(0).at(0).geometry->uv1.at(0), vec2(0.25, 0));
}

TEST_F(Fbx, OneWarningNamesAllThatIsLeftOut) {
  add("Geometry", 3, "", "NurbsSurface", "", 2);
  add("Material", 4, "m", "", "", 2);
  add("Texture", 7, "", "", "RelativeFilename: \"a.png\"\n", 4, "DisplacementColor");
  animate(4, "DiffuseColor", "d|X", "0,1");
  const Warnings warnings;
  readModelFile(write());
  EXPECT_THAT(warnings.lines,
              testing::ElementsAre(testing::AllOf(HasSubstr("NurbsSurface"), HasSubstr("DisplacementColor"),
                                                  HasSubstr("DiffuseColor"))));
}

TEST_F(Fbx, DamageIsNamedWithItsPlace) {
  const auto errorIn = [&](std::string_view text) {
    return errorOf([&] { readModelFile(folder.write("x.fbx", text)); });
  };
  corners = "0,1,-9";
  EXPECT_THAT(errorOf([&] { readModelFile(write()); }),
              HasSubstr("t.fbx: line 12: PolygonVertexIndex: 8 is not one of the mesh's 3 points"));
  EXPECT_THAT(errorIn("FBXHeaderExtension: {\nFBXVersion: 6100\n}"), HasSubstr("6100 is older than FBX 2011"));
  std::string nested;
  for (int i = 0; i < 1000; ++i) nested += "A: {\n";
  EXPECT_THAT(errorIn(nested), HasSubstr("nested more than 64 deep"));
  const Bytes binary = readFile(sourceFolder() / "tests/io/exports/scene.fbx");
  EXPECT_THAT(errorIn(asText(binary).substr(0, binary.size() / 2)),
              testing::ContainsRegex("x.fbx: byte [0-9]+: cut off"));
}

}  // namespace
}  // namespace kerare::test
