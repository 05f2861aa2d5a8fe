// The public face of the tables of fields.

#include "core/error.hpp"
#include "core/text.hpp"
#include "kerare/fields.hpp"
#include "scene/fields.hpp"

namespace kerare {
namespace {

bool isMadeOfNumbers(const FieldSpec& field) { return !field.namesFile() && field.type != FieldType::Text; }

FieldInfo::Type publicTypeOf(FieldType type) {
  switch (type) {
    case FieldType::Flag: return FieldInfo::Type::Flag;
    case FieldType::Whole: return FieldInfo::Type::Integer;
    case FieldType::Number: return FieldInfo::Type::Number;
    case FieldType::Choice: return FieldInfo::Type::Choice;
    case FieldType::Color:
    case FieldType::ColorCurve: return FieldInfo::Type::Color;
    default: return FieldInfo::Type::Numbers;
  }
}

FieldInfo infoOf(const FieldSpec& field, FieldValue value) {
  return {field.key,  publicTypeOf(field.type), field.range.low, field.range.high, field.choices, field.unit,
          field.help, std::move(value.numbers)};
}

}  // namespace

template <typename Thing>
std::vector<FieldInfo> describeFields(const Thing& thing) {
  std::vector<FieldInfo> infos;
  for (const FieldRow<Thing>& field : fieldsOf<Thing>()) {
    if (isMadeOfNumbers(field)) infos.push_back(infoOf(field, field.get(thing)));
  }
  return infos;
}

template <typename Thing>
void setField(Thing& thing, std::string_view key, const std::vector<double>& value) {
  std::vector<std::string> others;
  for (const FieldRow<Thing>& field : fieldsOf<Thing>()) {
    if (!isMadeOfNumbers(field) || others.emplace_back(field.key) != key) continue;
    if (const std::string problem = field.problemWith({value}); !problem.empty()) failUsage("'{}' {}", key, problem);
    field.set(thing, {value});
    return;
  }
  failUsage("unknown field '{}'; did you mean '{}'?", key, nearestWord(key, others));
}

// NOLINTBEGIN(bugprone-macro-parentheses)
#define PUBLISH_FIELDS(Thing)                                              \
  template KERARE_API std::vector<FieldInfo> describeFields(const Thing&); \
  template KERARE_API void setField(Thing&, std::string_view, const std::vector<double>&)
// NOLINTEND(bugprone-macro-parentheses)

PUBLISH_FIELDS(Light);
PUBLISH_FIELDS(Light::Shaft);
PUBLISH_FIELDS(Material);
PUBLISH_FIELDS(Layer);
PUBLISH_FIELDS(Fog);
PUBLISH_FIELDS(ParticleEmitter);
PUBLISH_FIELDS(Decal);
PUBLISH_FIELDS(Wetness);
PUBLISH_FIELDS(Sky);
PUBLISH_FIELDS(Terrain);
PUBLISH_FIELDS(Vegetation);
PUBLISH_FIELDS(Water);
PUBLISH_FIELDS(WindField);
PUBLISH_FIELDS(WindSource);

}  // namespace kerare
