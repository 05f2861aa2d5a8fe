#pragma once

// The values of flags. Each parser throws a usage error that names the flag.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "kerare/kerare.hpp"

namespace kerare::cli {

[[noreturn]] void failUsage(std::string_view flag, std::string_view value, std::string_view expected);

/// Exactly `count` finite numbers between separators, or nothing.
std::vector<double> tryNumbers(std::string_view text, char separator, std::size_t count);

/// Any count of them between commas, or nothing.
std::vector<double> tryNumberList(std::string_view text);

double parseNumber(std::string_view flag, std::string_view text);
unsigned parseCount(std::string_view flag, std::string_view text, unsigned least, unsigned most);
Vec3 parseVector(std::string_view flag, std::string_view text);
std::pair<unsigned, unsigned> parseSize(std::string_view text);

/// Both ends are included.
struct FrameRange {
  static constexpr unsigned most = 100'000'000;

  unsigned first = 0, last = 0;

  [[nodiscard]] unsigned count() const { return last - first + 1; }
};

FrameRange parseFrames(std::string_view text);
/// 30 if the flag is absent.
double parseFps(const std::optional<std::string>& text);

/// Text as a JSON string, quotes included.
std::string quoted(std::string_view text);

}  // namespace kerare::cli
