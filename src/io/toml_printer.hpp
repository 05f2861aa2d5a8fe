#pragma once

#include <string>

#include "io/toml_table.hpp"

namespace kerare {

/// On one line. Keys must be Kerare's own, which need no quotes.
std::string printTomlValue(const toml::node& node);

/// With a header for each table at the top level.
std::string printToml(const toml::table& root);

}  // namespace kerare
