#include "help.hpp"

#include <fmt/format.h>

#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace kerare::cli {
namespace {

std::string helpRow(const std::string& term, const std::string& meaning) {
  constexpr std::size_t width = 32;
  return fmt::format("  {:<{}}{}{}\n", term, width, term.size() >= width ? "\n" + std::string(width + 2, ' ') : "",
                     meaning);
}

std::string helpSection(const char* title, const std::string& rows) {
  return rows.empty() ? "" : fmt::format("\n{}:\n{}", title, rows);
}

std::string helpOf(const CLI::App* app, const std::string& name, CLI::AppFormatMode /*mode*/) {
  const CLI::Formatter parts;
  std::string usage;
  std::string positionals;
  std::string options;
  std::string commands;
  for (const CLI::Option* option : app->get_options()) {
    if (option->get_group().empty()) continue;  // hidden
    const bool positional = option->get_positional();
    if (positional) usage += " " + parts.make_option_usage(option);
    (positional ? positionals : options) +=
        helpRow(parts.make_option_name(option, positional) + parts.make_option_opts(option), option->get_description());
  }
  for (const CLI::App* command : app->get_subcommands({}))
    commands += helpRow(command->get_name(), command->get_description());
  return fmt::format("{}\nUsage: {} [OPTIONS]{}{}\n{}{}{}\n{}\n", app->get_description(), name, usage,
                     commands.empty() ? "" : " SUBCOMMAND", helpSection("Positionals", positionals),
                     helpSection("Options", options), helpSection("Subcommands", commands), app->get_footer());
}

}  // namespace

void useOwnHelp(CLI::App& app) { app.formatter_fn(helpOf); }

}  // namespace kerare::cli
