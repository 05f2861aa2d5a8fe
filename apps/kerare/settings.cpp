#include <fmt/format.h>
#include <fmt/ranges.h>

#include "commands.hpp"
#include "job.hpp"
#include "values.hpp"

namespace kerare::cli {
namespace {

using Type = SettingInfo::Type;

std::string valuesOf(const SettingInfo& info) {
  if (info.type == Type::Flag) return "true, false";
  if (info.type == Type::Path) return "a file";
  if (info.type == Type::Text) return "a name";
  if (info.type == Type::Choice) return fmt::format("{}", fmt::join(info.choices, ", "));
  return fmt::format("{}{:g} to {:g}{}{}", info.type == Type::Color ? "r,g,b from " : "", info.low, info.high,
                     info.unit.empty() ? "" : " ", info.unit);
}

void printMarkdown() {
  const std::vector<std::string> presets = Settings::presets();
  fmt::print("| Key | Values | `{}` | Meaning |\n|", fmt::join(presets, "` | `"));
  for (std::size_t i = 0; i < presets.size() + 3; ++i) fmt::print(" --- |");
  for (const SettingInfo& info : Settings::describe()) {
    fmt::print("\n| `{}` | {} |", info.key, valuesOf(info));
    for (const std::string& preset : presets) fmt::print(" {} |", Settings(preset).get(info.key));
    fmt::print(" {} |", info.help);
  }
  fmt::print("\n");
}

void printJson(const Settings& settings) {
  std::vector<std::string> members;
  for (const SettingInfo& info : Settings::describe()) {
    const std::string value = settings.get(info.key);
    const bool bare = info.type == Type::Flag || info.type == Type::Integer || info.type == Type::Number;
    members.push_back(fmt::format(R"(  "{}": {{"value": {}, "values": {}, "help": {}}})", info.key,
                                  bare ? value : cli::quoted(value), cli::quoted(valuesOf(info)),
                                  cli::quoted(info.help)));
  }
  fmt::print("{{\n{}\n}}\n", fmt::join(members, ",\n"));
}

}  // namespace

void runSettings(const Options& options) {
  const Settings settings = settingsFrom(options);
  if (options.markdown) {
    printMarkdown();
  } else if (options.json) {
    printJson(settings);
  } else {
    fmt::print("Presets: {}\nLooks: {}\n\n", fmt::join(Settings::presets(), ", "), fmt::join(Settings::looks(), ", "));
    for (const SettingInfo& info : Settings::describe()) {
      fmt::print("{} = {}  ({})\n    {}\n", info.key, settings.get(info.key), valuesOf(info), info.help);
    }
  }
}

}  // namespace kerare::cli
