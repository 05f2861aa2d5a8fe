#include "io/cube_reader.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/error.hpp"
#include "core/text.hpp"
#include "platform/paths.hpp"

namespace kerare {
namespace {

using CubeWords = std::vector<std::string_view>;

CubeWords wordsOfCubeLine(std::string_view line) {
  constexpr std::string_view blanks = " \t\v\f\x1a";
  line = line.substr(0, line.find('#'));
  CubeWords words;
  for (std::size_t start = line.find_first_not_of(blanks); start != std::string_view::npos;) {
    const std::size_t end = line.find_first_of(blanks, start);
    words.push_back(line.substr(start, end - start));
    start = line.find_first_not_of(blanks, end);
  }
  return words;
}

class CubeParser {
 public:
  void read(CubeWords words) {
    const std::string keyword = lowerCase(words[0]);
    if (keyword[0] < 'a' || keyword[0] > 'z' || keyword == "nan" || keyword == "inf") {
      addEntry(numbers(words, 3));
      return;
    }
    if (hasEntries()) failInput("'{:.40}' comes after the table has begun", words[0]);
    if (!seen_.insert(keyword).second && keyword != "title") failInput("'{:.40}' is given twice", words[0]);
    words.erase(words.begin());
    readHeading(keyword, words);
  }

  CubeLut finish() {
    const std::size_t found = lut_.curves.entries.size() + lut_.cube.entries.size();
    if (expected() == 0) failInput("there is neither a LUT_1D_SIZE nor a LUT_3D_SIZE, so this is no .cube file");
    if (found < expected()) failInput("the file ends after {} of {} entries", found, expected());
    CubeLut::Part& first = lut_.curves.size > 0 ? lut_.curves : lut_.cube;
    CubeLut::Part& last = lut_.cube.size > 0 ? lut_.cube : lut_.curves;
    if (seen_.contains("domain_min")) first.low = domain_.low;
    if (seen_.contains("domain_max")) first.high = domain_.high;
    for (const CubeLut::Part* part : {&first, &last}) {
      if (glm::any(glm::lessThan(part->high - part->low, vec3(1e-6F))))
        failInput("the table's domain ends before it begins");
    }
    if (seen_.contains("lut_in_video_range"))
      first = {first.size, fromVideoRange(first.low), fromVideoRange(first.high), std::move(first.entries)};
    if (seen_.contains("lut_out_video_range"))
      std::ranges::transform(last.entries, last.entries.begin(), fromVideoRange);
    return std::move(lut_);
  }

 private:
  /// Of ten bits, black is at 64 and white at 940.
  static vec3 fromVideoRange(vec3 value) { return (value * 1023.0F - 64.0F) / (940.0F - 64.0F); }

  static vec3 numbers(const CubeWords& words, std::size_t count) {
    constexpr double largest = 1e30;
    if (words.size() != count)
      failInput("there should be {} number{} here, and not {}", count, count == 1 ? "" : "s", words.size());
    vec3 values(0);
    for (std::size_t i = 0; i < count; ++i) {
      const auto value = parseNumber(words[i]);
      if (!value || std::abs(*value) > largest) failInput("'{:.40}' is not a number from -1e30 to 1e30", words[i]);
      values[static_cast<int>(i)] = static_cast<float>(*value);
    }
    return values;
  }

  static uint sizeOf(const CubeWords& words, float most) {
    const float size = numbers(words, 1).x;
    if (size < 2 || size > most || size != std::floor(size))
      failInput("a size of {} is not a whole number from 2 to {}", size, most);
    return static_cast<uint>(size);
  }

  void readHeading(const std::string& keyword, const CubeWords& words) {
    if (keyword == "lut_1d_size") {
      lut_.curves.size = sizeOf(words, 65536);
    } else if (keyword == "lut_3d_size") {
      lut_.cube.size = sizeOf(words, 256);
    } else if (keyword == "domain_min" || keyword == "domain_max") {
      (keyword == "domain_min" ? domain_.low : domain_.high) = numbers(words, 3);
    } else if (keyword == "lut_1d_input_range" || keyword == "lut_3d_input_range") {
      CubeLut::Part& part = keyword == "lut_1d_input_range" ? lut_.curves : lut_.cube;
      const vec3 range = numbers(words, 2);
      part.low = vec3(range.x);
      part.high = vec3(range.y);
    }
    // The rest are the title, the two video ranges, which take no value, and whatever else a tool has to say.
  }

  void addEntry(vec3 entry) {
    if (expected() == 0) failInput("the table begins before any LUT_1D_SIZE or LUT_3D_SIZE");
    if (lut_.curves.entries.size() + lut_.cube.entries.size() == expected())
      failInput("there are more than the {} entries that the size says", expected());
    (lut_.curves.entries.size() < lut_.curves.size ? lut_.curves : lut_.cube).entries.push_back(entry);
  }

  [[nodiscard]] bool hasEntries() const { return !lut_.curves.entries.empty() || !lut_.cube.entries.empty(); }
  [[nodiscard]] std::size_t expected() const {
    return lut_.curves.size + std::size_t{lut_.cube.size} * lut_.cube.size * lut_.cube.size;
  }

  CubeLut lut_;
  CubeLut::Part domain_;
  std::set<std::string> seen_;
};

}  // namespace

CubeLut decodeCubeLut(ByteSpan bytes) {
  const std::string text = decodeText(asText(bytes));
  CubeParser parser;
  std::size_t line = 0;
  try {
    for (std::string_view rest = text; !rest.empty();) {
      ++line;
      const std::size_t end = std::min(rest.find_first_of("\r\n"), rest.size());
      if (CubeWords words = wordsOfCubeLine(rest.substr(0, end)); !words.empty()) parser.read(std::move(words));
      rest.remove_prefix(std::min(end + (rest.substr(end).starts_with("\r\n") ? 2 : 1), rest.size()));
    }
    return parser.finish();
  } catch (const Error& error) {
    failInput("line {}: {}", std::max<std::size_t>(line, 1), error.what());
  }
}

std::shared_ptr<const CubeLut> loadCubeLut(const std::filesystem::path& path) {
  const Bytes bytes = readFile(path);
  return std::make_shared<const CubeLut>(within(textOf(path), [&] { return decodeCubeLut(bytes); }));
}

}  // namespace kerare
