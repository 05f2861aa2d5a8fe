#pragma once

#include <map>

#include "io/gltf/nodes.hpp"

namespace kerare::gltf {

/// The property of this `Property::name`, without its target.
std::optional<Property> findSetter(const Material& material, std::string_view name);
std::optional<Property> findSetter(const Light& light, std::string_view name);
std::optional<Property> findSetter(const Camera& lens, std::string_view name);

/// Finds what the JSON pointers of KHR_animation_pointer name in a model.
class Pointers {
 public:
  /// `materials` leads from the file's indices to the model's.
  Pointers(const Document& document, const Model& model, const NodeIndices& nodes,
           const std::map<uint, uint>& materials);

  /// One property for each use of the thing in the model, which may be none. Nothing if it cannot be animated.
  [[nodiscard]] std::optional<std::vector<Property>> resolve(std::string_view pointer) const;

 private:
  const Model& model_;
  const NodeIndices& nodes_;
  const std::map<uint, uint>& materials_;
  std::multimap<uint, uint> lightUsers_, cameraUsers_;
};

}  // namespace kerare::gltf
