#include "io/fbx/mesh.hpp"

#include <algorithm>

#include "io/meshes/polygons.hpp"
#include "io/meshes/triangulate.hpp"

namespace kerare::fbx {
namespace {

struct FaceCorner {
  std::size_t face, index, point;
};

/// A LayerElement: values for each corner, point or face, or one for all, and either in order or by indices.
class LayerElement {
 public:
  LayerElement(const Record& layer, const std::string& name, const std::string& indexName, std::size_t width)
      : values_(layer[name]), indices_(layer[indexName]), width_(width) {
    indexed_ = layer["ReferenceInformationType"].text(0).starts_with("Index") && !indices_.array.empty();
    const std::string_view mapping = layer["MappingInformationType"].text(0);
    if (mapping == "ByPolygonVertex") by_ = &FaceCorner::index;
    if (mapping == "ByPolygon") by_ = &FaceCorner::face;
    if (mapping.starts_with("ByVert") || mapping == "ByControlPoint") by_ = &FaceCorner::point;
    present_ = !values_.array.empty() && (by_ != nullptr || mapping == "AllSame");
  }

  explicit operator bool() const { return present_; }

  /// Exporters leave corners without a value, by an index of -1 or by a short list.
  [[nodiscard]] vec4 at(const FaceCorner& corner, vec4 missing) const {
    std::size_t index = by_ != nullptr ? corner.*by_ : 0;
    const std::size_t count = present_ ? values_.array.size() / width_ : 0;
    if (indexed_) {
      const double stated = index < indices_.array.size() ? indices_.array[index] : -1;
      index = stated >= 0 && stated < static_cast<double>(count) ? static_cast<std::size_t>(stated) : count;
    }
    for (std::size_t i = 0; i < width_ && index < count; ++i) {
      const double value = values_.array[index * width_ + i];
      if (std::abs(value) <= largestCoordinate) missing[static_cast<int>(i)] = static_cast<float>(value);
    }
    return missing;
  }

 private:
  const Record& values_;
  const Record& indices_;
  std::size_t width_;
  std::size_t FaceCorner::* by_ = nullptr;
  bool indexed_ = false, present_ = false;
};

const Record& secondUvLayer(const Object& geometry) {
  for (const Record& layer : geometry.record->children) {
    if (layer.name == "LayerElementUV" && &layer != &geometry["LayerElementUV"]) return layer;
  }
  return geometry[""];
}

std::vector<dvec3> pointsOf(const Record& list) {
  std::vector<dvec3> points(list.array.size() / 3);
  for (std::size_t i = 0; i < 3 * points.size(); ++i) {
    if (!(std::abs(list.array[i]) <= largestCoordinate)) list.fail("point {} holds {}", i / 3, list.array[i]);
    points[i / 3][static_cast<int>(i % 3)] = list.array[i];
  }
  return points;
}

class MeshBuilder {
 public:
  MeshBuilder(const Object& geometry, std::size_t slots)
      : points_(pointsOf(geometry["Vertices"])),
        normals_(geometry["LayerElementNormal"], "Normals", "NormalsIndex", 3),
        uv0_(geometry["LayerElementUV"], "UV", "UVIndex", 2),
        uv1_(secondUvLayer(geometry), "UV", "UVIndex", 2),
        colors_(geometry["LayerElementColor"], "Colors", "ColorIndex", 4),
        materials_(geometry["LayerElementMaterial"], "Materials", "", 1),
        slots_(slots),
        latest_(points_.size(), noIndex) {
    const Record& list = geometry["PolygonVertexIndex"];
    std::vector<FaceCorner> corners;
    for (std::size_t i = 0, face = 0; i < list.array.size(); ++i) {
      // A face's last corner has all its bits turned.
      const bool last = list.array[i] < 0;
      const double point = last ? -list.array[i] - 1 : list.array[i];
      if (!(point >= 0 && point < static_cast<double>(points_.size())))
        list.fail("{} is not one of the mesh's {} points", point, points_.size());
      corners.push_back({face, i, static_cast<std::size_t>(point)});
      if (!last && i + 1 < list.array.size()) continue;
      if (corners.size() > 2) within(list.where(), [&] { addFace(corners); });
      corners.clear();
      ++face;
    }
  }

  Mesh finish(const Deformers& deformers) {
    Mesh mesh{.offset = points_.empty() ? dvec3(0) : findOffset(points_)};
    for (auto& [slot, part] : parts_) {
      Geometry& geometry = mesh.parts[slot];
      geometry.indices = std::move(part.indices);
      std::vector<uint> points;
      for (const Vertex& vertex : part.vertices) {
        points.push_back(vertex.point);
        geometry.positions.emplace_back(points_[vertex.point] - mesh.offset);
        if (normals_) geometry.normals.push_back(vertex.normal);
        if (uv0_) geometry.uv0.emplace_back(vertex.uv0.x, 1 - vertex.uv0.y);
        if (uv1_) geometry.uv1.emplace_back(vertex.uv1.x, 1 - vertex.uv1.y);
        if (colors_) geometry.colors.push_back(linearColor(vertex.color));
      }
      part.vertices = {};
      deformers.apply(geometry, points, points_.size());
    }
    return mesh;
  }

 private:
  struct Vertex {
    uint point;
    vec3 normal;
    vec2 uv0, uv1;
    vec4 color;
    bool operator==(const Vertex&) const = default;
  };

  struct Faces {
    std::vector<Vertex> vertices;
    std::vector<uint> indices;
  };

  /// A corner that differs from the last one at its point gets a vertex of its own, and `finishGeometry` joins those
  /// that turn out equal.
  void addFace(const std::vector<FaceCorner>& corners) {
    const float slot = materials_.at(corners[0], vec4(0)).x;
    Faces& part = parts_[slot > 0 && slot < static_cast<float>(slots_) ? static_cast<std::size_t>(slot) : 0];
    outline_.clear();
    triples_.clear();
    for (const FaceCorner& corner : corners) outline_.push_back(points_[corner.point]);
    triangulate(outline_, triples_);
    for (const uint i : triples_) {
      const FaceCorner& corner = corners[i];
      const Vertex vertex{static_cast<uint>(corner.point), normals_.at(corner, vec4(0)), uv0_.at(corner, vec4(0)),
                          uv1_.at(corner, vec4(0)), colors_.at(corner, vec4(1))};
      uint& known = latest_[corner.point];
      if (known >= part.vertices.size() || part.vertices[known] != vertex) {
        known = static_cast<uint>(part.vertices.size());
        part.vertices.push_back(vertex);
      }
      part.indices.push_back(known);
    }
  }

  std::vector<dvec3> points_;
  LayerElement normals_, uv0_, uv1_, colors_, materials_;
  std::size_t slots_;
  std::vector<uint> latest_;
  std::map<std::size_t, Faces> parts_;
  std::vector<dvec3> outline_;
  std::vector<uint> triples_;
};

}  // namespace

Mesh readMesh(const Object& geometry, const Deformers& deformers, std::size_t slots) {
  return MeshBuilder(geometry, slots).finish(deformers);
}

}  // namespace kerare::fbx
