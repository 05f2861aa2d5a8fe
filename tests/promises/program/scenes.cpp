// The first release's functions that need no device. Frozen.

#include <cmath>
#include <kerare/kerare.hpp>
#include <utility>

#include "program.hpp"

namespace kerare::first_release {
namespace {

template <typename Work>
bool failsWith(Error::Kind kind, const Work& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.kind() == kind && *error.what() != 0;
  }
  return false;
}

void useFiles(const std::filesystem::path& parts) {
  require(loadBitmap(parts / "slide.png")->width > 0, "loadBitmap");
  require(failsWith(Error::Kind::Input, [&] { loadHeightMap(parts / "none.png"); }), "loadHeightMap");
  require(loadPanorama(parts / "sky.hdr")->width > 0, "loadPanorama");
  require(loadLightProfile(parts / "lamp.ies")->width > 0, "loadLightProfile");
  require(loadVectorField(parts / "draught.fga")->width > 0, "loadVectorField");
  require(loadPlant("demo:rock") && loadPlant(parts / "triangle.gltf", true), "loadPlant");
  require(failsWith(Error::Kind::Input, [&] { loadStrands(parts / "none.hair"); }), "loadStrands");
  require(failsWith(Error::Kind::Input, [&] { loadFont(parts / "none.ttf"); }), "loadFont");
  require(failsWith(Error::Kind::Output, [] { throw Error(Error::Kind::Output, "full"); }), "Error");
  require(setWarningHandler(setWarningHandler(WarningHandler())) == nullptr, "setWarningHandler");
}

void useSettings(const std::filesystem::path& stored) {
  Settings settings;
  settings = Settings("draft").applyLook("cinematic").set("samples", 3).set("tone.curve", "aces");
  require(Settings(settings).get("samples") == "3", "Settings");
  require(!Settings::describe().empty() && !Settings::presets().empty() && !Settings::looks().empty(), "its lists");

  Scene scene;
  const SceneFile file = loadSceneFile(scene, stored / "scene.toml");
  settings = file.settings();
  file.animate(settings, 1);
  require(loadSceneFile(scene, stored / "scene.toml", true).models.size() == file.models.size(), "loadSceneFile");
  const CameraPath path{{{0, {.fov = 20}}, {2, {.fov = 20}}}, CameraPath::Interpolation::Linear};
  require(std::abs(path.at(1).fov - 20) < 1e-6 && std::abs(fovOfLens(12) - 90) < 1e-6, "cameras");
}

void useModels(const std::filesystem::path& parts) {
  Scene scene;
  const NodeId model = scene.load(parts / "triangle.gltf");
  require(scene.clips().size() == 1 && scene.clips(model)[0].name == "slide", "clips");
  scene.play(model, {{.clip = "slide"}});
  scene.setTime(1);
  scene.setRecomputeNormals(model, true);
  require(scene.time() == 1 && scene.bounds().high.x == 3 && scene.bounds(model).high.x == 3, "time and bounds");
  require(scene.describe(model).parent == NodeId::None && scene.statistics().triangles == 1, "describe");
  require(!scene.findNode("nobody") && !scene.findNode("nobody", model), "findNode");
  require(scene.frame(1.5).fov == Camera().fov && scene.frame(1.5, 30).fov == 30, "frame");
  require(scene.cameras().empty() && makePlant(scene) && !demoNames().empty() && *version() != 0, "lists");
  Scene copy(scene);
  copy.load("demo:materials", {.transform = {.rotation = facing({1, 0, 0})}});
  require(copy.statistics().triangles > 1 && (copy = scene).statistics().triangles == 1, "copies");
}

void useNodes() {
  Scene scene;
  const NodeId group = scene.addGroup();
  scene.addGroup({}, group);
  const MaterialId wax = scene.addMaterial({.name = "wax", .scattering = Material::wax});
  const Mesh mesh(MeshData{.positions = {0, 0, 0, 1, 0, 0, 0, 1, 0}});
  const NodeId object = scene.addObject(mesh, wax);
  scene.addObject(mesh, wax, {}, group);
  scene.setTransform(object, {{0, 1, 0}});
  scene.setVisible(group, false);
  scene.setMoving(object, true);
  scene.setDecalLayers(object, 2);
  scene.setMaterial(wax, {.name = "wax", .scattering = Material::marble});
  require(scene.findMaterial("wax") == wax && scene.materials(object).at(0) == wax, "findMaterial");
  require(scene.material(wax).scattering != Material::skin, "material");
  scene.remove(scene.addMaterial({}));

  const NodeId lamp = scene.addLight({});
  scene.addLight({}, {}, group);
  scene.setLight(lamp, {.type = Light::Type::Spot});
  require(scene.light(lamp).type == Light::Type::Spot && scene.light(scene.addSun({0, 1, 0}, 5)).intensity == 5,
          "lights");
  scene.setEnvironment(Environment::studio());
  require(scene.environment() != Environment::none(), "environment");
  scene.setProbes({});

  const NodeId effect = scene.addEffect(Fog::preset("mist"));
  scene.addEffect(ParticleEmitter::preset("smoke"), {}, group);
  scene.addEffect(Decal::preset("poster"));
  scene.addEffect(Decal::preset("crack", 3));
  scene.addEffect(Wetness::preset("rain"));
  scene.setEffect(effect, Fog{.density = 1});
  require(std::get<Fog>(scene.effect(effect).value()).density == 1, "effects");

  const Hair fur{.strands = scene.growStrands(object, {.count = 10})};
  const NodeId hair = scene.addHair(fur);
  scene.setHair(scene.addHair(fur, {}, group), fur);
  require(scene.hair(hair) == fur, "hair");
  scene.setCloth(object, {});
  scene.addCollider({});
  scene.addCollider({}, {}, group);

  const NodeId ui = scene.addUi({});
  scene.addUi({}, {}, group);
  scene.setUi(ui, {.widgets = {Widget::subtitle("Hello", 0, 1), {.size = Widget::Pair{1, 1}}}});
  require(scene.ui(ui).widgets.size() == 2, "ui");

  const Bounds box{{0, 0, 0}, {1, 1, 1}};
  scene.addRoom(box, scene.addRoom(box));
  scene.addPortal(box, scene.addPortal(box));
  scene.setOutdoors({.terrain = Terrain{.heightMap = noiseHeightMap(9, 2)}, .waters = {Water::pool({}, {1, 1, 1})}});
  require(scene.outdoors().terrain->heightMap->width == noiseHeightMap(9, 2, 1)->width, "outdoors");

  scene.remove(group);
  require(failsWith(Error::Kind::Usage, [&] { scene.remove(group); }), "remove");
}

}  // namespace

void useScenes(const std::filesystem::path& stored) {
  useFiles(stored / "parts");
  useSettings(stored);
  useModels(stored / "parts");
  useNodes();
}

}  // namespace kerare::first_release
