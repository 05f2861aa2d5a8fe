#include "stages/geometry/simulate/skin_rig.hpp"

#include <meshoptimizer.h>

#include "scene/cluster_hierarchy.hpp"
#include "scene/triangle_tree.hpp"
#include "world/influences.hpp"
#include "world/pose_levels.hpp"

namespace kerare {
namespace {

constexpr std::size_t bytesOfASkinVertex = PAIRS_IN_A_SKIN_VERTEX * sizeof(FloatPair);

/// Each position, and then the normals of the faces that meet there, weighted by their angles.
std::vector<vec4> withPseudonormals(const Geometry& geometry) {
  std::vector<vec3> positions = geometry.positions;
  for (vec3& position : positions) position += 0.0F;  // -0 is 0
  std::vector<uint> places(positions.size());
  meshopt_generateVertexRemap(places.data(), nullptr, places.size(), positions.data(), places.size(), sizeof(vec3));
  std::vector<dvec3> sums(places.size(), dvec3(0));
  for (std::size_t i = 0; i < geometry.indices.size(); ++i) {
    const auto edge = [&](std::size_t k) {
      return dvec3(positions[geometry.indices[i - i % 3 + (i + k) % 3]] - positions[geometry.indices[i]]);
    };
    const dvec3 area = glm::cross(edge(1), edge(2));
    sums[places[geometry.indices[i]]] +=
        normalizeOr(area, dvec3(0)) * std::atan2(glm::length(area), glm::dot(edge(1), edge(2)));
  }
  std::vector<vec4> vertices;
  for (std::size_t i = 0; i < places.size(); ++i)
    vertices.insert(vertices.end(), {vec4(positions[i], 0), vec4(normalizeOr(sums[places[i]], dvec3(0)), 0)});
  return vertices;
}

/// Only what gives it its shape, and of a dense body the simplest level of detail that keeps that when it bends.
Geometry shapeToCollideWith(const Geometry& full) {
  constexpr std::size_t mostTrianglesKept = 8192;
  constexpr double errorInRadii = 0.002;
  Geometry shape{.positions = full.positions,
                 .indices = full.indices,
                 .bounds = full.bounds,
                 .influences = full.influences,
                 .jointBounds = full.jointBounds};
  for (const MorphTarget& target : full.targets) shape.targets.push_back({.positions = target.positions});
  if (full.triangleCount() <= mostTrianglesKept) return shape;
  const PoseLevels levels = buildPoseLevels(shape, {});
  for (std::size_t i = 0;
       i + 1 < levels.lods.size() && double{levels.lods[i].shapeError} <= errorInRadii * full.bounds.radius(); ++i) {
    shape.indices.assign(levels.indices.begin() + std::ptrdiff_t{3} * levels.lods[i].firstTriangle,
                         levels.indices.begin() + std::ptrdiff_t{3} * levels.lods[i + 1].firstTriangle);
  }
  std::vector<uint> used;
  shape.indices = pieceOf(shape, shape.indices, &used).indices;
  shape.selectVertices(used);
  return shape;
}

}  // namespace

SkinRig::SkinRig(Uploader& uploader, const Geometry& mesh) {
  const Geometry geometry = shapeToCollideWith(mesh);
  std::vector<vec3> offsets;
  for (const MorphTarget& target : geometry.targets) {
    offsets.insert(offsets.end(), target.positions.begin(), target.positions.end());
    if (target.positions.empty()) offsets.insert(offsets.end(), geometry.positions.size(), vec3(0));
  }
  std::vector<uvec3> triangles;
  for (std::size_t i = 0; i < geometry.indices.size(); i += 3)
    triangles.emplace_back(geometry.indices[i], geometry.indices[i + 1], geometry.indices[i + 2]);
  sortIntoTree(triangles, geometry.positions);
  const std::vector<GpuInfluences> influences = packInfluences(geometry);

  PackedBytes packed;
  blank_ = {.rest = packed.add(gpu::bytesOf(withPseudonormals(geometry))),
            .influences = packed.add(gpu::bytesOf(influences)),
            .offsets = packed.add(gpu::bytesOf(offsets)),
            .vertices = static_cast<uint>(geometry.positions.size()),
            .influenceSets = static_cast<uint>(influences.size() / geometry.positions.size())};
  tree_ = {.triangles = packed.add(gpu::bytesOf(triangles)), .triangleCount = static_cast<uint>(triangles.size())};
  buffer_ = uploader.buffer(packed.bytes());
  for (gpu::Address* offset : {&blank_.rest, &blank_.influences, &blank_.offsets, &tree_.triangles})
    *offset += buffer_->address();
  if (triangles.empty()) return;
  for (boxes_ = 1; boxesOnLevel(tree_.triangleCount, tree_.top) > 1; ++tree_.top)
    boxes_ += boxesOnLevel(tree_.triangleCount, tree_.top);
}

std::size_t SkinRig::posedBytes() const {
  return blank_.vertices * bytesOfASkinVertex + boxes_ * (2 * sizeof(GpuParticle));
}

GpuSkinTree SkinRig::treeIn(gpu::Address room) const {
  GpuSkinTree tree = tree_;
  tree.vertices = room;
  tree.boxes = room + blank_.vertices * bytesOfASkinVertex;
  return tree;
}

void SkinRig::addPose(Solver& solver, const PosedMesh& mesh, gpu::Address room) const {
  const Geometry& geometry = *mesh.geometry;
  const bool skinned = mesh.pose && mesh.pose->skins(geometry);
  std::vector<glm::mat4x3> joints;
  joints.reserve(geometry.jointBounds.size());
  for (std::size_t i = 0; i < (skinned ? geometry.jointBounds.size() : 1); ++i)
    joints.emplace_back(glm::dmat4x3(skinned ? mesh.place * dmat4(glm::dmat4x3(mesh.pose->joints[i])) : mesh.place));
  std::vector<FloatPair> morphs;
  for (uint target = 0; mesh.pose && target < geometry.targets.size(); ++target) {
    if (const float weight = mesh.pose->weights[target]; weight != 0)
      morphs.push_back({static_cast<float>(target), weight});
  }
  GpuSkinJob job = blank_;
  job.posed = room;
  job.joints = solver.stage(gpu::bytesOf(joints));
  job.morphs = solver.stage(gpu::bytesOf(morphs));
  job.morphCount = static_cast<uint>(morphs.size());
  if (!skinned) job.influenceSets = 0;
  solver.reads(buffer_);
  solver.add(job);
  for (uint level = 0, first = 0; first < boxes_; first += boxesOnLevel(tree_.triangleCount, level++)) {
    if (level % LEVELS_IN_A_REFIT == 0) solver.add(GpuRefitJob{treeIn(room), level, first});
  }
}

}  // namespace kerare
