#include "io/gltf/uri.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "core/error.hpp"
#include "core/text.hpp"
#include "platform/paths.hpp"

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

namespace fs = std::filesystem;

bool isPresent(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(path, ignored);
}

/// The entry of a folder that has this name in any letter case; of several, the first in order.
fs::path entryIgnoringCase(const fs::path& folder, const fs::path& name) {
  if (isPresent(folder / name)) return folder / name;
  const std::string wanted = lowerCase(textOf(name));
  fs::path found;
  std::error_code error;
  for (fs::directory_iterator entry(folder.empty() ? "." : folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    const fs::path candidate = entry->path().filename();
    if (lowerCase(textOf(candidate)) == wanted && (found.empty() || candidate < found)) found = candidate;
  }
  return folder / (found.empty() ? name : found);
}

bool liesWithin(const fs::path& path, const fs::path& folder) {
  std::error_code error;
  const fs::path root = fs::canonical(folder.empty() ? "." : folder, error);
  const fs::path real = error ? "" : fs::weakly_canonical(fs::absolute(path, error), error);
  return !error && std::mismatch(root.begin(), root.end(), real.begin(), real.end()).first == root.end();
}

/// Under `confine` it stops at the first step outside, so that nothing there is listed, or shown to exist.
std::optional<fs::path> follow(const fs::path& folder, const fs::path& name, bool confine) {
  if (confine && name.has_root_path()) return std::nullopt;
  fs::path path = folder;
  for (const fs::path& part : name.lexically_normal()) {
    path = entryIgnoringCase(path, part);
    if (confine && !liesWithin(path, folder)) return std::nullopt;
  }
  return path;
}

}  // namespace

bool isDataUri(std::string_view uri) { return lowerCase(uri.substr(0, 5)) == "data:"; }

Bytes readDataUri(std::string_view uri) {
  const std::size_t comma = uri.find(',');
  if (comma == std::string_view::npos) failInput("a data URI without a comma");
  const std::string data = decodePercents(uri.substr(comma + 1));
  if (lowerCase(uri.substr(0, comma)).ends_with(";base64")) return decodeBase64(data);
  return {data.begin(), data.end()};
}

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

fs::path resolveUri(std::string_view uri, const fs::path& folder, bool confine) {
  constexpr std::size_t longestPath = 4096;
  if (uri.size() > longestPath) failInput("a URI of {} characters is too long to name a file", uri.size());
  if (lowerCase(uri.substr(0, 8)) == "file:///") uri.remove_prefix(uri.find(":/", 8) == 9 ? 8 : 7);  // or file:///C:/
  if (uri.find("://") != std::string_view::npos || uri.starts_with("//")) {
    failInput("'{}' is not a local file, and Kerare fetches nothing", uri);
  }
  std::string decoded = decodePercents(uri);
  if (decoded.empty() || decoded.find('\0') != std::string::npos) failInput("'{}' is not the name of a file", uri);
  std::string literal(uri);
  std::ranges::replace(decoded, '\\', '/');
  std::ranges::replace(literal, '\\', '/');
  std::string spaced = decoded;
  std::ranges::replace(spaced, '+', ' ');
  std::vector<fs::path> names{pathOf(decoded), pathOf(literal), pathOf(spaced)};
  if (decoded.starts_with('/') || decoded.find(":/") == 1) names.push_back(names[0].filename());

  for (const fs::path& name : names) {
    if (const auto path = follow(folder, name, confine); path && isPresent(*path)) return *path;
  }
  const auto missing = follow(folder, names[0], confine);
  if (!missing) failInput("'{}' lies outside the file's folder, to which reading is confined", uri);
  return *missing;
}

}  // namespace kerare::gltf
