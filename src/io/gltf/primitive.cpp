#include "io/gltf/primitive.hpp"

#include "io/gltf/draco.hpp"

namespace kerare::gltf {
namespace {

constexpr std::size_t triangleList = 4;
constexpr std::size_t triangleStrip = 5;
constexpr std::size_t triangleFan = 6;

/// A primitive's attributes, from its Draco data where that has them and otherwise from accessors.
class Attributes {
 public:
  Attributes(Document& document, const Json& primitive) : document_(document), primitive_(primitive) {
    if (Json packed = primitive["extensions"]["KHR_draco_mesh_compression"])
      draco_.emplace(document, std::move(packed));
  }

  std::vector<float> floats(std::string_view name, std::size_t components) {
    const Json index = primitive_["attributes"][name];
    if (!index) return {};
    if (draco_ && draco_->has(name)) {
      AccessorShape shape = shapeOf(document_, index);
      shape.components = components;
      return draco_->floats(name, shape);
    }
    return readFloats(document_, index, components);
  }

  std::vector<float> colors() {
    const Json index = primitive_["attributes"]["COLOR_0"];
    if (!index || shapeOf(document_, index).components != 3) return floats("COLOR_0", 4);
    const std::vector<float> rgb = floats("COLOR_0", 3);
    std::vector<float> rgba(rgb.size() / 3 * 4, 1);
    for (std::size_t i = 0; i < rgb.size(); ++i) rgba[i + i / 3] = rgb[i];
    return rgba;
  }

  /// Nothing for a primitive without indices.
  std::optional<std::vector<uint>> indices() {
    if (draco_) return draco_->indices();
    if (!primitive_["indices"]) return std::nullopt;
    return readIntegers(document_, primitive_["indices"], 1);
  }

  [[nodiscard]] std::size_t mode() const { return draco_ ? triangleList : primitive_["mode"].count(triangleList); }

 private:
  Document& document_;
  const Json& primitive_;
  std::optional<DracoMesh> draco_;
};

std::vector<uint> toTriangleList(const std::vector<uint>& indices, std::size_t mode) {
  std::vector<uint> list;
  for (std::size_t i = 0; i + 2 < indices.size(); ++i) {
    if (mode == triangleStrip) list.insert(list.end(), {indices[i], indices[i + 1 + i % 2], indices[i + 2 - i % 2]});
    if (mode == triangleFan) list.insert(list.end(), {indices[i + 1], indices[i + 2], indices[0]});
  }
  return list;
}

}  // namespace

GeometryRef readGeometry(Document& document, const Json& primitive, const Material& material) {
  Attributes attributes(document, primitive);
  const std::size_t mode = attributes.mode();
  if (mode > triangleFan) primitive["mode"].fail("{} is not a primitive mode", mode);
  if (mode < triangleList) {
    document.warn(primitive, "points and lines are not drawn");
    return nullptr;
  }
  MeshData data{.positions = attributes.floats("POSITION", 3),
                .normals = attributes.floats("NORMAL", 3),
                .tangents = attributes.floats("TANGENT", 4),
                .uv0 = attributes.floats("TEXCOORD_0", 2),
                .uv1 = attributes.floats("TEXCOORD_1", 2),
                .colors = attributes.colors()};
  auto indices = attributes.indices();
  if (data.positions.empty() || (indices && indices->empty())) return nullptr;
  if (indices) data.indices = std::move(*indices);

  Geometry geometry = within(primitive.path(), [&] { return makeGeometry(std::move(data)); });
  if (mode != triangleList) geometry.indices = toTriangleList(geometry.indices, mode);
  GeometryRef finished =
      finishGeometry(std::move(geometry), material.normalTexture.bitmap ? &material.normalTexture : nullptr);
  return finished->indices.empty() ? nullptr : finished;
}

}  // namespace kerare::gltf
