#include <algorithm>
#include <charconv>
#include <cmath>

#include "core/limits.hpp"
#include "core/text.hpp"
#include "io/fbx/records.hpp"
#include "io/meshes/text_cursor.hpp"

namespace kerare::fbx {
namespace {

/// Reads `Name: value, value { children }`, where `Name: *3 { a: 1,2,3 }` is an array.
class TextParser {
 public:
  explicit TextParser(std::string_view text) : rest_(text) {}

  Record parse() {
    Record root{.isText = true};
    while (peek() != 0) root.children.push_back(readRecord(0));
    return root;
  }

 private:
  /// Passes blanks and comments. 0 at the end of the text.
  char peek() {
    for (bool comment = false; !rest_.empty(); rest_.remove_prefix(1)) {
      const char c = rest_.front();
      if (c == '\n' || (c == '\r' && !rest_.starts_with("\r\n"))) ++line_;
      comment = (comment || c == ';') && c != '\n' && c != '\r';
      if (!comment && static_cast<unsigned char>(c) > ' ') return c;
    }
    return 0;
  }

  bool accept(char c) {
    if (peek() != c) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::string_view peekWord() {
    peek();
    const auto ends = [](char c) {
      return static_cast<unsigned char>(c) <= ' ' || c == ',' || c == ':' || c == '{' || c == '}' || c == ';';
    };
    return {rest_.begin(), std::ranges::find_if(rest_, ends)};
  }

  bool valueFollows() {
    const std::size_t length = peekWord().size();
    return peek() == '"' || (length > 0 && rest_.substr(length, 1) != ":");
  }

  Record::Value readValue() {
    decoded_ += 2 * sizeof(double);
    if (decoded_ > limits::decodedBytes)
      failInput("line {}: the file expands to more than {} bytes", line_, limits::decodedBytes);
    if (accept('"')) {
      const std::size_t end = rest_.find('"');
      if (end == std::string_view::npos) failInput("line {}: cut off within quotes", line_);
      const std::string_view quoted = rest_.substr(0, end);
      line_ += static_cast<std::size_t>(std::ranges::count(quoted, '\n'));
      rest_.remove_prefix(end + 1);
      return quoted;
    }
    const std::string_view word = peekWord();
    rest_.remove_prefix(word.size());
    std::int64_t whole = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), whole);
    if (error == std::errc() && end == word.data() + word.size()) return whole;
    if (const auto real = parseNumber(word)) return *real;
    return word;
  }

  /// What is no number, such as Windows' -1.#IND, is NaN.
  static double numberOf(const Record::Value& value) {
    if (const auto* whole = std::get_if<std::int64_t>(&value)) return static_cast<double>(*whole);
    return std::holds_alternative<double>(value) ? std::get<double>(value) : std::nan("");
  }

  Record readRecord(std::size_t depth) {
    if (depth > deepestRecord) failInput("line {}: records are nested more than {} deep", line_, deepestRecord);
    Record record{.name = peekWord(), .place = line_, .isText = true};
    const std::string_view start = rest_;
    rest_.remove_prefix(record.name.size());
    if (record.name.empty() || !accept(':'))
      failInput("line {}: {} does not begin an FBX record", record.place, excerpt(start.substr(0, start.find('\n'))));
    decoded_ += 2 * sizeof record;
    accept(',');
    for (; valueFollows(); accept(',')) {
      record.name == "a" ? record.array.push_back(numberOf(readValue())) : record.values.push_back(readValue());
    }
    if (!accept('{')) return record;
    while (!accept('}')) {
      if (peek() == 0) record.fail("cut off before its closing brace");
      Record child = readRecord(depth + 1);
      if (child.name == "a") {
        record.array = std::move(child.array);
      } else {
        record.children.push_back(std::move(child));
      }
    }
    return record;
  }

  std::string_view rest_;
  std::size_t line_ = 1;
  std::size_t decoded_ = 0;
};

}  // namespace

Record parseTextRecords(std::string_view text) { return TextParser(text).parse(); }

}  // namespace kerare::fbx
