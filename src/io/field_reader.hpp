#pragma once

// Reads the keys of a scene file's table by a table of fields.

#include "io/toml_table.hpp"
#include "scene/fields.hpp"

namespace kerare {

/// Nothing if the key is absent, or names a file. A value of another shape or out of range is an error.
std::optional<FieldValue> readFieldValue(const TomlTable& table, const FieldSpec& field);

template <typename Owner>
void readField(const TomlTable& table, const FieldRow<Owner>& field, Owner& owner) {
  if (std::optional<FieldValue> value = readFieldValue(table, field)) field.set(owner, std::move(*value));
}

/// What the table leaves out stays as it is in `owner`.
template <typename Owner>
Owner readFields(const TomlTable& table, Owner owner = {}) {
  for (const FieldRow<Owner>& field : fieldsOf<Owner>()) readField(table, field, owner);
  return owner;
}

template <typename... Owners>
std::vector<std::string> keysOf(const std::vector<std::string>& others = {}) {
  std::vector<std::string> keys;
  const auto add = [&](const auto& fields) {
    for (const FieldSpec& field : fields) keys.emplace_back(field.key);
  };
  (add(fieldsOf<Owners>()), ...);
  keys.insert(keys.end(), others.begin(), others.end());
  return keys;
}

}  // namespace kerare
