#include "io/meshes/text_cursor.hpp"

#include <algorithm>
#include <charconv>

#include "core/text.hpp"
#include "scene/geometry.hpp"

namespace kerare {
namespace {

bool endsLine(char c) { return c == '\n' || c == '\r'; }
/// Also the zeros and the Ctrl-Z that some tools leave at the end of a file.
bool separatesWords(char c) { return static_cast<unsigned char>(c) <= ' '; }

}  // namespace

TextCursor::TextCursor(ByteSpan bytes, std::size_t linesBefore) : line_(linesBefore + 1) {
  std::string_view text = asText(bytes);
  if (text.starts_with("\xff\xfe") || text.starts_with("\xfe\xff")) text = decoded_ = decodeText(text);
  if (text.starts_with("\xef\xbb\xbf")) text.remove_prefix(3);
  at_ = text.data();
  end_ = at_ + text.size();
}

void TextCursor::passLineEnd() {
  const char first = *at_++;
  if (first == '\r' && at_ != end_ && *at_ == '\n') ++at_;
  ++line_;
}

void TextCursor::skipBlanks() {
  for (; at_ != end_;) {
    if (*at_ == '\\' && at_ + 1 != end_ && endsLine(at_[1])) {
      ++at_;
      passLineEnd();
    } else if (separatesWords(*at_) && !endsLine(*at_)) {
      ++at_;
    } else {
      return;
    }
  }
}

bool TextCursor::nextLine() {
  if (std::exchange(started_, true)) at_ = std::find_if(at_, end_, endsLine);
  for (skipBlanks(); at_ != end_ && endsLine(*at_); skipBlanks()) passLineEnd();
  return at_ != end_;
}

bool TextCursor::atEndOfLine() {
  skipBlanks();
  return at_ == end_ || endsLine(*at_) || *at_ == '#';
}

std::string_view TextCursor::peek() {
  skipBlanks();
  const char* last = std::find_if(at_, end_, separatesWords);
  if (last != at_ && last != end_ && last[-1] == '\\' && endsLine(*last)) --last;
  return {at_, last};
}

std::string_view TextCursor::word() {
  const std::string_view found = peek();
  at_ += found.size();
  return found;
}

std::string_view TextCursor::rest() {
  skipBlanks();
  const char* first = std::exchange(at_, std::find_if(at_, end_, endsLine));
  const char* last = at_;
  while (last != first && separatesWords(last[-1])) --last;
  return {first, last};
}

double TextCursor::anyNumber() {
  if (atEndOfLine()) fail("a number is missing");
  const std::string_view text = word();
  const char* last = text.data() + text.size();
  double value = 0;
  const auto [stop, error] = readDouble(text.data() + (text[0] == '+' ? 1 : 0), last, value);
  if (stop == last && error == std::errc()) return value;
  if (stop == last && error == std::errc::result_out_of_range)
    return lowerCase(text).find("e-") != std::string::npos ? 0 : std::numeric_limits<double>::infinity();
  // As Microsoft's printf spells them: 1.#QNAN, -1.#IND, 1.#INF.
  if (stop != last && *stop == '#') return std::numeric_limits<double>::quiet_NaN();
  if (stop != last && *stop == ',') fail("{} has a decimal comma, where a point must stand", excerpt(text));
  fail("{} is not a number", excerpt(text));
}

double TextCursor::number() {
  const double value = anyNumber();
  if (!(std::abs(value) <= double{largestCoordinate})) fail("{} is beyond the limit of {}", value, largestCoordinate);
  return value;
}

std::string excerpt(std::string_view word) {
  constexpr std::size_t longest = 40;
  std::string text(word.substr(0, longest));
  std::ranges::replace_if(text, [](char c) { return c < ' ' || c > '~'; }, '?');
  return "'" + text + (word.size() > longest ? "...'" : "'");
}

}  // namespace kerare
