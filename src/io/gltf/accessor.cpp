#include "io/gltf/accessor.hpp"

#include <cstring>

#include "core/limits.hpp"

namespace kerare::gltf {
namespace {

constexpr std::size_t signedByte = 5120;
constexpr std::size_t unsignedByte = 5121;
constexpr std::size_t signedShort = 5122;
constexpr std::size_t unsignedShort = 5123;
constexpr std::size_t unsignedInt = 5125;
constexpr std::size_t floating = 5126;

std::size_t readComponentType(const Json& type) {
  const std::size_t code = type.count();
  if (code < signedByte || code > floating || code == 5124) type.fail("{} is not a component type", code);
  return code;
}

std::size_t readComponentCount(const Json& type) {
  for (const auto& [name, count] : {std::pair{"SCALAR", 1U}, {"VEC2", 2}, {"VEC3", 3}, {"VEC4", 4}, {"MAT4", 16}}) {
    if (type.text() == name) return count;
  }
  type.fail("'{}' is not a type that can be used here", type.text());
}

template <typename Stored, typename Value>
void copyAs(const std::uint8_t* from, std::size_t stride, const AccessorShape& shape, Value* to) {
  for (std::size_t element = 0; element < shape.count; ++element) {
    for (std::size_t component = 0; component < shape.components; ++component) {
      Stored stored{};
      std::memcpy(&stored, from + element * stride + component * sizeof stored, sizeof stored);
      *to++ = static_cast<Value>(stored);  // NOLINT(bugprone-signed-char-misuse): these bytes are numbers
    }
  }
}

/// Reads the elements that `place` (an accessor, or a part of its sparse object) finds in its buffer view.
template <typename Value>
std::vector<Value> readElements(Document& document, const Json& place, const AccessorShape& shape) {
  const ByteSpan bytes = document.view(place["bufferView"]);
  const std::size_t size = shape.components * shape.componentBytes();
  const Json statedStride = place["bufferView"].itemOf(document["bufferViews"])["byteStride"];
  const std::size_t stride = statedStride.count(0) == 0 ? size : statedStride.count();
  if (stride < size || stride > 4096) statedStride.fail("{} does not suit elements of {} bytes", stride, size);
  if (shape.count == 0) return {};
  const std::size_t offset = place["byteOffset"].count(0);
  const std::size_t end = offset + (shape.count - 1) * stride + size;
  if (end > bytes.size()) {
    place.fail("{} elements reach byte {} of a buffer view that has {}", shape.count, end, bytes.size());
  }
  std::vector<Value> values(shape.count * shape.components);
  const std::uint8_t* from = &bytes[offset];
  switch (shape.componentType) {
    case signedByte: copyAs<std::int8_t>(from, stride, shape, values.data()); break;
    case unsignedByte: copyAs<std::uint8_t>(from, stride, shape, values.data()); break;
    case signedShort: copyAs<std::int16_t>(from, stride, shape, values.data()); break;
    case unsignedShort: copyAs<std::uint16_t>(from, stride, shape, values.data()); break;
    case unsignedInt: copyAs<std::uint32_t>(from, stride, shape, values.data()); break;
    default:
      if constexpr (std::is_integral_v<Value>) place.fail("it holds floats where whole numbers are needed");
      copyAs<float>(from, stride, shape, values.data());
  }
  return values;
}

template <typename Value>
void applySparse(Document& document, const Json& sparse, AccessorShape shape, std::vector<Value>& values) {
  const std::size_t total = std::exchange(shape.count, sparse["count"].count());
  if (shape.count > total) sparse["count"].fail("{} is more than the accessor's {} elements", shape.count, total);
  const auto targets = readElements<uint>(document, sparse["indices"],
                                          {shape.count, 1, readComponentType(sparse["indices"]["componentType"])});
  const auto replacements = readElements<Value>(document, sparse["values"], shape);
  for (std::size_t i = 0; i < targets.size(); ++i) {
    if (targets[i] >= total) sparse["indices"].fail("index {} is {}, but there are {} elements", i, targets[i], total);
    std::copy_n(&replacements[i * shape.components], shape.components, &values[targets[i] * shape.components]);
  }
}

template <typename Value>
std::vector<Value> read(Document& document, const Json& index, std::size_t components) {
  const AccessorShape shape = shapeOf(document, index);
  const Json accessor = index.itemOf(document["accessors"]);
  if (shape.components != components) {
    index.fail("{} has {} components an element, and {} are needed", accessor.path(), shape.components, components);
  }
  document.reserve(shape.count * components * sizeof(Value), accessor);
  std::vector<Value> values = accessor["bufferView"] ? readElements<Value>(document, accessor, shape)
                                                     : std::vector<Value>(shape.count * components);
  if (accessor["sparse"]) applySparse(document, accessor["sparse"], shape, values);
  return values;
}

}  // namespace

std::size_t AccessorShape::componentBytes() const {
  if (componentType <= unsignedByte) return 1;
  return componentType <= unsignedShort ? 2 : 4;
}

float AccessorShape::scale() const {
  if (!normalized || componentType >= unsignedInt) return 1;
  const bool isSigned = componentType == signedByte || componentType == signedShort;
  return 1.0F / static_cast<float>((1U << (8 * componentBytes() - (isSigned ? 1 : 0))) - 1);
}

AccessorShape shapeOf(const Document& document, const Json& index) {
  const Json accessor = index.itemOf(document["accessors"]);
  const std::size_t count = accessor["count"].count();
  if (count > limits::accessorElements)
    accessor["count"].fail("{} is over the limit of {}", count, limits::accessorElements);
  return {count, readComponentCount(accessor["type"]), readComponentType(accessor["componentType"]),
          accessor["normalized"].flag(false)};
}

std::vector<float> readFloats(Document& document, const Json& index, std::size_t components) {
  std::vector<float> values = read<float>(document, index, components);
  if (const float scale = shapeOf(document, index).scale(); scale != 1) {
    for (float& value : values) value = std::max(value * scale, -1.0F);
  }
  return values;
}

std::vector<uint> readIntegers(Document& document, const Json& index, std::size_t components) {
  return read<uint>(document, index, components);
}

}  // namespace kerare::gltf
