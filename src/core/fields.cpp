#include "core/fields.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/text.hpp"

namespace kerare {
namespace {

using Type = SettingInfo::Type;

double parseInRange(std::string_view text, Fields::Range range) {
  const auto number = parseNumber(text);
  if (!number || *number < range.low || *number > range.high) {
    failUsage("'{}' is not a number from {:g} to {:g}", text, range.low, range.high);
  }
  return *number;
}

bool parseFlag(std::string_view text) {
  const std::string word = lowerCase(text);
  if (word == "true" || word == "on" || word == "1") return true;
  if (word == "false" || word == "off" || word == "0") return false;
  failUsage("'{}' is neither true nor false", text);
}

}  // namespace

void Fields::flag(const char* key, bool& value, const char* help) {
  fields_.push_back({{.key = key, .type = Type::Flag, .help = help},
                     [&value](std::string_view text) { value = parseFlag(text); },
                     [&value] { return std::string(value ? "true" : "false"); }});
}

void Fields::integer(const char* key, uint& value, Range range, const char* help) {
  fields_.push_back({{key, Type::Integer, range.low, range.high, {}, range.unit, help},
                     [&value, range](std::string_view text) {
                       const double number = parseInRange(text, range);
                       if (number != std::floor(number)) failUsage("'{}' is not a whole number", text);
                       value = static_cast<uint>(number);
                     },
                     [&value] { return std::to_string(value); }});
}

void Fields::number(const char* key, float& value, Range range, const char* help) {
  fields_.push_back({{key, Type::Number, range.low, range.high, {}, range.unit, help},
                     [&value, range](std::string_view text) { value = static_cast<float>(parseInRange(text, range)); },
                     [&value] { return fmt::format("{}", value); }});
}

void Fields::color(const char* key, vec3& value, Range range, const char* help) {
  fields_.push_back({{key, Type::Color, range.low, range.high, {}, range.unit, help},
                     [&value, range](std::string_view text) {
                       auto parts = split(text, ',');
                       if (parts.size() == 1 && parseNumber(text)) parts.resize(3, text);
                       if (parts.size() != 3) failUsage("'{}' is not a colour, r,g,b", text);
                       value = dvec3{parseInRange(parts[0], range), parseInRange(parts[1], range),
                                     parseInRange(parts[2], range)};
                     },
                     [&value] { return fmt::format("{},{},{}", value.x, value.y, value.z); }});
}

void Fields::path(const char* key, const std::string& value, std::function<void(std::string)> assign,
                  const char* help) {
  fields_.push_back({{.key = key, .type = Type::Path, .help = help},
                     [assign = std::move(assign)](std::string_view text) { assign(std::string(text)); },
                     [&value] { return value; }});
}

void Fields::text(const char* key, std::string& value, const char* help) {
  fields_.push_back({{.key = key, .type = Type::Text, .help = help},
                     [&value](std::string_view text) { value = text; },
                     [&value] { return value; }});
}

void Fields::addChoice(const char* key, std::vector<std::string> names, std::function<void(std::size_t)> set,
                       std::function<std::size_t()> get, const char* help) {
  fields_.push_back({{.key = key, .type = Type::Choice, .choices = names, .help = help},
                     [names, set = std::move(set)](std::string_view text) {
                       const auto found = std::ranges::find(names, lowerCase(text));
                       if (found == names.end()) failUsage("'{}' is not one of {}", text, join(names, ", "));
                       set(static_cast<std::size_t>(found - names.begin()));
                     },
                     [names = std::move(names), get = std::move(get)] { return names[get()]; }});
}

void Fields::appendByTopic(std::vector<Fields> tables) {
  const auto known = std::ssize(fields_);
  for (Fields& table : tables) std::ranges::move(table.fields_, std::back_inserter(fields_));
  std::ranges::stable_sort(fields_.begin() + known, fields_.end(), {},
                           [](const Field& field) { return field.info.key.substr(0, field.info.key.find('.')); });
}

const Fields::Field& Fields::at(std::string_view key) const {
  std::vector<std::string> keys;
  for (const Field& field : fields_) {
    if (field.info.key == key) return field;
    keys.push_back(field.info.key);
  }
  failUsage("unknown setting '{}'; did you mean '{}'?", key, nearestWord(key, keys));
}

}  // namespace kerare
