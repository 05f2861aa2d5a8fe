#pragma once

// The parser is compiled once, in toml_library.cpp.
#define TOML_HEADER_ONLY 0
#include <toml++/toml.h>

#include <optional>
#include <string>
#include <vector>

#include "kerare/math.hpp"
#include "platform/files.hpp"

namespace kerare {

/// Errors give the line.
toml::table parseToml(ByteSpan bytes);

[[noreturn]] void failAtToml(const toml::node& place, const std::string& cause);

/// A TOML table whose keys are known. Each `read` leaves its target alone if the key is absent, and says whether it was
/// there. Errors give the line and the key.
class TomlTable {
 public:
  static constexpr double largest = 1e15;

  /// A key that is not among `keys` is an error that names the nearest one.
  TomlTable(const toml::table& table, const std::vector<std::string>& keys);

  [[nodiscard]] const toml::node* find(const char* key) const { return table_->get(key); }
  /// That of the key, or of the table if it lacks it.
  [[nodiscard]] unsigned line(const char* key = "") const;
  [[noreturn]] void refuse(const char* key, const std::string& cause) const;
  void require(const char* key) const;
  /// Allows one of the keys at most.
  void exclude(std::initializer_list<const char*> keys) const;

  bool read(const char* key, bool& value) const;
  bool read(const char* key, std::string& value) const;
  bool read(const char* key, double& value, double low = -largest, double high = largest) const;
  bool read(const char* key, float& value, double low = 0, double high = largest) const;
  bool read(const char* key, Vec3& value) const;
  bool read(const char* key, Color& value) const;
  template <typename Whole>
  bool readWhole(const char* key, Whole& value, double low, double high) const {
    double number = 0;
    if (!read(key, number, low, high)) return false;
    if (!find(key)->is_integer()) refuse(key, "must be a whole number");
    value = static_cast<Whole>(number);
    return true;
  }
  /// A string, or an index that becomes one.
  bool readNameOrIndex(const char* key, std::string& value) const;

  /// `names` are in the order of the enumerators.
  template <typename Enum>
  void readChoice(const char* key, Enum& value, const std::vector<std::string>& names) const {
    if (find(key) != nullptr) value = static_cast<Enum>(choose(key, names));
  }

  /// The finite numbers of an array, or one alone; empty if the value is anything else.
  [[nodiscard]] std::vector<double> numbers(const char* key) const;
  /// `[key]`
  [[nodiscard]] const toml::table* table(const char* key) const;
  /// Each `[[key]]`, or the one `[key]`.
  [[nodiscard]] std::vector<TomlTable> tables(const char* key, const std::vector<std::string>& keys) const;

 private:
  [[nodiscard]] std::size_t choose(const char* key, const std::vector<std::string>& names) const;

  const toml::table* table_;
};

}  // namespace kerare
