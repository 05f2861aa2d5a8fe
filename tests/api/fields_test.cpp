#include "kerare/fields.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <random>

#include "io/scene_tables.hpp"
#include "io/toml_printer.hpp"
#include "kerare/scene_file_writer.hpp"
#include "support/files.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;

std::filesystem::path frozenPart(const char* name) { return sourceFolder() / "tests/api/version-1/parts" / name; }

/// Writes random things, and reads them again.
class RoundTrip : public testing::TestWithParam<unsigned> {
 protected:
  RoundTrip() { writer.nameFile(bitmap, frozenPart("slide.png")); }

  /// At an end of the range, or anywhere in it at any magnitude.
  double anyNumberFor(const FieldSpec& field) {
    const auto [low, high] = field.range;
    const double size = std::pow(10.0, std::uniform_real_distribution(-3.0, 0.0)(random));
    const double inside = std::lerp(std::max(low, -1e20), std::min(high, 1e20), size);
    const double number = std::array{low, high, inside, inside, std::clamp(100 * size, low, high)}[random() % 5];
    const bool whole =
        field.type == FieldType::Flag || field.type == FieldType::Whole || field.type == FieldType::Choice;
    return whole ? std::round(number) : number;
  }

  template <typename Thing>
  Thing any(Thing thing = {}) {
    for (const FieldRow<Thing>& field : fieldsOf<Thing>()) {
      if (field.type == FieldType::Asset) continue;
      FieldValue value{.asset = random() % 2 == 0 ? bitmap : nullptr};
      const bool curve = field.type == FieldType::Curve || field.type == FieldType::ColorCurve;
      value.numbers.resize(field.count * (curve ? 1 + random() % 16 : 1));
      for (double& number : value.numbers) number = anyNumberFor(field);
      if (field.type == FieldType::Interval || field.type == FieldType::Span) std::ranges::sort(value.numbers);
      field.set(thing, value);
    }
    return thing;
  }

  Scene read() {
    Scene scene;
    loadSceneFile(scene, folder.write("a.toml", writer.text()));
    return scene;
  }

  template <typename Thing>
  static void expectSame(const Thing& read, const Thing& written) {
    for (const FieldRow<Thing>& field : fieldsOf<Thing>()) {
      EXPECT_EQ(field.get(read).numbers, field.get(written).numbers) << field.key;
      EXPECT_EQ(field.get(read).asset != nullptr, field.get(written).asset != nullptr) << field.key;
    }
  }

  template <typename Kind>
  Kind throughAFile(const Kind& effect) {
    writer.addEffect(effect);
    const Scene scene = read();
    const Kind back = std::get<Kind>(*scene.effect(scene.describe(NodeId::None).children.back()));
    expectSame(back, effect);
    return back;
  }

  const Scratch folder;
  const std::shared_ptr<const Bitmap> bitmap = loadBitmap(frozenPart("slide.png"));
  SceneFileWriter writer{folder.path()};
  std::mt19937 random{GetParam()};
};

INSTANTIATE_TEST_SUITE_P(Seeds, RoundTrip, testing::Range(0U, 20U));

TEST_P(RoundTrip, KeepsALight) {
  auto light = any<Light>();
  if (light.type == Light::Type::Capsule) light.radius = std::max(light.radius, 1.0F);
  if (light.type != Light::Type::Spot && light.type != Light::Type::Sun) light.projection = nullptr;
  if (light.type == Light::Type::Spot || light.type == Light::Type::Point) light.shaft = any<Light::Shaft>();
  writer.addLight(light, {.translation = {1, 2, 3}});
  const Scene scene = read();
  const NodeId node = scene.describe(NodeId::None).children.at(0);
  Light back = scene.light(node);
  if (back.projection) back.projection = bitmap;
  EXPECT_EQ(back, light);
  EXPECT_EQ(scene.bounds(node).low, (Vec3{1, 2, 3}));
}

TEST_P(RoundTrip, KeepsAMaterial) {
  Scene model;
  const Material before = model.material(model.materials(model.load(frozenPart("triangle.gltf"))).at(0));
  Material after = any(before);
  after.layers = {any<Layer>(), any<Layer>()};
  writer.addModel(frozenPart("triangle.gltf"));
  writer.changeMaterial(0, before, after);
  const Scene scene = read();
  const Material back = scene.material(scene.materials(scene.describe(NodeId::None).children.at(0)).at(0));
  expectSame(back, after);
  EXPECT_EQ(back.anisotropyRotation, after.anisotropyRotation);
  ASSERT_EQ(back.layers.size(), 2U);
  for (std::size_t i = 0; i < 2; ++i) expectSame(back.layers[i], after.layers[i]);
}

TEST_P(RoundTrip, KeepsEffects) {
  throughAFile(any<Fog>());

  auto emitter = any<ParticleEmitter>();
  if (emitter.stop < emitter.start) std::swap(emitter.start, emitter.stop);
  if (emitter.form == ParticleEmitter::Form::Mesh) emitter.late = false, emitter.blend = ParticleEmitter::Blend::Alpha;
  const bool isHaze = emitter.blend == ParticleEmitter::Blend::Haze;
  if (!isHaze) emitter.flowTexture = nullptr;
  if (isHaze || emitter.form == ParticleEmitter::Form::Mesh)
    emitter.motionTexture = emitter.normalTexture = emitter.rightTopBackTexture = nullptr;
  emitter.leftBottomFrontTexture = emitter.rightTopBackTexture;
  if (emitter.rightTopBackTexture) emitter.normalTexture = nullptr;
  if (emitter.form != ParticleEmitter::Form::Ribbon) emitter.bursts = {any<ParticleEmitter::Burst>()};
  const ParticleEmitter back = throughAFile(emitter);
  ASSERT_EQ(back.bursts.size(), emitter.bursts.size());
  if (!back.bursts.empty()) expectSame(back.bursts[0], emitter.bursts[0]);

  auto decal = any<Decal>();
  if (decal.fadeEnd < decal.fadeStart) std::swap(decal.fadeStart, decal.fadeEnd);
  throughAFile(decal);
  throughAFile(any<Wetness>());
}

TEST_P(RoundTrip, KeepsTheWindField) {
  auto field = any<WindField>();
  field.sources = {any<WindSource>(), any<WindSource>()};
  for (WindSource& source : field.sources) {
    if (source.stop < source.start) std::swap(source.start, source.stop);
  }
  writer.addOutdoors({.windField = field});
  EXPECT_EQ(read().outdoors().windField, field);
}

TEST_P(RoundTrip, KeepsTheOutdoors) {
  static const auto plant = loadPlant("demo:rock");
  writer.nameFile(plant, "demo:rock");
  Outdoors outdoors = any(Outdoors{any<Terrain>(), {any(Vegetation{plant})}, {any<Water>(), Water()}});
  outdoors.terrain->material.layers = {any<Layer>()};
  Vegetation& vegetation = outdoors.vegetation[0];
  vegetation.distance = std::clamp(vegetation.distance, 0.1F, 5.0F);
  Water& water = outdoors.waters[0];
  water.waveHeight = std::min(water.waveHeight, water.waveLength / 8);
  if (std::min({water.size.x, water.size.y, water.size.z}) == 0) water.size = {};
  const Environment environment = any(Environment{.sky = any<Sky>()});
  writer.addOutdoors(outdoors);
  writer.setEnvironment(environment);

  const Warnings nothingGrows;
  const Scene scene = read();
  const Outdoors back = scene.outdoors();
  EXPECT_EQ(scene.environment(), environment);
  EXPECT_EQ(back.wind, outdoors.wind);
  EXPECT_EQ(back.waters, outdoors.waters);
  expectSame(back.terrain.value(), *outdoors.terrain);
  expectSame(back.terrain->material.layers.at(0), outdoors.terrain->material.layers[0]);
  expectSame(back.vegetation.at(0), vegetation);
}

/// Values that lie just beyond each end of the field's range, and one that is no number.
std::vector<double> numbersBeyond(const FieldSpec& field) {
  if (field.namesFile() || field.type == FieldType::Text || field.type == FieldType::Flag ||
      field.type == FieldType::Choice)
    return {};
  const bool whole = field.type == FieldType::Whole;
  const auto step = [&](double end) { return whole ? 1 : std::max(std::abs(end) * 1e-3, 1e-20); };
  std::vector<double> numbers;
  if (!whole) numbers.push_back(NAN);
  for (const double number : {field.range.low - step(field.range.low), field.range.high + step(field.range.high)}) {
    if (std::isfinite(number)) numbers.push_back(number);
  }
  return numbers;
}

/// `head` is the scene file up to the table that holds a `Thing`, and `add` gives one to the API.
template <typename Thing>
void expectRangesHold(const std::string& head, const std::function<void(Scene&, const Thing&)>& add,
                      const Thing& valid = {}) {
  const Scratch folder;
  for (const FieldRow<Thing>& field : fieldsOf<Thing>()) {
    for (const double number : numbersBeyond(field)) {
      SCOPED_TRACE(fmt::format("{}: {} = {}", head, field.key, number));
      const FieldValue value{std::vector(field.count, number)};
      const std::string cause = fmt::format("'{}' must be ", field.key);
      FieldSpec wide = field;
      wide.single = false;
      toml::table table;
      writeFieldValue(table, wide, value);
      const std::string text = "version = 1\n" + head + "\n" + printToml(table);
      Scene scene;
      EXPECT_THAT(errorOf([&] { loadSceneFile(scene, folder.write("bad.toml", text)); }),
                  HasSubstr(fmt::format("bad.toml: line {}: {}", std::ranges::count(text, '\n'), cause)));

      // No unsigned member can hold these.
      if (field.type == FieldType::Whole && (number == -1 || number > ranges::word.high)) continue;
      Thing thing = valid;
      field.set(thing, value);
      EXPECT_THAT(errorOf([&] { add(scene, thing); }), HasSubstr(field.traits.clamped ? "no error" : cause));
    }
  }
}

TEST(FieldRanges, HoldForLightsAndEffects) {
  const auto addEffect = [](Scene& scene, const auto& effect) { scene.addEffect(effect); };
  expectRangesHold<Light>("[[light]]", [](Scene& s, auto& light) { s.addLight(light); });
  expectRangesHold<Light::Shaft>("[light.shaft]", [](Scene& s, auto& shaft) { s.addLight({.shaft = shaft}); });
  expectRangesHold<Environment>("[environment]", &Scene::setEnvironment);
  expectRangesHold<Fog>("[fog]", addEffect);
  expectRangesHold<ParticleEmitter>("[particles]", addEffect);
  expectRangesHold<ParticleEmitter::Burst>(
      "[particles.bursts]", [](Scene& s, auto& burst) { s.addEffect(ParticleEmitter{.bursts = {burst}}); });
  expectRangesHold<Decal>("[decal]", addEffect);
  expectRangesHold<Wetness>("[wetness]", addEffect);
}

TEST(FieldRanges, HoldForWhatIsInAModel) {
  const std::string model = "[model]\nfile = 'unread.glb'\n";
  const auto strands = std::make_shared<const Strands>(Strands{{0, 0, 0, 0, 1, 0}, {2}});
  expectRangesHold<Material>(model + "[model.material]", &Scene::addMaterial);
  expectRangesHold<Layer>(model + "[model.material.layer]",
                          [](Scene& s, auto& layer) { s.addMaterial({.layers = {layer}}); });
  expectRangesHold<Hair>(model + "[model.hair]", [](Scene& s, auto& hair) { s.addHair(hair); }, {strands});
  expectRangesHold<Growth>(model + "[model.hair]",
                           [](Scene& s, auto& growth) { std::ignore = s.growStrands(s.addGroup(), growth); });
  expectRangesHold<Cloth>(model + "[model.cloth]", [](Scene& s, auto& cloth) { s.setCloth(s.addGroup(), cloth); });
  expectRangesHold<Air>(model + "[model.cloth]", [](Scene& s, auto& air) { s.setCloth(s.addGroup(), {.air = air}); });
  expectRangesHold<Collider>(model + "[model.collider]", [](Scene& s, auto& collider) { s.addCollider(collider); });
}

TEST(FieldRanges, HoldOutdoors) {
  expectRangesHold<Sky>("[sky]", [](Scene& s, auto& sky) { s.setEnvironment({.sky = sky}); });
  expectRangesHold<Outdoors>("", &Scene::setOutdoors);
  expectRangesHold<Terrain>("[terrain]", [](Scene& s, auto& terrain) { s.setOutdoors({terrain}); });
  expectRangesHold<WindField>("[wind_field]", [](Scene& s, auto& field) { s.setOutdoors({.windField = field}); });
  expectRangesHold<WindSource>("[wind_field.source]", [](Scene& s, auto& source) {
    s.setOutdoors({.windField = WindField{.sources = {source}}});
  });
  expectRangesHold<Water>("[water]", [](Scene& s, auto& water) { s.setOutdoors({.waters = {water}}); });
  expectRangesHold<Vegetation>("[vegetation]\nfile = 'demo:rock'",
                               [](Scene& s, auto& plants) { s.setOutdoors({Terrain(), {plants}}); },
                               {loadPlant("demo:rock")});
}

TEST(FieldRanges, HoldForWidgets) {
  const auto add = [](Scene& scene, const Widget& widget) { scene.addUi({.widgets = {widget}}); };
  expectRangesHold<UiLayer>("[ui]", [](Scene& s, auto& layer) { s.addUi(layer); });
  expectRangesHold<Widget>("[ui.widget]", add);
  expectRangesHold<Widget::Sprite>("[ui.widget.sprite]", [&](Scene& s, auto& part) { add(s, {.sprite = part}); });
  expectRangesHold<Widget::Text>("[ui.widget.text]", [&](Scene& s, auto& part) { add(s, {.text = part}); });
  expectRangesHold<Widget::Mask>("[ui.widget.mask]", [&](Scene& s, auto& part) { add(s, {.mask = part}); });
  expectRangesHold<Widget::Echo>("[ui.widget.echo]", [&](Scene& s, auto& part) { add(s, {.echo = part}); });
}

TEST(FieldRanges, ASunMayFillHalfTheSky) {
  const Scratch folder;
  Scene scene;
  loadSceneFile(scene, folder.write("a.toml", "version = 1\nlight = { type = 'sun', angular_size = 180 }"));
  EXPECT_EQ(scene.light(scene.describe(NodeId::None).children.at(0)).angularSize, 180);
}

TEST(FieldTables, NameEachMemberByItsOwnKey) {
  const Scratch folder;
  Scene scene;
  loadSceneFile(scene, folder.write("a.toml", R"(version = 1
[model]
file = "demo:materials"
material = { name = "floor", anisotropy_rotation = 90, attenuation_distance = 2, clearcoat_normal_scale = -3 })"));
  const Material floor = scene.material(scene.findMaterial("floor").value());
  EXPECT_FLOAT_EQ(floor.anisotropyRotation, std::numbers::pi_v<float> / 2);
  EXPECT_EQ(floor.attenuationDistance, 2);
  EXPECT_EQ(floor.clearcoatNormalScale, -3);
}

TEST(FieldTables, ABakedFieldCountsOnlyAwayFromItsDefault) {
  const FieldTable<Light> table{{&Light::flare, "flare", ranges::amount, "", "", {.baked = true}},
                                {&Light::width, "width", ranges::amount, "", "", {.baked = true}},
                                {&Light::range, "range", ranges::amount, "", ""}};
  EXPECT_THAT(bakedChanges(table, Light{.range = 5}), testing::IsEmpty());
  EXPECT_NE(bakedChanges(table, Light{.flare = 2}), bakedChanges(table, Light{.flare = 3}));
  EXPECT_NE(bakedChanges(table, Light{.flare = 2}), bakedChanges(table, Light{.width = 2}));
}

TEST(FieldsByName, AreListedAndSet) {
  Light light;
  setField(light, "type", {2});
  setField(light, "color", {1, 0.5, 0});
  setField(light, "casts_shadows", {0});
  EXPECT_EQ(light, (Light{.type = Light::Type::Sun, .color = {1, 0.5, 0}, .castsShadows = false}));
  const FieldInfo type = describeFields(light).at(0);
  EXPECT_EQ(type.choices.at(static_cast<std::size_t>(type.value.at(0))), "sun");
  EXPECT_EQ(errorOf([&] { setField(light, "colour", {1}); }), "unknown field 'colour'; did you mean 'color'?");
  EXPECT_EQ(errorOf([&] { setField(light, "color", {1}); }), "'color' takes 3 numbers, and has 1");
  EXPECT_EQ(errorOf([&] { setField(light, "type", {0.5}); }), "'type' is none of its choices");
  EXPECT_EQ(errorOf([&] { setField(light, "angular_size", {181}); }),
            "'angular_size' must be from 0 to 180, and is 181");
}

}  // namespace
}  // namespace kerare::test
