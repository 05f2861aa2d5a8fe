#include "io/import/glb_builder.hpp"

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/math.hpp"

namespace kerare {

std::size_t GlbBuilder::append(const char* list, OutputJson item) {
  json[list].push_back(std::move(item));
  return json[list].size() - 1;
}

std::size_t GlbBuilder::addView(const void* data, std::size_t size) {
  const std::size_t offset = binary_.size();
  binary_.append(static_cast<const char*>(data), size).resize(roundUp<std::size_t>(offset + size, 4));
  return append("bufferViews", {{"buffer", 0}, {"byteOffset", offset}, {"byteLength", size}});
}

std::size_t GlbBuilder::addAccessor(const void* words, std::size_t count, std::size_t width, int type) {
  const std::string shape = width == 16 ? "MAT4" : fmt::format("VEC{}", width);
  return append("accessors", {{"bufferView", addView(words, 4 * count)},
                              {"componentType", type},
                              {"type", width == 1 ? "SCALAR" : shape},
                              {"count", count / width}});
}

std::size_t GlbBuilder::addFloats(std::span<const float> numbers, std::size_t width) {
  return addAccessor(numbers.data(), numbers.size(), width, 5126);
}

std::size_t GlbBuilder::addIntegers(std::span<const std::uint32_t> numbers, std::size_t width) {
  return addAccessor(numbers.data(), numbers.size(), width, 5125);
}

std::string GlbBuilder::finish() {
  append("buffers", {{"byteLength", binary_.size()}});
  json["extras"]["omissions"] = omissions_;
  std::string text = json.dump(-1, ' ', false, OutputJson::error_handler_t::replace);
  text.resize(roundUp<std::size_t>(text.size(), 4), ' ');
  const std::size_t total = 28 + text.size() + binary_.size();
  if (total >= limits::fileBytes) failInput("its meshes come to more than {} bytes", limits::fileBytes);
  const auto word = [](std::size_t value) { return std::string(reinterpret_cast<const char*>(&value), 4); };
  return "glTF" + word(2) + word(total) + word(text.size()) + "JSON" + text + word(binary_.size()) +
         std::string("BIN\0", 4) + binary_;
}

}  // namespace kerare
