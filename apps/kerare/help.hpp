#pragma once

#include <CLI/App.hpp>

namespace kerare::cli {

/// Lays out `--help` alike with every version of CLI11, since the man page and the completion are made from it.
/// Commands that are added afterwards take it over.
void useOwnHelp(CLI::App& app);

}  // namespace kerare::cli
