#pragma once

#include <charconv>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace kerare {

/// ASCII only, whatever the locale.
std::string lowerCase(std::string_view text);
std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& words, std::string_view separator);

/// As `std::from_chars`, which not every standard library has for a double.
std::from_chars_result readDouble(const char* first, const char* last, double& value);

/// The finite number that the whole text spells, whatever the locale.
std::optional<double> parseNumber(std::string_view text);

std::size_t editDistance(std::string_view a, std::string_view b);

/// The candidate that the fewest edits turn `word` into.
std::string nearestWord(std::string_view word, const std::vector<std::string>& candidates);

/// The code points of UTF-8. An error gives the first byte that is not part of one.
std::u32string codePointsOf(std::string_view text);

/// Text as UTF-8 without a byte-order mark. UTF-16 is known by its mark.
std::string decodeText(std::string_view bytes);

}  // namespace kerare
