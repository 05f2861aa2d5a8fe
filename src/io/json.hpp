#pragma once

#include <array>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "core/error.hpp"
#include "core/math.hpp"

namespace kerare {

/// A place in an untrusted JSON document. Reading it checks the type, and errors name the place, as in
/// `meshes[2].primitives[0].indices`. What is absent or null is false, and has no members or items.
class Json {
 public:
  Json() = default;
  /// Accepts a byte-order mark and UTF-16. The result owns the document, which the places within it only refer to.
  static Json parse(std::string_view bytes);

  explicit operator bool() const { return value_ != nullptr; }
  [[nodiscard]] const std::string& path() const { return path_; }

  Json operator[](std::string_view key) const;
  /// The member that a path of keys such as `a/b/c` leads to.
  [[nodiscard]] Json follow(std::string_view keys) const;
  [[nodiscard]] std::vector<std::string> keys() const;
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] Json at(std::size_t index) const;
  [[nodiscard]] std::vector<Json> items() const;

  // Without a fallback, a value is required.
  [[nodiscard]] double number() const;
  [[nodiscard]] double number(double fallback) const { return *this ? number() : fallback; }
  [[nodiscard]] float real(float fallback) const { return *this ? static_cast<float>(number()) : fallback; }
  [[nodiscard]] std::size_t count() const;
  [[nodiscard]] std::size_t count(std::size_t fallback) const { return *this ? count() : fallback; }
  [[nodiscard]] bool flag(bool fallback) const;
  [[nodiscard]] std::string_view text() const;
  [[nodiscard]] std::string_view text(std::string_view fallback) const { return *this ? text() : fallback; }

  /// This value as an index into `array`.
  [[nodiscard]] uint indexInto(const Json& array) const;
  /// The item of `array` that this value is the index of.
  [[nodiscard]] Json itemOf(const Json& array) const { return array.at(indexInto(array)); }

  /// An array of at least as many numbers as the vector has.
  template <typename Vector>
  [[nodiscard]] Vector vector(Vector fallback) const {
    for (int i = 0; *this && i < Vector::length(); ++i) {
      fallback[i] = static_cast<typename Vector::value_type>(at(static_cast<std::size_t>(i)).number());
    }
    return fallback;
  }

  template <typename... Args>
  [[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) const {
    failInput("{}{}{}", path_, path_.empty() ? "" : ": ", fmt::format(format, std::forward<Args>(args)...));
  }

 private:
  Json(const nlohmann::json* value, std::string path);
  void expect(bool holds, const char* kind) const;

  std::shared_ptr<const nlohmann::json> document_;
  const nlohmann::json* value_ = nullptr;
  std::string path_;
};

}  // namespace kerare
