#pragma once

#include <nlohmann/json.hpp>
#include <set>
#include <span>
#include <string>

namespace kerare {

using OutputJson = nlohmann::json;

/// Puts together the binary glTF that io/converted_model.hpp describes.
class GlbBuilder {
 public:
  /// Each of these returns the index of what it adds.
  std::size_t append(const char* list, OutputJson item);
  std::size_t addView(const void* data, std::size_t size);
  std::size_t addFloats(std::span<const float> numbers, std::size_t width);
  std::size_t addIntegers(std::span<const std::uint32_t> numbers, std::size_t width);

  void omit(const std::string& name) { omissions_.insert(name); }
  std::string finish();

  OutputJson json{{"asset", {{"version", "2.0"}}}};

 private:
  std::size_t addAccessor(const void* words, std::size_t count, std::size_t width, int type);

  std::string binary_;
  std::set<std::string> omissions_;
};

}  // namespace kerare
