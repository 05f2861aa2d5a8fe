#pragma once

#include "scene/model.hpp"

namespace kerare {

/// A file's faces as OBJ, PLY and STL hold them: polygons whose corners choose each attribute apart.
struct Polygons {
  /// Indices into the four arrays. All but the first may be `noIndex`.
  struct Corner {
    uint position = 0, normal = noIndex, uv = noIndex, color = noIndex;
    bool operator==(const Corner&) const = default;
  };

  struct Face {
    uint corners = 0;
    uint smoothing = 0;  ///< where normals are missing, faces of one group above 0 share them
  };

  /// What one object has of one material. A face of lines is a chain, and one of points a list.
  struct Part {
    uint object = 0, material = 0;
    Topology topology = Topology::Triangles;
    std::vector<Face> faces{};
    std::vector<Corner> corners{};
  };

  std::vector<dvec3> positions;
  std::vector<vec3> normals;
  std::vector<vec2> uvs;     ///< with v down
  std::vector<vec4> colors;  ///< linear
  std::vector<std::string> objects{""};
  std::vector<Part> parts;
};

/// The middle of most of the positions, if that is far off for their spread. Medians ignore a stray vertex at 0.
dvec3 findOffset(const std::vector<dvec3>& positions);

/// A node for each object. Positions far from the origin, as a survey's are, lose their offset to the nodes before they
/// become floats. The indices must have been checked.
Model modelOf(Polygons polygons, std::vector<Material> materials);

/// For faces that name no material: white under colours of their own, and otherwise grey. None of these formats
/// promises which way its faces are wound.
Material plainMaterial(bool hasColors, float grey = 0.5F);

/// From sRGB between 0 and 1. Alpha stays as it is.
vec4 linearColor(dvec4 srgb);

}  // namespace kerare
