#include "io/shader_tokens.hpp"

#include <algorithm>

#include "core/error.hpp"

namespace kerare {
namespace {

bool isGlslDigit(char c) { return c >= '0' && c <= '9'; }
bool startsGlslName(char c) { return c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

std::size_t lengthOfGlslToken(std::string_view text) {
  const bool number = isGlslDigit(text[0]) || (text.size() > 1 && text[0] == '.' && isGlslDigit(text[1]));
  if (!number && !startsGlslName(text[0])) return 1;
  std::size_t end = 1;
  for (; end < text.size(); ++end) {
    const char c = text[end];
    const bool signOfExponent = (c == '-' || c == '+') && (text[end - 1] | 0x20) == 'e' && (text[1] | 0x20) != 'x';
    if (!startsGlslName(c) && !isGlslDigit(c) && !(number && (c == '.' || signOfExponent))) break;
  }
  return end;
}

}  // namespace

std::vector<GlslToken> splitGlsl(std::string_view source) {
  std::vector<GlslToken> tokens;
  GlslToken next;
  bool startsLine = true;
  while (!source.empty()) {
    std::size_t length = 1;
    if (source.starts_with("//")) {
      length = std::min(source.find('\n'), source.size());
    } else if (source.starts_with("/*")) {
      const std::size_t end = source.find("*/", 2);
      if (end == std::string_view::npos) failInput("line {}: this comment never ends", next.line);
      length = end + 2;
      next.space += ' ';
      for (auto ends = std::ranges::count(source.substr(0, end), '\n'); ends > 0; --ends, ++next.line)
        next.space += next.inDirective ? "\\\n " : "\n";
    } else if (source.starts_with("\\\n") || source.starts_with("\\\r\n")) {
      length = source.find('\n') + 1;
      next.space += " \\\n";
      ++next.line;
    } else if (source[0] == '\n') {
      next.space += '\n';
      ++next.line;
      next.inDirective = false;
      startsLine = true;
    } else if (source[0] == ' ' || source[0] == '\t' || source[0] == '\r') {
      next.space += ' ';
    } else if (source[0] < ' ' || source[0] > '~') {
      failInput("line {}: outside comments, a shader must be ASCII", next.line);
    } else {
      length = lengthOfGlslToken(source);
      const bool startsDirective = startsLine && source[0] == '#';
      next.inDirective = next.inDirective || startsDirective;
      tokens.push_back({next.space, std::string(source.substr(0, length)), next.line, startsGlslName(source[0]),
                        next.inDirective, startsDirective});
      next.space.clear();
      startsLine = false;
    }
    source.remove_prefix(length);
  }
  return tokens;
}

}  // namespace kerare
