#include "io/json.hpp"

#include <nlohmann/json.hpp>

#include "core/limits.hpp"
#include "core/text.hpp"

namespace kerare {
namespace {

void checkNesting(std::string_view text) {
  std::size_t depth = 0;
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '"') quoted = !quoted;
    if (quoted) {
      i += c == '\\' ? 1 : 0;
    } else if ((c == '[' || c == '{') && ++depth > limits::jsonDepth) {
      failInput("byte {}: JSON nested deeper than the limit of {}", i, limits::jsonDepth);
    } else if ((c == ']' || c == '}') && depth > 0) {
      --depth;
    }
  }
}

/// The parser's message without its code, and without the quoted input, which may be megabytes of base64.
std::string tidy(std::string_view message) {
  message.remove_prefix(std::min(message.find("] ") + 2, message.size()));
  if (message.starts_with("parse error at ")) message.remove_prefix(15);
  return std::string(message.substr(0, std::min<std::size_t>(message.find("; last read"), 200)));
}

}  // namespace

Json::Json(const nlohmann::json* value, std::string path)
    : value_(value != nullptr && !value->is_null() ? value : nullptr), path_(std::move(path)) {}

Json Json::parse(std::string_view bytes) {
  if (bytes.size() > limits::jsonBytes)
    failInput("{} bytes of JSON are over the limit of {}", bytes.size(), limits::jsonBytes);
  const std::string text = decodeText(bytes);
  checkNesting(text);
  try {
    const auto document = std::make_shared<const nlohmann::json>(nlohmann::json::parse(text));
    Json root(document.get(), "");
    root.document_ = document;
    return root;
  } catch (const nlohmann::json::exception& error) {
    failInput("bad JSON: {}", tidy(error.what()));
  }
}

void Json::expect(bool holds, const char* kind) const {
  if (value_ == nullptr) fail("missing; {} is required", kind);
  if (!holds) fail("expected {}, found {}", kind, value_->is_number() ? value_->dump() : value_->type_name());
}

Json Json::operator[](std::string_view key) const {
  std::string path = path_.empty() ? std::string(key) : fmt::format("{}.{}", path_, key);
  // Some writers spell an empty object as an empty array.
  if (value_ == nullptr || (value_->is_array() && value_->empty())) return {nullptr, std::move(path)};
  expect(value_->is_object(), "an object");
  const auto found = value_->find(key);
  return {found == value_->end() ? nullptr : &*found, std::move(path)};
}

Json Json::follow(std::string_view keys) const {
  const std::size_t slash = keys.find('/');
  Json member = (*this)[keys.substr(0, slash)];
  return slash == std::string_view::npos || !member ? member : member.follow(keys.substr(slash + 1));
}

std::vector<std::string> Json::keys() const {
  std::vector<std::string> names;
  if (value_ == nullptr || !value_->is_object()) return names;
  for (const auto& member : value_->items()) names.push_back(member.key());
  return names;
}

std::size_t Json::size() const {
  if (value_ == nullptr) return 0;
  expect(value_->is_array(), "an array");
  return value_->size();
}

Json Json::at(std::size_t index) const {
  return {index < size() ? &(*value_)[index] : nullptr, fmt::format("{}[{}]", path_, index)};
}

std::vector<Json> Json::items() const {
  std::vector<Json> all;
  all.reserve(size());
  for (std::size_t i = 0; i < size(); ++i) all.push_back(at(i));
  return all;
}

double Json::number() const {
  expect(value_ != nullptr && value_->is_number(), "a number");
  const auto value = value_->get<double>();
  // Exporters write the largest float to mean "no limit".
  return std::clamp(value, -3e38, 3e38);
}

std::size_t Json::count() const {
  const double value = value_ != nullptr && value_->is_number() ? value_->get<double>() : -1;
  expect(value >= 0 && value < 0x1p53 && value == std::floor(value), "a whole number from 0");
  return static_cast<std::size_t>(value);
}

bool Json::flag(bool fallback) const {
  if (value_ == nullptr) return fallback;
  expect(value_->is_boolean(), "true or false");
  return value_->get<bool>();
}

std::string_view Json::text() const {
  expect(value_ != nullptr && value_->is_string(), "a string");
  return value_->get_ref<const std::string&>();
}

uint Json::indexInto(const Json& array) const {
  const std::size_t index = count();
  if (index >= array.size()) fail("{} is out of range: {} has {} items", index, array.path_, array.size());
  return static_cast<uint>(index);
}

}  // namespace kerare
