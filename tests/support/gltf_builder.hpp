#pragma once

#include <memory>
#include <nlohmann/json_fwd.hpp>

#include "gpu/commands.hpp"
#include "io/gltf/reader.hpp"
#include "support/files.hpp"

namespace kerare::test {

/// Writes small glTF files. It starts as one scene with one node, whose mesh is one triangle in accessor and view 0.
class Gltf {
 public:
  explicit Gltf(const std::vector<float>& positions = {0, 0, 0, 1, 0, 0, 0, 1, 0});
  Gltf(Gltf&& other) noexcept;
  ~Gltf();

  /// Sets what a JSON pointer names to some JSON text, in which ' stands for ". A pointer that does not start with a
  /// slash starts at the first primitive.
  Gltf& set(const std::string& pointer, std::string text);
  Gltf& set(const std::string& pointer, std::size_t number) { return set(pointer, std::to_string(number)); }

  /// Each returns the index of what it adds.
  std::size_t view(ByteSpan bytes);
  template <typename Number = float>
  std::size_t accessor(const std::string& type, const std::vector<Number>& numbers, bool normalized = false) {
    constexpr int integer = sizeof(Number) == 4 ? 5125 : 5118 + 2 * sizeof(Number) + std::is_unsigned_v<Number>;
    return addAccessor(type, gpu::bytesOf(numbers), numbers.size(), std::is_integral_v<Number> ? integer : 5126,
                       normalized);
  }

  /// Adds a channel to a clip. A target such as "/nodes/0/scale" that core glTF can name is written that way.
  Gltf& animate(std::size_t clip, const std::string& target, const std::vector<float>& times,
                const std::vector<float>& values, const std::string& interpolation = "LINEAR");
  /// Makes a picture the first texture, and the base colour of the first primitive's material.
  Gltf& paint(ByteSpan picture);

  [[nodiscard]] std::string_view binary() const { return binary_; }
  /// The JSON alone, with the buffer at a URI if one is given.
  [[nodiscard]] std::string text(const std::string& uri = "") const;
  [[nodiscard]] std::string glb() const;

  [[nodiscard]] Model read(const LoadOptions& options = {}) const;
  [[nodiscard]] std::string error(const LoadOptions& options = {}) const;
  NodeId addTo(Scene& scene, const LoadOptions& options = {}) const;

 private:
  std::size_t addAccessor(const std::string& type, ByteSpan bytes, std::size_t numbers, int component, bool normalized);

  std::unique_ptr<nlohmann::json> json_;
  std::string binary_;
};

/// A GLB of these chunks, each as its type and its bytes, with no padding.
std::string glbOf(const std::vector<std::pair<std::string, std::string>>& chunks);
std::string base64Of(std::string_view bytes);
/// Reads the bytes as the file `test.glb`.
Model readGltf(std::string_view bytes, const LoadOptions& options = {});

inline const Geometry& geometryOf(const Model& model) { return *model.meshes.at(0).at(0).geometry; }

/// An attribute's value at each corner, which does not depend on how vertices were joined.
template <typename Value>
std::vector<Value> atCorners(const Geometry& geometry, const std::vector<Value>& values) {
  std::vector<Value> corners;
  corners.reserve(geometry.indices.size());
  for (const uint index : geometry.indices) corners.push_back(values.at(index));
  return corners;
}

inline std::vector<vec3> cornersOf(const Model& model) {
  return atCorners(geometryOf(model), geometryOf(model).positions);
}

/// For EXPECT_TRUE: whether two of GLM's vectors are within `tolerance` of each other.
template <typename Vector>
testing::AssertionResult isNear(const Vector& found, const std::type_identity_t<Vector>& expected,
                                double tolerance = 1e-5) {
  if (glm::distance(found, expected) <= tolerance) return testing::AssertionSuccess();
  testing::AssertionResult failure = testing::AssertionFailure();
  for (int i = 0; i < Vector::length(); ++i) failure << found[i] << " for " << expected[i] << "; ";
  return failure;
}

}  // namespace kerare::test
