#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/math.hpp"
#include "kerare/settings.hpp"

namespace kerare {

/// A table of named, typed fields over the members of a struct. A setting is declared here once, and parsing,
/// checking, printing and the manual all follow from that.
class Fields {
 public:
  struct Range {
    double low, high;
    const char* unit = "";
  };

  struct Field {
    SettingInfo info;
    std::function<void(std::string_view)> parse;
    std::function<std::string()> print;
  };

  void flag(const char* key, bool& value, const char* help);
  void integer(const char* key, uint& value, Range range, const char* help);
  void number(const char* key, float& value, Range range, const char* help);
  void color(const char* key, vec3& value, Range range, const char* help);
  /// `assign` may throw, and is given an empty path for none.
  void path(const char* key, const std::string& value, std::function<void(std::string)> assign, const char* help);
  /// A name that only some file can tell to be right.
  void text(const char* key, std::string& value, const char* help);

  /// `names` are in the order of the enumerators.
  template <typename Enum>
  void choice(const char* key, Enum& value, std::vector<std::string> names, const char* help) {
    addChoice(
        key, std::move(names), [&value](std::size_t index) { value = static_cast<Enum>(index); },
        [&value] { return static_cast<std::size_t>(value); }, help);
  }

  /// Takes their fields, sorted by the first word of their keys and otherwise in order.
  void appendByTopic(std::vector<Fields> tables);

  /// An unknown key is an error that names the nearest known one.
  [[nodiscard]] const Field& at(std::string_view key) const;
  [[nodiscard]] const std::vector<Field>& all() const { return fields_; }

 private:
  void addChoice(const char* key, std::vector<std::string> names, std::function<void(std::size_t)> set,
                 std::function<std::size_t()> get, const char* help);

  std::vector<Field> fields_;
};

}  // namespace kerare
