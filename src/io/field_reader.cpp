#include "io/field_reader.hpp"

#include <cmath>

namespace kerare {
namespace {

/// Those of an array, or one alone; empty if the value is anything else.
std::vector<double> numbersIn(const toml::node& value) {
  if (value.is_number()) return {value.value_or<double>(NAN)};
  std::vector<double> numbers;
  if (!value.is_array()) return numbers;
  for (const toml::node& entry : *value.as_array()) {
    if (!entry.is_number()) return {};
    numbers.push_back(entry.value_or<double>(NAN));
  }
  return numbers;
}

std::vector<double> numbersInColors(const toml::array& colors) {
  std::vector<double> numbers;
  for (const toml::node& color : colors) {
    const std::vector<double> rgb = numbersIn(color);
    if (rgb.size() != 3) return {};
    numbers.insert(numbers.end(), rgb.begin(), rgb.end());
  }
  return numbers;
}

/// Empty if the value has another shape than the field.
std::vector<double> numbersFor(const FieldSpec& field, const toml::node& value) {
  using enum FieldType;
  if (field.type == ColorCurve && value.is_array() && value.as_array()->is_homogeneous(toml::node_type::array))
    return numbersInColors(*value.as_array());
  std::vector<double> numbers = numbersIn(value);
  if (field.type == Curve) return numbers;
  if (numbers.size() == 1 && field.type != Vector && field.type != Interval)
    numbers = std::vector(field.count, numbers[0]);
  if (numbers.size() != field.count || (field.count == 1 && value.is_array())) numbers.clear();
  return numbers;
}

}  // namespace

std::optional<FieldValue> readFieldValue(const TomlTable& table, const FieldSpec& field) {
  const toml::node* given = table.find(field.key);
  if (given == nullptr || field.namesFile()) return std::nullopt;
  FieldValue value;
  if (field.type == FieldType::Text) {
    table.read(field.key, value.text);
  } else if (field.type == FieldType::Flag) {
    bool on = false;
    table.read(field.key, on);
    value.numbers = {on ? 1.0 : 0.0};
  } else if (field.type == FieldType::Choice) {
    table.readChoice(field.key, value.numbers.emplace_back(), field.choices);
  } else {
    value.numbers = numbersFor(field, *given);
    if (value.numbers.empty()) table.refuse(field.key, "must be " + field.values());
  }
  const std::string problem = field.problemWith(value);
  if (problem.empty()) return value;
  const bool valuesSayAll = field.type == FieldType::Number || field.type == FieldType::Interval;
  table.refuse(field.key, valuesSayAll ? "must be " + field.values() : problem);
}

}  // namespace kerare
