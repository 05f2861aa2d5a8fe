#pragma once

#include <optional>
#include <string_view>

namespace kerare {

inline constexpr const char* dateExample = "2026-06-21T15:30+02:00";

/// The days since noon UTC on 1 January 2000, for an ISO 8601 date and time with Z or an offset. Seconds are optional.
std::optional<double> daysOfDate(std::string_view text);

}  // namespace kerare
