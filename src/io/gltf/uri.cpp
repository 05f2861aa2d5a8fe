#include "io/gltf/uri.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "core/error.hpp"
#include "core/text.hpp"

namespace kerare::gltf {
namespace {

constexpr std::uint8_t notADigit = 0xff;

constexpr std::array<std::uint8_t, 256> base64Digits = [] {
  std::array<std::uint8_t, 256> digits{};
  digits.fill(notADigit);
  constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  for (std::size_t i = 0; i < alphabet.size(); ++i)
    digits[static_cast<unsigned char>(alphabet[i])] = static_cast<std::uint8_t>(i);
  digits['-'] = 62;
  digits['_'] = 63;
  return digits;
}();

Bytes readDataUri(std::string_view uri) {
  const std::size_t comma = uri.find(',');
  if (comma == std::string_view::npos) failInput("a data URI without a comma");
  const std::string data = decodePercents(uri.substr(comma + 1));
  if (lowerCase(uri.substr(0, comma)).ends_with(";base64")) return decodeBase64(data);
  return {data.begin(), data.end()};
}

}  // namespace

Bytes decodeBase64(std::string_view text) {
  Bytes bytes;
  bytes.reserve(text.size() / 4 * 3 + 2);
  unsigned bits = 0;
  unsigned held = 0;
  for (std::size_t i = 0; i < text.size() && text[i] != '='; ++i) {
    const std::uint8_t digit = base64Digits[static_cast<unsigned char>(text[i])];
    if (digit == notADigit) {
      if (trim(text.substr(i, 1)).empty()) continue;
      failInput("character {} of the data is not base64", i);
    }
    bits = bits << 6U | digit;
    held += 6;
    if (held < 8) continue;
    held -= 8;
    bytes.push_back(static_cast<std::uint8_t>(bits >> held));
  }
  return bytes;
}

std::string decodePercents(std::string_view text) {
  std::string decoded;
  decoded.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    std::uint8_t code = 0;
    const char* digits = &text[i] + 1;
    const bool escaped =
        text[i] == '%' && i + 2 < text.size() && std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2;
    decoded += escaped ? static_cast<char>(code) : text[i];
    i += escaped ? 2 : 0;
  }
  return decoded;
}

Bytes readUri(std::string_view uri, const std::filesystem::path& folder) {
  if (lowerCase(uri.substr(0, 5)) == "data:") return readDataUri(uri);
  if (uri.find("://") != std::string_view::npos) failInput("'{}' is not a local file, and Kerare fetches nothing", uri);
  return readFile(folder / decodePercents(uri));
}

}  // namespace kerare::gltf
