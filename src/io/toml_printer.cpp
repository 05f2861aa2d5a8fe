#include "io/toml_printer.hpp"

#include <fmt/format.h>

#include "core/text.hpp"

namespace kerare {
namespace {

/// toml++ would print 0.3 as 0.29999999999999999, in a file that people go on to edit.
std::string printTomlFloat(double number) {
  const std::string text = fmt::format("{}", number);
  return text.find_first_of(".en") == std::string::npos ? text + ".0" : text;
}

std::string printTomlString(const std::string& text) {
  std::string quoted = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') quoted += '\\';
    const auto code = static_cast<unsigned char>(c);
    quoted += code < 0x20 || code == 0x7f ? fmt::format("\\u{:04x}", code) : std::string(1, c);
  }
  return quoted + '"';
}

}  // namespace

std::string printTomlValue(const toml::node& node) {
  if (const auto* number = node.as_floating_point()) return printTomlFloat(number->get());
  if (const auto* number = node.as_integer()) return std::to_string(number->get());
  if (const auto* flag = node.as_boolean()) return flag->get() ? "true" : "false";
  std::vector<std::string> parts;
  if (const auto* list = node.as_array()) {
    for (const toml::node& item : *list) parts.push_back(printTomlValue(item));
    return fmt::format("[{}]", join(parts, ", "));
  }
  if (const auto* table = node.as_table()) {
    for (const auto& [key, item] : *table) parts.push_back(fmt::format("{} = {}", key.str(), printTomlValue(item)));
    return fmt::format("{{ {} }}", join(parts, ", "));
  }
  return printTomlString(node.value_or(std::string()));
}

std::string printToml(const toml::table& root) {
  std::string top;
  std::string sections;
  const auto line = [](const toml::key& key, const toml::node& value) {
    return fmt::format("{} = {}\n", key.str(), printTomlValue(value));
  };
  const auto addSection = [&](const std::string& header, const toml::node& table) {
    sections += "\n" + header + "\n";
    for (const auto& [key, item] : *table.as_table()) sections += line(key, item);
  };
  for (const auto& [key, node] : root) {
    if (node.is_table()) {
      addSection(fmt::format("[{}]", key.str()), node);
    } else if (node.is_array_of_tables()) {
      for (const toml::node& item : *node.as_array()) addSection(fmt::format("[[{}]]", key.str()), item);
    } else {
      top += line(key, node);
    }
  }
  return top + sections;
}

}  // namespace kerare
