#include "scene/tangents.hpp"

#include <array>
#include <numeric>

#include "core/table.hpp"

namespace kerare {
namespace {

vec3 alongPlane(dvec3 v, dvec3 normal) { return normalizeOr(v - normal * glm::dot(v, normal), dvec3(0)); }

/// The direction of growing u, and the handedness in w: 0 where the face has no area in the texture.
dvec4 faceTangent(const std::array<dvec3, 3>& p, const std::array<dvec2, 3>& uv) {
  const dvec2 a = uv[1] - uv[0];
  const dvec2 b = uv[2] - uv[0];
  const double area = a.x * b.y - b.x * a.y;
  const dvec3 tangent = ((p[1] - p[0]) * b.y - (p[2] - p[0]) * a.y) * glm::sign(area);
  // glTF's v runs down the picture, and a normal map's green points up it.
  return {tangent, -glm::sign(area)};
}

}  // namespace

void addTangents(Geometry& geometry, const Texture& normalMap) {
  const std::vector<vec2>& uvs = normalMap.uvSet == 1 && !geometry.uv1.empty() ? geometry.uv1 : geometry.uv0;
  const glm::mat3x2 transform = uvMatrix(normalMap);
  std::vector<uint> sources(geometry.positions.size());
  std::iota(sources.begin(), sources.end(), 0);
  std::vector<vec4> sums(sources.size(), vec4(0));
  std::vector<uint> mirrored(sources.size(), noIndex);

  for (std::size_t first = 0; first < geometry.indices.size(); first += 3) {
    uint* corners = &geometry.indices[first];
    std::array<dvec3, 3> p{};
    std::array<dvec2, 3> uv{};
    for (std::size_t k = 0; k < 3; ++k) {
      p[k] = geometry.positions[corners[k]];
      uv[k] = transform * vec3(uvs[corners[k]], 1);
    }
    const dvec4 face = faceTangent(p, uv);
    if (face.w == 0 || !isFinite(face)) continue;
    const auto handedness = static_cast<float>(face.w);
    for (std::size_t k = 0; k < 3; ++k) {
      uint& vertex = corners[k];
      const dvec3 normal = geometry.normals[vertex];
      if (sums[vertex].w == -handedness) {
        if (mirrored[vertex] == noIndex) {
          mirrored[vertex] = static_cast<uint>(sources.size());
          sources.push_back(vertex);
          sums.emplace_back(0);
        }
        vertex = mirrored[vertex];
      }
      const float cosine =
          glm::dot(alongPlane(p[(k + 1) % 3] - p[k], normal), alongPlane(p[(k + 2) % 3] - p[k], normal));
      const vec3 weighted = alongPlane(face, normal) * std::acos(glm::clamp(cosine, -1.0F, 1.0F));
      sums[vertex] = vec4(vec3(sums[vertex]) + weighted, handedness);
    }
  }

  geometry.selectVertices(sources);
  for (std::size_t i = 0; i < sums.size(); ++i) {
    geometry.tangents.emplace_back(normalizeOr(vec3(sums[i]), perpendicular(geometry.normals[i])),
                                   sums[i].w < 0 ? -1 : 1);
  }
}

}  // namespace kerare
