#pragma once

#include <string>
#include <variant>
#include <vector>

#include "core/bytes.hpp"
#include "core/error.hpp"

namespace kerare::fbx {

/// FBX's syntax, which is the same tree in text and in binary. What is absent reads as an empty record.
struct Record {
  using Value = std::variant<std::int64_t, double, std::string_view>;

  std::string_view name{};
  std::vector<Value> values{};
  std::vector<double> array{};
  std::vector<Record> children{};
  std::size_t place = 0;  ///< a line of text, or a byte
  bool isText = false;

  explicit operator bool() const { return !name.empty(); }
  const Record& operator[](std::string_view child) const;

  /// Finite, and small enough to compute with in floats.
  [[nodiscard]] double number(std::size_t index, double fallback) const;
  [[nodiscard]] std::int64_t integer(std::size_t index, std::int64_t fallback) const;
  [[nodiscard]] std::string_view text(std::size_t index) const;

  [[nodiscard]] std::string where() const { return fmt::format("{} {}", isText ? "line" : "byte", place); }

  template <typename... Args>
  [[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) const {
    failInput("{}: {}: {}", where(), name, fmt::format(format, std::forward<Args>(args)...));
  }
};

inline constexpr std::size_t deepestRecord = 64;

// Each gives a record that holds the file's own. It refers to the bytes.
Record parseTextRecords(std::string_view text);
Record parseBinaryRecords(ByteSpan bytes);

inline bool isBinary(ByteSpan bytes) { return asText(bytes).starts_with("Kaydara FBX Binary"); }

}  // namespace kerare::fbx
