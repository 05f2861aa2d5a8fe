#include "scene/scalp.hpp"

#include <algorithm>
#include <iterator>

#include "core/convert.hpp"
#include "core/parallel.hpp"
#include "scene/triangle_tree.hpp"

namespace kerare {
namespace {

Pose unedited(Pose pose) {
  pose.edits = nullptr;
  return pose;
}

/// The same as `rootMotion` in world/strand_access.glsl works out.
ScalpBinding::Root rootOn(uvec3 corners, vec2 weights, std::span<const vec3> vertices) {
  const vec3 first = vertices[corners.y] - vertices[corners.x];
  const vec3 second = vertices[corners.z] - vertices[corners.x];
  const vec3 tangent = normalizeOr(first, vec3(1, 0, 0));
  return {corners, weights, vertices[corners.x] + first * weights.x + second * weights.y, tangent,
          normalizeOr(glm::cross(tangent, second), perpendicular(tangent))};
}

mat3 frameOfRoot(const ScalpBinding::Root& root) {
  return {root.tangent, glm::cross(root.normal, root.tangent), root.normal};
}

/// Keeps of each mesh only the vertices that roots use, and numbers the roots' corners anew.
void keepUsedVertices(ScalpBinding& binding, const std::vector<PosedMesh>& meshes, std::size_t vertices) {
  std::vector<uint> numbers(vertices, noIndex);
  for (const ScalpBinding::Root& root : binding.roots)
    numbers[root.corners.x] = numbers[root.corners.y] = numbers[root.corners.z] = 0;
  uint kept = 0;
  auto number = numbers.begin();
  for (uint source = 0; source < meshes.size(); ++source) {
    const auto& [whole, pose, place] = meshes[source];
    std::vector<uint> used;
    for (uint vertex = 0; vertex < whole->positions.size(); ++vertex, ++number) {
      if (*number == noIndex) continue;
      *number = kept++;
      used.push_back(vertex);
    }
    if (used.empty()) continue;
    Geometry part{.positions = whole->positions, .influences = whole->influences};
    for (const MorphTarget& target : whole->targets) part.targets.push_back({.positions = target.positions});
    part.selectVertices(used);
    findBounds(part);
    binding.parts.push_back({{std::make_shared<const Geometry>(std::move(part)), pose, place}, source});
  }
  for (ScalpBinding::Root& root : binding.roots)
    root.corners = {numbers[root.corners.x], numbers[root.corners.y], numbers[root.corners.z]};
}

}  // namespace

std::vector<vec3> PosedMesh::positions() const {
  std::vector<vec3> points = pose ? posePositions(*geometry, unedited(*pose)) : geometry->positions;
  for (vec3& point : points) point = place * dvec4(point, 1);
  return points;
}

Box PosedMesh::bounds() const {
  return (pose ? boundPose(*geometry, unedited(*pose)) : geometry->bounds).transformed(place);
}

bool PosedMesh::operator==(const PosedMesh& other) const {
  return geometry == other.geometry && place == other.place &&
         (pose == other.pose || (pose && other.pose && *pose == *other.pose));
}

mat4 ScalpBinding::Root::motion(std::span<const vec3> vertices) const {
  const Root now = rootOn(corners, weights, vertices);
  const mat3 turn = frameOfRoot(now) * glm::transpose(frameOfRoot(*this));
  mat4 matrix(turn);
  matrix[3] = vec4(now.point - turn * point, 1);
  return matrix;
}

ScalpBinding bindRoots(const Groom& groom, const std::vector<PosedMesh>& meshes) {
  std::vector<vec3> vertices;
  std::vector<uvec3> triangles;
  for (const PosedMesh& mesh : meshes) {
    const std::vector<uint>& indices = mesh.geometry->indices;
    for (std::size_t i = 0; i < indices.size(); i += 3)
      triangles.push_back(uvec3(indices[i], indices[i + 1], indices[i + 2]) + static_cast<uint>(vertices.size()));
    for (const vec3& position : mesh.positions()) vertices.push_back(isFinite(position) ? position : vec3(0));
  }
  const TriangleTree tree(std::move(triangles), vertices);
  ScalpBinding binding{.roots = std::vector<ScalpBinding::Root>(groom.count())};
  std::vector<double> reaches(groom.count());
  parallelFor(groom.count(), [&](std::size_t strand) {
    const auto points = std::span(groom.points).subspan(strand * groom.pointsInAStrand, groom.pointsInAStrand);
    const auto [corners, weights, distance] = tree.nearestTo(points[0]);
    binding.roots[strand] = rootOn(corners, {weights.y, weights.z}, vertices);
    reaches[strand] = distance;
    for (std::size_t i = 1; i < points.size(); ++i)
      reaches[strand] += glm::distance(dvec3(points[i - 1]), dvec3(points[i]));
  });
  binding.reach = std::ranges::max(reaches);
  keepUsedVertices(binding, meshes, vertices.size());
  return binding;
}

std::vector<PosedMesh> scalpOf(const Content& content, const PlacedHair& hair) {
  const dmat4 groomFromWorld = glm::inverse(hair.worldFromGroom);
  std::vector<PosedMesh> parts;
  for (const auto& [row, identity] : hair.scalpRows) {
    PosedMesh& part = parts.emplace_back(hair.scalp->parts[parts.size()].bound);
    if (content.instances.identity(row) != identity) continue;
    const Instance& instance = content.instances[row];
    const dmat4 place = groomFromWorld * instance.worldFromObject;
    if (isFinite(place) && !instance.ownBounds().empty()) part = {part.geometry, instance.pose, place};
  }
  return parts;
}

std::vector<vec3> styledPoints(const PlacedHair& hair, const std::vector<PosedMesh>& parts, uint strands) {
  const std::size_t stride = hair.groom->pointsInAStrand;
  std::vector points(hair.groom->points.data(), hair.groom->points.data() + strands * stride);
  std::vector<vec3> vertices;
  for (const PosedMesh& part : parts) std::ranges::copy(part.positions(), std::back_inserter(vertices));
  for (std::size_t strand = 0; !parts.empty() && strand < strands; ++strand) {
    const mat4 motion = hair.scalp->roots[strand].motion(vertices);
    for (vec3& point : std::span(points).subspan(strand * stride, stride)) point = motion * vec4(point, 1);
  }
  return points;
}

Box styledBounds(const Content& content, const PlacedHair& hair) {
  if (!hair.scalp) return hair.groom->bounds;
  Box box;
  for (const vec3& point : styledPoints(hair, scalpOf(content, hair), hair.groom->count())) box.add(point);
  return box;
}

Box reachOfScalp(const ScalpBinding& binding, const std::vector<PosedMesh>& parts) {
  Box box;
  for (const PosedMesh& part : parts) box.add(part.bounds());
  return {box.low - binding.reach, box.high + binding.reach};
}

}  // namespace kerare
