#pragma once

#include <string>
#include <string_view>

#include "core/bytes.hpp"
#include "core/error.hpp"

namespace kerare {

/// Reads words and numbers from lines of text, whatever ends the lines. A backslash at the end of one joins the next to
/// it. Errors name the line.
class TextCursor {
 public:
  /// UTF-8 or UTF-16, with or without a byte-order mark. `linesBefore` have been read by other means.
  explicit TextCursor(ByteSpan bytes, std::size_t linesBefore = 0);
  TextCursor(const TextCursor&) = delete;
  TextCursor& operator=(const TextCursor&) = delete;
  ~TextCursor() = default;

  /// Moves to the first word of the next line that has one. False at the end of the text.
  bool nextLine();
  /// Whether the line has no more words. One that begins with # ends it.
  bool atEndOfLine();
  /// Empty at the end of the line.
  std::string_view word();
  std::string_view peek();
  /// What is left of the line, trimmed, with any # in it.
  std::string_view rest();
  /// The next word, which must be one. It may be infinite or NaN.
  double anyNumber();
  /// The same, and small enough to compute with in floats.
  double number();

  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] std::size_t bytesLeft() const { return static_cast<std::size_t>(end_ - at_); }

  template <typename... Args>
  [[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) const {
    failInput("line {}: {}", line_, fmt::format(format, std::forward<Args>(args)...));
  }

 private:
  void skipBlanks();
  void passLineEnd();

  std::string decoded_;
  const char* at_;
  const char* end_;
  std::size_t line_;
  bool started_ = false;
};

/// The start of a word, fit to stand in a message.
std::string excerpt(std::string_view word);

}  // namespace kerare
