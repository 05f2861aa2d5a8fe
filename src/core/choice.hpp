#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "core/error.hpp"

namespace kerare {

/// The index of the first of `names` that is `wish`, or else the index that `wish` spells. The error lists them.
inline std::size_t chooseByNameOrIndex(const std::vector<std::string>& names, const std::string& wish,
                                       std::string_view kind) {
  constexpr std::size_t mostListed = 30;
  const auto named = std::ranges::find(names, wish);
  if (named != names.end() && !wish.empty()) return static_cast<std::size_t>(named - names.begin());
  std::string known;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (wish == std::to_string(i)) return i;
    if (i < mostListed) known += fmt::format("{}{} '{}'", i > 0 ? ", " : "", i, names[i]);
    if (i == mostListed) known += ", ...";
  }
  failUsage("there is no {} '{}'; the file has {}", kind, wish, known.empty() ? "none" : known);
}

}  // namespace kerare
