#pragma once

#include <filesystem>
#include <map>

#include "io/toml_table.hpp"
#include "scene/fields.hpp"

namespace kerare {

/// Gives `key` the field's value, as a scene file spells it. The field must name no file.
void writeFieldValue(toml::table& table, const FieldSpec& field, const FieldValue& value);

/// The array of tables under `key`, which is made of a single table or of nothing if need be.
toml::array& tableList(toml::table& owner, std::string_view key);

/// The TOML of a scene file that is being written, and the files that it names.
class SceneTables {
 public:
  explicit SceneTables(std::filesystem::path folder) : folder_(std::move(folder)) {}

  [[nodiscard]] const toml::table& root() const { return root_; }
  /// Relative to the scene file. A `demo:` stays as it is.
  [[nodiscard]] std::string pathTo(const std::filesystem::path& file) const;
  void nameFile(std::shared_ptr<const void> asset, const std::filesystem::path& file);
  /// What `nameFile` has said. An error calls the asset `key`.
  [[nodiscard]] const std::string& fileOf(const std::shared_ptr<const void>& asset, std::string_view key) const;
  /// For one that is in no file.
  void name(std::shared_ptr<const void> asset, std::string name) { files_[std::move(asset)] = std::move(name); }

  /// Models, lights and the like add up, and of all else the later wins.
  void add(std::string_view key, toml::node&& part);
  /// The same for each part of a top table.
  void addAll(toml::table parts);
  /// Adds the content of a scene file, whose paths are relative to `folder`.
  void merge(toml::table file, const std::filesystem::path& folder);
  /// One of the `[[key]]`.
  toml::table& at(std::string_view key, std::size_t index);

  void write(toml::table& table, const FieldSpec& field, const FieldValue& value) const;

  /// Writes the fields in which `now` differs from `before`, or without that all that have a value.
  template <typename Owner>
  void writeFields(toml::table& table, const Owner& now, const Owner* before) const {
    for (const FieldRow<Owner>& field : fieldsOf<Owner>()) {
      const FieldValue value = field.get(now);
      if (before != nullptr ? value != field.get(*before) : !field.namesFile() || value.asset)
        write(table, field, value);
    }
  }
  /// Leaves out what has its default.
  template <typename Owner>
  [[nodiscard]] toml::table tableOf(const Owner& owner, const Owner& defaults = {}) const {
    toml::table table;
    writeFields(table, owner, &defaults);
    return table;
  }

 private:
  void movePaths(toml::table& table, const std::filesystem::path& from, bool hasCameras) const;

  std::filesystem::path folder_;
  std::map<std::shared_ptr<const void>, std::string> files_;
  toml::table root_;
};

}  // namespace kerare
