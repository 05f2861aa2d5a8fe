#include "scene/shapes.hpp"

#include <functional>

#include "core/math.hpp"

namespace kerare::shapes {
namespace {

struct SurfacePoint {
  vec3 position;
  vec3 normal;
};

/// Seen from the front, u runs right and v down.
void addPatch(MeshData& mesh, uvec2 cells, const std::function<SurfacePoint(vec2)>& surface) {
  const auto first = static_cast<uint>(mesh.positions.size() / 3);
  for (uint y = 0; y <= cells.y; ++y) {
    for (uint x = 0; x <= cells.x; ++x) {
      const vec2 uv = vec2(x, y) / vec2(cells);
      const auto [p, n] = surface(uv);
      mesh.positions.insert(mesh.positions.end(), {p.x, p.y, p.z});
      mesh.normals.insert(mesh.normals.end(), {n.x, n.y, n.z});
      mesh.uv0.insert(mesh.uv0.end(), {uv.x, uv.y});
      if (x == cells.x || y == cells.y) continue;
      const uint above = first + y * (cells.x + 1) + x;
      const uint below = above + cells.x + 1;
      mesh.indices.insert(mesh.indices.end(), {above, below, below + 1, above, below + 1, above + 1});
    }
  }
}

/// The angle of a share of a turn. A whole turn is exactly none, so that seams close.
float turn(float share) { return 2 * pi * glm::fract(share); }

}  // namespace

MeshData plane(unsigned cells) {
  MeshData mesh;
  addPatch(mesh, uvec2(cells), [](vec2 uv) { return SurfacePoint{{2 * uv.x - 1, 0, 2 * uv.y - 1}, {0, 1, 0}}; });
  return mesh;
}

MeshData cube() {
  MeshData mesh;
  for (int face = 0; face < 6; ++face) {
    vec3 normal(0);
    normal[face / 2] = face % 2 == 0 ? 1 : -1;
    const mat3 axes(lookAlong(-normal));
    addPatch(mesh, uvec2(1), [&](vec2 uv) { return SurfacePoint{axes * vec3(2 * uv.x - 1, 1 - 2 * uv.y, 1), normal}; });
  }
  return mesh;
}

MeshData sphere(unsigned segments) {
  MeshData mesh;
  addPatch(mesh, {segments, segments / 2}, [](vec2 uv) {
    const float ring = uv.y < 1 ? std::sin(uv.y * pi) : 0;
    const vec3 p(ring * std::sin(turn(uv.x)), std::cos(uv.y * pi), ring * std::cos(turn(uv.x)));
    return SurfacePoint{p, p};
  });
  return mesh;
}

MeshData knot() {
  const auto curve = [](float t) {
    return vec3(std::sin(t) + 2 * std::sin(2 * t), std::cos(t) - 2 * std::cos(2 * t), -1.2F * std::sin(3 * t)) * 0.28F;
  };
  MeshData mesh;
  addPatch(mesh, {384, 48}, [&](vec2 uv) {
    const float t = turn(uv.x);
    const vec3 along = glm::normalize(curve(t + 0.01F) - curve(t - 0.01F));
    const vec3 side = glm::normalize(glm::cross(along, vec3(0, 0, 1)));
    const vec3 normal = side * std::cos(turn(uv.y)) + glm::cross(along, side) * std::sin(turn(uv.y));
    return SurfacePoint{curve(t) + normal * 0.17F, normal};
  });
  return mesh;
}

}  // namespace kerare::shapes
