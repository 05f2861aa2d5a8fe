#include "core/limits.hpp"
#include "io/meshes/material_maps.hpp"
#include "io/meshes/mesh_readers.hpp"
#include "io/meshes/ply_file.hpp"
#include "io/meshes/polygons.hpp"
#include "io/meshes/text_cursor.hpp"
#include "platform/paths.hpp"

namespace kerare {
namespace {

using Element = PlyFile::Element;

/// Appends the element's colours, if it has any, and returns where they begin.
std::optional<uint> addColors(const Element& element, std::vector<vec4>& colors) {
  std::array channels{element.take({"red", "r", "diffuse_red"}), element.take({"green", "g", "diffuse_green"}),
                      element.take({"blue", "b", "diffuse_blue"})};
  // Gaussian splats keep their mean colour as the first of their spherical harmonics.
  const bool harmonic = channels[0] == nullptr;
  if (harmonic) channels = {element.take({"f_dc_0"}), element.take({"f_dc_1"}), element.take({"f_dc_2"})};
  if (std::ranges::count(channels, nullptr) > 0) return std::nullopt;
  double white = channels[0]->white;
  const auto isOverOne = [](const auto* channel) {
    return std::ranges::any_of(channel->values, [](double v) { return v >= 2; });
  };
  if (white == 1 && std::ranges::any_of(channels, isOverOne)) white = 255;

  const auto first = static_cast<uint>(colors.size());
  for (std::size_t row = 0; row < element.rows; ++row) {
    const dvec3 stored(channels[0]->values[row], channels[1]->values[row], channels[2]->values[row]);
    colors.push_back(linearColor({harmonic ? 0.5 + 0.28209479 * stored : stored / white, 1}));
  }
  // Scanners fill alpha with 0 or with their confidence. Where it is all solid, nothing is left out.
  if (const auto* alpha = element.take({"alpha", "a", "diffuse_alpha"}))
    alpha->used = std::ranges::all_of(alpha->values, [&](double value) { return value >= alpha->white; });
  return first;
}

class PlyReader {
 public:
  PlyReader(ByteSpan bytes, ModelFolder& folder) : file_(parsePly(bytes)), folder_(folder) {}

  Model read() {
    readVertices(file_["vertex"]);
    std::vector<Material> materials = readMaterials();
    for (uint i = 0; i < materials.size(); ++i) polygons_.parts.push_back({.material = i});
    readFaces(file_["face"]);
    readStrips(file_["tristrips"]);
    readEdges(file_["edge"]);
    if (file_["face"].rows + file_["tristrips"].rows + file_["edge"].rows == 0) listAllAsPoints();
    for (Material& material : materials) {
      // Beside a texture, the colours are a coarse copy of it.
      if (!material.baseColorTexture.bitmap) material.baseColor = plainMaterial(!polygons_.colors.empty()).baseColor;
    }
    for (Polygons::Part& part : polygons_.parts) {
      if (!materials[part.material].baseColorTexture.bitmap || polygons_.uvs.empty()) continue;
      for (Polygons::Corner& corner : part.corners) corner.color = noIndex;
    }
    for (const Element& element : file_.elements) {
      for (const PlyFile::Property& property : element.properties) {
        if (!property.used && element.rows > 0) omissions_.add(excerpt(element.name + " " + property.name));
      }
    }
    file_ = {};
    Model model = modelOf(std::move(polygons_), std::move(materials));
    omissions_.report(textOf(folder_.model()));
    return model;
  }

 private:
  void readVertices(const Element& vertices) {
    const std::array position{vertices.take({"x"}), vertices.take({"y"}), vertices.take({"z"})};
    if (std::ranges::count(position, nullptr) > 0) failInput("it has no vertices with x, y and z");
    const std::array normal{vertices.take({"nx", "normal_x"}), vertices.take({"ny", "normal_y"}),
                            vertices.take({"nz", "normal_z"})};
    const auto* u = vertices.take({"s", "u", "texture_u", "texture_s"});
    const auto* v = vertices.take({"t", "v", "texture_v", "texture_t"});
    const bool hasNormals = std::ranges::count(normal, nullptr) == 0;
    polygons_.positions.reserve(vertices.rows);
    for (std::size_t row = 0; row < vertices.rows; ++row) {
      const dvec3 at(position[0]->values[row], position[1]->values[row], position[2]->values[row]);
      // A depth camera writes NaN where it saw nothing.
      const bool valid = glm::length(at) <= double{largestCoordinate};
      valid_.push_back(valid);
      polygons_.positions.push_back(valid ? at : dvec3(0));
      if (hasNormals)
        polygons_.normals.emplace_back(normal[0]->values[row], normal[1]->values[row], normal[2]->values[row]);
      if (u != nullptr && v != nullptr) polygons_.uvs.emplace_back(u->values[row], 1 - v->values[row]);
    }
    if (std::ranges::all_of(polygons_.normals, [](vec3 n) { return n == vec3(0); })) polygons_.normals.clear();
    verticesHaveUvs_ = !polygons_.uvs.empty();
    verticesHaveColors_ = addColors(vertices, polygons_.colors).has_value();
  }

  /// One for each texture that MeshLab's comments name, and last one for faces that have none.
  std::vector<Material> readMaterials() {
    std::vector<Material> materials;
    for (const std::string& comment : file_.comments) {
      constexpr std::string_view keyword = "texturefile ";
      if (!lowerCase(comment).starts_with(keyword)) continue;
      if (materials.size() == limits::materials) failInput("it names more than {} textures", limits::materials);
      const std::string name(trim(std::string_view(comment).substr(keyword.size())));
      materials.push_back(plainMaterial(true));
      materials.back().name = name;
      materials.back().baseColorTexture.bitmap = folder_.picture(name);
    }
    materials.push_back(plainMaterial(false));
    folder_.decodePictures();
    MapPacker packer;
    for (Material& material : materials) packer.apply(material, {}, omissions_);
    return materials;
  }

  [[nodiscard]] Polygons::Corner cornerOf(double index, const Element& element, std::size_t row) const {
    if (!(index >= 0 && index < static_cast<double>(valid_.size())))
      failInput("row {} of {} has vertex {}, but there are {}", row + 1, excerpt(element.name), index, valid_.size());
    const auto vertex = static_cast<uint>(index);
    return {vertex, polygons_.normals.empty() ? noIndex : vertex, verticesHaveUvs_ ? vertex : noIndex,
            verticesHaveColors_ ? vertex : noIndex};
  }

  /// Makes a face of the part's last corners, unless one of them has no place.
  void closeFace(Polygons::Part& part, std::size_t count) {
    const auto isValid = [this](const Polygons::Corner& corner) { return valid_[corner.position]; };
    if (std::ranges::all_of(std::span(part.corners).last(count), isValid))
      return part.faces.push_back({static_cast<uint>(count)});
    part.corners.resize(part.corners.size() - count);
    omissions_.add("vertices whose position is not a number");
  }

  void readFaces(const Element& faces) {
    if (faces.rows == 0) return;
    const auto* indices = faces.take({"vertex_indices", "vertex_index"}, true);
    if (indices == nullptr) failInput("its faces have no list 'vertex_indices'");
    const auto* uvs = faces.take({"texcoord"}, true);
    const auto* textures = faces.take({"texnumber"});
    const std::optional<uint> firstColor = addColors(faces, polygons_.colors);
    // MeshLab writes white faces beside coloured vertices, and the reverse.
    const bool colorsFaces =
        firstColor && std::ranges::any_of(std::span(polygons_.colors).subspan(*firstColor),
                                          [&](vec4 color) { return !verticesHaveColors_ || color != vec4(1); });
    const std::size_t untextured = polygons_.parts.size() - 1;
    polygons_.parts[0].corners.reserve(indices->values.size());
    for (std::size_t row = 0; row < faces.rows; ++row) {
      const std::span<const double> corners = indices->list(row);
      const std::span<const double> uv = uvs != nullptr ? uvs->list(row) : std::span<const double>();
      const bool hasUvs = uv.size() == 2 * corners.size();
      const double texture = textures != nullptr ? textures->values[row] : 0;
      const bool textured = (hasUvs || verticesHaveUvs_) && texture >= 0 && texture < static_cast<double>(untextured);
      Polygons::Part& part = polygons_.parts[textured ? static_cast<std::size_t>(texture) : untextured];
      for (std::size_t i = 0; i < corners.size(); ++i) {
        Polygons::Corner& corner = part.corners.emplace_back(cornerOf(corners[i], faces, row));
        if (colorsFaces) corner.color = *firstColor + static_cast<uint>(row);
        if (!hasUvs) continue;
        corner.uv = static_cast<uint>(polygons_.uvs.size());
        polygons_.uvs.emplace_back(uv[2 * i], 1 - uv[2 * i + 1]);
      }
      closeFace(part, corners.size());
    }
  }

  /// -1 begins a new strip.
  void readStrips(const Element& strips) {
    const auto* indices = strips.take({"vertex_indices"}, true);
    Polygons::Part& part = verticesHaveUvs_ ? polygons_.parts.front() : polygons_.parts.back();
    for (std::size_t row = 0; indices != nullptr && row < strips.rows; ++row) {
      const std::span<const double> strip = indices->list(row);
      for (std::size_t i = 0, length = 0; i < strip.size(); ++i) {
        length = strip[i] == -1 ? 0 : length + 1;
        if (length < 3) continue;
        for (const std::size_t at : {i - 1 - length % 2, i - 2 + length % 2, i})
          part.corners.push_back(cornerOf(strip[at], strips, row));
        closeFace(part, 3);
      }
    }
  }

  Polygons::Part& addPart(Topology topology) {
    return polygons_.parts.emplace_back(
        Polygons::Part{.material = polygons_.parts.back().material, .topology = topology});
  }

  void readEdges(const Element& edges) {
    const std::array ends{edges.take({"vertex1"}), edges.take({"vertex2"})};
    if (std::ranges::count(ends, nullptr) > 0) return;
    const std::optional<uint> firstColor = addColors(edges, polygons_.colors);
    Polygons::Part& part = addPart(Topology::Lines);
    for (std::size_t row = 0; row < edges.rows; ++row) {
      for (const auto* end : ends) {
        part.corners.push_back(cornerOf(end->values[row], edges, row));
        if (firstColor) part.corners.back().color = *firstColor + static_cast<uint>(row);
      }
      closeFace(part, 2);
    }
  }

  void listAllAsPoints() {
    Polygons::Part& part = addPart(Topology::Points);
    const Element& vertices = file_["vertex"];
    for (std::size_t row = 0; row < vertices.rows; ++row) {
      part.corners.push_back(cornerOf(static_cast<double>(row), vertices, row));
      closeFace(part, 1);
    }
  }

  PlyFile file_;
  ModelFolder& folder_;
  Omissions omissions_;
  Polygons polygons_;
  std::vector<bool> valid_;
  bool verticesHaveUvs_ = false, verticesHaveColors_ = false;
};

}  // namespace

Model decodePly(ByteSpan bytes, ModelFolder& folder) { return PlyReader(bytes, folder).read(); }

}  // namespace kerare
