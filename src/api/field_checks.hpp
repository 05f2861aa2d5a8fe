#pragma once

#include "scene/fields.hpp"

namespace kerare {

/// Refuses a value that the field does not take, with an error that starts with `owner` and the key.
void checkFieldValue(std::string_view owner, const FieldSpec& field, const FieldValue& value);

template <typename Owner>
void checkFields(std::string_view name, const Owner& owner) {
  for (const FieldRow<Owner>& field : fieldsOf<Owner>()) {
    if (!field.traits.clamped && field.type != FieldType::Asset) checkFieldValue(name, field, field.get(owner));
  }
}

}  // namespace kerare
