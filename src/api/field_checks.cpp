#include "api/field_checks.hpp"

#include "api/checks.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace kerare {

void checkFieldValue(std::string_view owner, const FieldSpec& field, const FieldValue& value) {
  if (const std::string problem = field.problemWith(value); !problem.empty())
    failUsage("{}: '{}' {}", owner, field.key, problem);
  if (!value.asset && value.text.empty()) return;
  within(fmt::format("{}: '{}'", owner, field.key), [&] {
    if (field.type == FieldType::Text) codePointsOf(value.text);
    if (field.type == FieldType::Bitmap) check(std::static_pointer_cast<const Bitmap>(value.asset));
  });
}

}  // namespace kerare
