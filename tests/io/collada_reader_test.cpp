#include "core/error.hpp"
#include "kerare/picture.hpp"
#include "support/files.hpp"
#include "support/loaded.hpp"

namespace kerare::test {
namespace {

class Collada : public testing::Test {
 protected:
  static std::string source(const std::string& id, const std::string& numbers, int stride = 1) {
    const auto count = std::ranges::count(numbers, ' ') + 1;
    const char* names = stride == 3 ? R"(<param name="X"/><param name="Y"/><param name="Z"/>)" : R"(<param name="X"/>)";
    return fmt::format(R"(<source id="{0}"><float_array id="{0}-a" count="{1}">{2}</float_array><technique_common>
      <accessor source="#{0}-a" count="{3}" stride="{4}">{5}</accessor></technique_common></source>)",
                       id, count, numbers, count / stride, stride,
                       stride == 16 ? R"(<param type="float4x4"/>)" : names);
  }

  static std::string names(const std::string& id, const char* kind, const char* name) {
    return fmt::format(R"(<source id="{0}"><{1}_array id="{0}-a" count="1">{2}</{1}_array><technique_common>
      <accessor source="#{0}-a" count="1"><param type="{1}"/></accessor></technique_common></source>)",
                       id, kind, name);
  }

  static std::string triangle(const std::string& id, const std::string& points) {
    return fmt::format(R"(<library_geometries><geometry id="{0}"><mesh>{1}<vertices id="{0}-v">
      <input semantic="POSITION" source="#{0}-p"/></vertices><triangles count="1" material="m">
      <input semantic="VERTEX" source="#{0}-v" offset="0"/><p>0 1 2</p></triangles></mesh></geometry></library_geometries>)",
                       id, source(id + "-p", points, 3));
  }

  std::filesystem::path write(const std::string& libraries, const std::string& nodes) {
    return folder.write("t.dae", fmt::format(R"(<?xml version="1.0"?><COLLADA version="1.4.1">{}<library_visual_scenes>
      <visual_scene id="s">{}</visual_scene></library_visual_scenes><scene><instance_visual_scene url="#s"/></scene>
      </COLLADA>)",
                                             libraries, nodes));
  }

  Material materialOf(const std::string& profile) {
    const std::string libraries = plain + R"(<library_images><image id="i"><init_from>a%20b.png</init_from></image>
      </library_images><library_materials><material id="m"><instance_effect url="#e"/></material></library_materials>
      <library_effects><effect id="e"><profile_COMMON>)" +
                                  profile + "</profile_COMMON></effect></library_effects>";
    return materialNamed(loaded(write(libraries, R"(<node><instance_geometry url="#g"><bind_material><technique_common>
      <instance_material symbol="m" target="#m"/></technique_common></bind_material></instance_geometry></node>)")),
                         "m");
  }

  Scratch folder;
  std::string plain = triangle("g", "0 0 0 1 0 0 0 2 0");
};

TEST_F(Collada, MapCoordinatesKeepTheirCentimetres) {
  const std::string far = triangle("g", "0 300 5400000.01 0.02 300 5400000.01 0 300 5400000.06");
  const Bounds bounds =
      loaded(write(far, R"(<node><translate>500000.01 0 0</translate><instance_geometry url="#g"/></node>)")).bounds();
  EXPECT_THAT(bounds.low, isAt(500000.01, 300, 5400000.01));
  EXPECT_THAT(bounds.high, isAt(500000.03, 300, 5400000.06));
}

TEST_F(Collada, ASkinOverAMorph) {
  const std::string controllers =
      R"(<library_controllers><controller id="morph"><morph source="#g" method="NORMALIZED">)" +
      names("t", "IDREF", "tall") + source("w", "0.5") + R"(<targets><input semantic="MORPH_TARGET" source="#t"/>
      <input semantic="MORPH_WEIGHT" source="#w"/></targets></morph></controller><controller id="skin"><skin source="#morph">)" +
      names("j", "Name", "bone") + source("b", "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1", 16) + source("one", "1") +
      R"(<joints><input semantic="JOINT" source="#j"/><input semantic="INV_BIND_MATRIX" source="#b"/></joints>
      <vertex_weights count="3"><input semantic="JOINT" source="#j" offset="0"/>
      <input semantic="WEIGHT" source="#one" offset="1"/><vcount>1 1 1</vcount><v>0 0 0 0 0 0</v></vertex_weights>
      </skin></controller></library_controllers>)";
  const std::string libraries = plain + triangle("tall", "0 0 0 1 0 0 0 6 0") + controllers;
  const std::string nodes = R"(<node id="b1" sid="bone" type="JOINT"><translate>0 0 7</translate></node>
      <node><instance_controller url="#skin"/></node>)";
  EXPECT_THAT(loaded(write(libraries, nodes)).bounds().high, isAt(1, 4, 7));
  const std::string growth =
      "<library_animations><animation>" + source("in", "0 2") + source("out", "0 1") +
      R"xml(<sampler id="k"><input semantic="INPUT" source="#in"/><input semantic="OUTPUT" source="#out"/></sampler>
      <channel source="#k" target="w(0)"/></animation></library_animations>)xml";
  EXPECT_THAT(loaded(write(libraries + growth, nodes), 1.5).bounds().high, isAt(1, 5, 7));
}

TEST_F(Collada, LensesAndLampsAreInMetres) {
  const Warnings warnings;
  const Scene scene =
      loaded(write(R"(<asset><unit meter="0.1"/></asset>)" + plain + R"(<library_cameras><camera id="c">
      <optics><technique_common><perspective><yfov>30</yfov><znear>2</znear><zfar>50</zfar></perspective></technique_common>
      </optics></camera></library_cameras><library_lights><light id="l"><technique_common><point><color>2 1 0</color>
      <constant_attenuation>0</constant_attenuation><quadratic_attenuation>0.01</quadratic_attenuation></point>
      </technique_common></light><light id="a"><technique_common><ambient><color>1 1 1</color></ambient></technique_common>
      </light></library_lights>)",
                   R"(<node name="eye"><instance_camera url="#c"/></node><node><instance_geometry url="#g"/>
      <instance_light url="#a"/></node><node name="lamp"><instance_light url="#l"/></node>)"));
  EXPECT_NEAR(cameraNamed(scene, "eye").fov, 30, 1e-6);
  EXPECT_NEAR(cameraNamed(scene, "eye").far, 5, 1e-6);
  // It has its colour at 10 units, which is 1 m.
  EXPECT_NEAR(lightNamed(scene, "lamp").intensity, 2 * pi, 1e-4);
  EXPECT_THAT(warnings.lines, testing::ElementsAre(testing::EndsWith("t.dae: left out: ambient light")));
}

TEST_F(Collada, EmissionRoughnessAndMaps) {
  const Material phong = materialOf(R"(<technique sid="t"><phong><emission><color>4 2 0 1</color></emission>
      <shininess><float>30</float></shininess></phong></technique>)");
  EXPECT_FLOAT_EQ(phong.roughness, 0.5);
  EXPECT_EQ(phong.emissiveStrength, 4);
  EXPECT_EQ(phong.emissive, (Color{1, 0.5, 0}));

  Picture{1, 1, PixelFormat::Srgb8, {0, 0, 0, 255}}.save(folder / "a b.png");
  const Material lambert =
      materialOf(R"(<newparam sid="f"><surface type="2D"><init_from>i</init_from></surface></newparam>
      <newparam sid="p"><sampler2D><source>f</source><wrap_t>MIRROR</wrap_t></sampler2D></newparam><technique sid="t">
      <lambert><transparent><texture texture="p" texcoord="uv"><extra><technique profile="MAYA"><repeatU>3</repeatU>
      </technique></extra></texture></transparent></lambert></technique>)");
  EXPECT_EQ(lambert.roughness, 1);
  EXPECT_EQ(lambert.alphaMode, Material::AlphaMode::Mask);
  EXPECT_EQ(lambert.baseColorTexture.wrapV, Texture::Wrap::Mirror);
  EXPECT_THAT(lookUp(lambert.baseColorTexture, 1, 1), isAt(3, 1, 0));
}

}  // namespace
}  // namespace kerare::test
