// Makes docs/fields.md from the tables of fields.

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cstdlib>

#include "io/scene_tables.hpp"
#include "io/toml_printer.hpp"
#include "platform/files.hpp"
#include "support/files.hpp"

namespace kerare::test {
namespace {

constexpr const char* fieldsPageHead = R"(# Fields

The keys of the things in a [scene file](scene-file.md). In C++ each is the member of the same name in camel case, and
takes the same range; of those marked †, it takes any number, which is limited when drawn. The keys that place a thing
or choose its preset are on its own page. This page is [made from the library's tables](adding-a-field.md).
)";

std::string defaultOf(const FieldSpec& field, const FieldValue& value) {
  if (field.namesFile()) return "";
  toml::table table;
  writeFieldValue(table, field, value);
  return "`" + printTomlValue(*table.get(field.key)) + "`";
}

template <typename Owner>
std::string sectionOn(const char* title, const char* intro) {
  std::string text = fmt::format(
      "\n## {}\n\n{}\n\n| Key | Default | Values | Unit | Meaning |\n| --- | --- | --- | --- | --- |\n", title, intro);
  for (const FieldRow<Owner>& field : fieldsOf<Owner>()) {
    text += fmt::format("| `{}` | {} | {}{} | {} | {} |\n", field.key, defaultOf(field, field.get(Owner())),
                        field.values(), field.traits.clamped ? " †" : "", field.unit, field.help);
  }
  return text;
}

std::vector<std::string> fieldSections() {
  return {
      sectionOn<Light>("Light", "[`[[light]]`](scene-file.md#light)"),
      sectionOn<Light::Shaft>("Shaft", "[A light's `shaft`](atmosphere.md#a-lights-shaft)"),
      sectionOn<FlareElement>("Flare element",
                              "[A `flare_element`](camera.md#flares-of-your-own) of a light or a sky."),
      sectionOn<Environment>("Environment", "[`[environment]`](scene-file.md#environment)"),
      sectionOn<Material>("Material",
                          "[`[[model.material]]`](characters.md#modelmaterial), where what is not given stays as the "
                          "model has it. The defaults are those of C++."),
      sectionOn<Layer>("Layer", "[`[[model.material.layer]]` and `[[terrain.layer]]`](outdoors.md#layers)"),
      sectionOn<Fog>("Fog", "[`[[fog]]`](atmosphere.md#fog)"),
      sectionOn<ParticleEmitter>("Particles",
                                 "[`[[particles]]`](atmosphere.md#particles), which in C++ is `ParticleEmitter`."),
      sectionOn<ParticleEmitter::Burst>("Burst", "Each of an emitter's `bursts`."),
      sectionOn<Decal>("Decal", "[`[[decal]]`](atmosphere.md#decal)"),
      sectionOn<Wetness>("Wetness", "[`[wetness]`](atmosphere.md#wetness)"),
      sectionOn<Outdoors>("Wind", "It stands beside `version`, and in C++ in [`Outdoors`](outdoors.md)."),
      sectionOn<WindField>("Wind field", "[`[wind_field]`](wind.md)"),
      sectionOn<WindSource>("Wind source", "[`[[wind_field.source]]`](wind.md#sources)"),
      sectionOn<Sky>("Sky", "[`[sky]`](sky.md)"),
      sectionOn<Terrain>("Terrain", "[`[terrain]`](outdoors.md#terrain). In C++, `file` is `heightMap`."),
      sectionOn<Vegetation>("Vegetation", "[`[[vegetation]]`](outdoors.md#vegetation). In C++, `file` is `plant`."),
      sectionOn<Water>("Water", "[`[[water]]`](outdoors.md#water). The defaults are an ocean's."),
      sectionOn<Hair>("Hair", "[`[[model.hair]]`](characters.md#modelhair). In C++, `file` is `strands`."),
      sectionOn<Growth>("Growth", "These go in a `[[model.hair]]` that has no `file`."),
      sectionOn<Cloth>("Cloth", "[`[[model.cloth]]`](characters.md#modelcloth)"),
      sectionOn<Air>("Air", "These go in `[[model.hair]]` and `[[model.cloth]]`."),
      sectionOn<Collider>("Collider", "[`[[model.collider]]`](characters.md#modelcollider)"),
      sectionOn<UiLayer>("UI layer", "[`[[ui]]`](ui.md#ui)"),
      sectionOn<Widget>("Widget", "[`[[ui.widget]]`](ui.md#uiwidget). Lengths are in the units of its layer."),
      sectionOn<Widget::Sprite>("Sprite", "A widget's `sprite`."),
      sectionOn<Widget::Text>("Text", "A widget's `text`."),
      sectionOn<Widget::Mask>("Mask", "A widget's `mask`."),
      sectionOn<Widget::Echo>("Echo", "A widget's `echo`."),
      sectionOn<TextureCamera>("Texture camera", "[`[[texture_camera]]`](views.md#texture-cameras)"),
      sectionOn<Mirror>("Mirror", "[`[[mirror]]`](views.md#mirrors)"),
      sectionOn<VideoPlayback>("Video", "[`[[video]]`](views.md#video), which in C++ is `VideoPlayback`."),
      sectionOn<Section>("Section", "[`[[section]]`](architects.md#sections)"),
  };
}

TEST(FieldsPage, IsThatOfThisBuild) {
  const std::vector<std::string> sections = fieldSections();
  std::size_t tables = 0;
  forEachFieldTable([&](const auto&) { ++tables; });
  EXPECT_EQ(sections.size(), tables) << "a table has no section";

  std::string page = fieldsPageHead;
  for (const std::string& section : sections) page += section;
  const auto path = sourceFolder() / "docs/fields.md";
  if (std::getenv("KERARE_REWRITE_DOCS") != nullptr) writeFile(path, asBytes(page));
  EXPECT_TRUE(asText(readFile(path)) == page) << "docs/fields.md is stale; run this test with KERARE_REWRITE_DOCS=1";
}

}  // namespace
}  // namespace kerare::test
