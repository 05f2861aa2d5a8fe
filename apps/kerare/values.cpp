#include "values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <cstring>

namespace kerare::cli {
namespace {

bool isCount(double number, unsigned least, unsigned most) {
  return number >= least && number <= most && number == std::floor(number);
}

}  // namespace

void failUsage(std::string_view flag, std::string_view value, std::string_view expected) {
  throw Error(Error::Kind::Usage, fmt::format("{}: '{}' is not {}", flag, value, expected));
}

std::vector<double> tryNumbers(std::string_view text, char separator, std::size_t count) {
  std::vector<double> numbers;
  // The program never leaves the C locale's numbers, and Apple's library has no `from_chars` for them.
  const std::string whole(text);
  const char* at = whole.c_str();
  while (numbers.size() < count) {
    if (!numbers.empty() && *at++ != separator) return {};
    at += std::strspn(at, " +");
    const std::string digits(at, std::strspn(at, "0123456789.eE+-"));
    char* end = nullptr;
    numbers.push_back(std::strtod(digits.c_str(), &end));
    if (end == digits.c_str() || !std::isfinite(numbers.back())) return {};
    at += end - digits.c_str();
    at += std::strspn(at, " ");
  }
  return *at == 0 ? numbers : std::vector<double>();
}

std::vector<double> tryNumberList(std::string_view text) {
  return tryNumbers(text, ',', static_cast<std::size_t>(std::ranges::count(text, ',')) + 1);
}

double parseNumber(std::string_view flag, std::string_view text) {
  const auto numbers = tryNumbers(text, ',', 1);
  if (numbers.empty()) failUsage(flag, text, "a number");
  return numbers[0];
}

unsigned parseCount(std::string_view flag, std::string_view text, unsigned least, unsigned most) {
  const auto numbers = tryNumbers(text, ',', 1);
  if (numbers.empty() || !isCount(numbers[0], least, most))
    failUsage(flag, text, fmt::format("a whole number from {} to {}", least, most));
  return static_cast<unsigned>(numbers[0]);
}

Vec3 parseVector(std::string_view flag, std::string_view text) {
  const auto numbers = tryNumbers(text, ',', 3);
  if (numbers.empty()) failUsage(flag, text, "three numbers, x,y,z");
  return {numbers[0], numbers[1], numbers[2]};
}

std::pair<unsigned, unsigned> parseSize(std::string_view text) {
  constexpr unsigned most = 65536;
  const auto numbers = tryNumbers(text, text.find('X') == std::string_view::npos ? 'x' : 'X', 2);
  if (numbers.empty() || !isCount(numbers[0], 1, most) || !isCount(numbers[1], 1, most)) {
    failUsage("--size", text, fmt::format("a size such as 1280x720, from 1 to {} a side", most));
  }
  return {static_cast<unsigned>(numbers[0]), static_cast<unsigned>(numbers[1])};
}

FrameRange parseFrames(std::string_view text) {
  auto ends = tryNumbers(text, ':', 2);
  if (const auto count = tryNumbers(text, ':', 1); !count.empty()) ends = {0, count[0] - 1};
  if (ends.empty() || !isCount(ends[0], 0, FrameRange::most) || !isCount(ends[1], 0, FrameRange::most) ||
      ends[1] < ends[0]) {
    failUsage("--frames", text, "a number of frames, or a range such as 24:47");
  }
  return {static_cast<unsigned>(ends[0]), static_cast<unsigned>(ends[1])};
}

double parseFps(const std::optional<std::string>& text) {
  if (!text) return 30;
  const auto parts = tryNumbers(text->find('/') == std::string::npos ? *text + "/1" : *text, '/', 2);
  const double fps = parts.empty() ? 0 : parts[0] / parts[1];
  if (!(fps >= 0.001 && fps <= 1000)) failUsage("--fps", *text, "a rate from 0.001 to 1000, such as 24 or 30000/1001");
  return fps;
}

std::string quoted(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) {
    const bool special = c == '"' || c == '\\' || static_cast<unsigned char>(c) < 0x20;
    result += special ? fmt::format("\\u{:04x}", static_cast<int>(c)) : std::string(1, c);
  }
  return result + '"';
}

}  // namespace kerare::cli
