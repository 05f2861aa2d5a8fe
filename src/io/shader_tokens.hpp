#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace kerare {

/// A name, a number, or one character of punctuation.
struct GlslToken {
  std::string space;  ///< what lies before it, with comments blanked and their line ends kept
  std::string text;
  unsigned line = 1;
  bool isName = false;
  bool inDirective = false;
  bool startsDirective = false;
};

/// Errors give the line.
std::vector<GlslToken> splitGlsl(std::string_view source);

}  // namespace kerare
