#pragma once

#include "io/gltf/document.hpp"

namespace kerare::gltf {

/// What an accessor holds, checked.
struct AccessorShape {
  std::size_t count = 0;
  std::size_t components = 0;
  std::size_t componentType = 0;
  bool normalized = false;

  [[nodiscard]] std::size_t componentBytes() const;
  /// What turns a stored value into the number it stands for.
  [[nodiscard]] float scale() const;
};

/// In each of these, `index` is the JSON value that refers to the accessor.
AccessorShape shapeOf(const Document& document, const Json& index);

/// All components, element by element, with strides, normalization and sparse values applied.
/// It is an error if the elements do not have `components` each.
std::vector<float> readFloats(Document& document, const Json& index, std::size_t components);
std::vector<uint> readIntegers(Document& document, const Json& index, std::size_t components);

}  // namespace kerare::gltf
