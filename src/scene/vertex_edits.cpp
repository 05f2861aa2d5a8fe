#include "scene/vertex_edits.hpp"

#include <algorithm>
#include <glm/gtc/type_ptr.hpp>

namespace kerare {
namespace {

/// `given` starts at vertex `first`, and `values` at `start`.
template <typename Vector>
void overwrite(std::vector<Vector>& values, std::size_t start, const std::vector<float>& given, std::size_t first) {
  constexpr auto width = static_cast<std::size_t>(Vector::length());
  const std::size_t end = std::min(start + values.size(), first + given.size() / width);
  for (std::size_t i = std::max(start, first); i < end; ++i)
    std::copy_n(&given[(i - first) * width], width, glm::value_ptr(values[i - start]));
}

VertexEdits::Run measuredRun(const Geometry& mesh, uint run, GeometryRef vertices) {
  VertexEdits::Run measured{std::move(vertices)};
  const std::size_t start = std::size_t{run} * VertexEdits::runLength;
  for (std::size_t i = start; i < std::min(start + VertexEdits::runLength, mesh.positions.size()); ++i) {
    const vec3 position = measured.vertices ? measured.vertices->positions[i - start] : mesh.positions[i];
    measured.bounds.add(position);
    measured.reach.add(dvec3(position) - dvec3(mesh.positions[i]));
  }
  return measured;
}

}  // namespace

Geometry runOf(const Geometry& mesh, uint run) {
  const auto part = [start = std::ptrdiff_t{run} * VertexEdits::runLength]<typename Values>(const Values& all) {
    if (all.empty()) return Values();
    return Values(all.begin() + start, all.begin() + std::min(start + VertexEdits::runLength, std::ssize(all)));
  };
  return {.positions = part(mesh.positions),
          .normals = part(mesh.normals),
          .tangents = part(mesh.tangents),
          .uv0 = part(mesh.uv0),
          .colors = part(mesh.colors)};
}

std::shared_ptr<const VertexEdits> editVertices(const Geometry& mesh, const VertexEdits* before, std::size_t first,
                                                const MeshData& given) {
  constexpr std::size_t length = VertexEdits::runLength;
  auto edits = std::make_shared<VertexEdits>();
  if (before != nullptr) edits->runs = before->runs;
  while (edits->runs.size() * length < mesh.positions.size())
    edits->runs.add(measuredRun(mesh, edits->runs.size(), nullptr));

  const std::size_t count = std::max({given.positions.size() / 3, given.normals.size() / 3, given.tangents.size() / 4,
                                      given.uv0.size() / 2, given.colors.size() / 4});
  for (auto run = static_cast<uint>(first / length); run * length < first + count; ++run) {
    Geometry vertices = edits->runs[run].vertices ? *edits->runs[run].vertices : runOf(mesh, run);
    overwrite(vertices.positions, run * length, given.positions, first);
    overwrite(vertices.normals, run * length, given.normals, first);
    overwrite(vertices.tangents, run * length, given.tangents, first);
    overwrite(vertices.uv0, run * length, given.uv0, first);
    overwrite(vertices.colors, run * length, given.colors, first);
    edits->runs.edit(run) = measuredRun(mesh, run, std::make_shared<const Geometry>(std::move(vertices)));
  }
  edits->runs.forEach([&](uint, const VertexEdits::Run& run) {
    edits->bounds.add(run.bounds);
    edits->reach.add(run.reach);
  });
  return edits;
}

}  // namespace kerare
