#include "io/scene_tables.hpp"

#include <set>
#include <span>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/scene_file_views.hpp"
#include "platform/paths.hpp"

namespace kerare {
namespace {

/// The double of the fewest digits that gives this float.
double shortestFor(double number) {
  return parseNumber(fmt::format("{}", static_cast<float>(number))).value_or(number);
}

toml::array arrayOfNumbers(std::span<const double> numbers, bool single) {
  toml::array array;
  for (const double number : numbers) array.push_back(single ? shortestFor(number) : number);
  return array;
}

bool keyNamesFile(std::string_view key) {
  static const std::set<std::string_view> keys = [] {
    std::set<std::string_view> found;
    forEachFieldTable([&](const auto& table) {
      for (const FieldSpec& field : table) {
        if (field.namesFile()) found.insert(field.key);
      }
    });
    return found;
  }();
  return keys.contains(key);
}

}  // namespace

void writeFieldValue(toml::table& table, const FieldSpec& field, const FieldValue& value) {
  const std::span<const double> numbers = value.numbers;
  const auto put = [&](auto node) { table.insert_or_assign(field.key, std::move(node)); };
  switch (field.type) {
    case FieldType::Text: put(value.text); break;
    case FieldType::Flag: put(numbers[0] != 0); break;
    case FieldType::Whole: put(static_cast<std::int64_t>(numbers[0])); break;
    case FieldType::Number: put(field.single ? shortestFor(numbers[0]) : numbers[0]); break;
    case FieldType::Choice: put(field.choices[static_cast<std::size_t>(numbers[0])]); break;
    case FieldType::ColorCurve: {
      toml::array colors;
      for (std::size_t i = 0; i < numbers.size(); i += 3) colors.push_back(arrayOfNumbers(numbers.subspan(i, 3), true));
      put(std::move(colors));
      break;
    }
    default: put(arrayOfNumbers(numbers, field.single));
  }
}

toml::array& tableList(toml::table& owner, std::string_view key) {
  if (!owner[key].is_array()) {
    toml::array list;
    if (const toml::table* only = owner[key].as_table()) list.push_back(*only);
    owner.insert_or_assign(key, std::move(list));
  }
  return *owner[key].as_array();
}

std::string SceneTables::pathTo(const std::filesystem::path& file) const {
  if (textOf(file).starts_with("demo:")) return textOf(file);
  std::error_code error;
  const std::string name = genericTextOf(std::filesystem::proximate(file, folder_.empty() ? "." : folder_, error));
  if (error) fail(Error::Kind::Output, "{}: cannot find the way to it: {}", textOf(file), error.message());
  try {
    codePointsOf(name);
  } catch (const Error&) {
    fail(Error::Kind::Output, "{}: a scene file can only name files in UTF-8", name);
  }
  return name.starts_with("demo:") || name.starts_with(cameraPrefix) ? "./" + name : name;
}

void SceneTables::nameFile(std::shared_ptr<const void> asset, const std::filesystem::path& file) {
  files_.insert_or_assign(std::move(asset), pathTo(file));
}

void SceneTables::add(std::string_view key, toml::node&& part) {
  if (part.is_table() && key != "environment" && key != "sky" && key != "terrain" && key != "wind_field") {
    tableList(root_, key).push_back(std::move(part));
    return;
  }
  if (key == "sky" || key == "environment") root_.erase(key == "sky" ? "environment" : "sky");
  root_.insert_or_assign(key, std::move(part));
}

void SceneTables::movePaths(toml::table& table, const std::filesystem::path& from, bool hasCameras) const {
  const auto move = [&](toml::value<std::string>& name) {
    if (!name->empty() && !name->starts_with("demo:") && !(hasCameras && name->starts_with(cameraPrefix)))
      name = pathTo(from / pathOf(name.get()));
  };
  for (auto&& [key, node] : table) {
    if (key == "textures" && node.is_table()) {
      // A shader chooses these keys itself.
      for (auto&& [parameter, file] : *node.as_table()) move(*file.as_string());
      continue;
    }
    if (toml::table* inner = node.as_table()) movePaths(*inner, from, hasCameras);
    if (node.is_array_of_tables()) {
      for (toml::node& item : *node.as_array()) movePaths(*item.as_table(), from, hasCameras);
    }
    if (node.is_string() && keyNamesFile(key.str())) move(*node.as_string());
  }
}

void SceneTables::merge(toml::table file, const std::filesystem::path& folder) {
  for (const char* key : {"version", "preset", "look", "settings", "keyframe", "camera", "cameras", "cut"})
    file.erase(key);
  movePaths(file, folder, file.contains("texture_camera"));
  addAll(std::move(file));
}

void SceneTables::addAll(toml::table parts) {
  for (auto&& [key, node] : parts) {
    if (toml::array* list = node.as_array(); list != nullptr && key != "wind") {
      for (toml::node& item : *list) add(key, std::move(item));
    } else {
      add(key, std::move(node));
    }
  }
}

toml::table& SceneTables::at(std::string_view key, std::size_t index) {
  toml::table* table = root_[key][index].as_table();
  if (table == nullptr) failUsage("the scene file has no [[{}]] of index {}", key, index);
  return *table;
}

void SceneTables::write(toml::table& table, const FieldSpec& field, const FieldValue& value) const {
  if (const std::string problem = field.problemWith(value); !problem.empty()) failUsage("'{}' {}", field.key, problem);
  if (!field.namesFile()) {
    writeFieldValue(table, field, value);
  } else if (!value.asset) {
    table.erase(field.key);
  } else {
    table.insert_or_assign(field.key, fileOf(value.asset, field.key));
  }
}

const std::string& SceneTables::fileOf(const std::shared_ptr<const void>& asset, std::string_view key) const {
  const auto named = files_.find(asset);
  if (named == files_.end()) failUsage("'{}' is in no file that the writer was told of", key);
  return named->second;
}

}  // namespace kerare
