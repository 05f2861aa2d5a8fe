#include "stages/geometry/decals/decal_grid.hpp"

#include <numeric>

#include "scene/effect_bounds.hpp"

namespace kerare {
namespace {

/// A box or a triangle, as the unit square or half of it, and the depths from -1 to 1.
struct DecalPatch {
  dmat4 worldFromPatch;
  glm::dmat3x2 uvFromPatch;
  vec4 tint;
  std::size_t decal;

  [[nodiscard]] Box bounds() const { return Box{dvec3(0, 0, -1), dvec3(1)}.transformed(worldFromPatch); }
};

void listPatches(const PlacedEffect& placed, std::size_t decal, std::vector<DecalPatch>& patches) {
  const dmat4 box = worldFromShape(placed.worldFromEffect, placed.as<Decal>().size);
  const Geometry* mesh = placed.source->geometry.get();
  if (mesh == nullptr)
    patches.push_back(
        {{2.0 * box[0], -2.0 * box[1], box[2], box[3] - box[0] + box[1]}, glm::dmat3x2(1), vec4(1), decal});
  for (std::size_t i = 0; mesh != nullptr && i < mesh->indices.size(); i += 3) {
    dmat4 corners(1);
    glm::dmat3x2 uvs(0);
    vec4 tint(0);
    for (int k = 0; k < 3; ++k) {
      const uint vertex = mesh->indices[i + static_cast<uint>(k)];
      corners[k] = placed.worldFromEffect * dvec4(mesh->positions[vertex], 1);
      uvs[k] = mesh->uv0.empty() ? vec2(0) : mesh->uv0[vertex];
      tint += (mesh->colors.empty() ? vec4(1) : mesh->colors[vertex]) / 3.0F;
    }
    const dvec3 across = glm::cross(dvec3(corners[1] - corners[0]), dvec3(corners[2] - corners[0]));
    if (across == dvec3(0)) continue;
    const dvec3 depth = glm::normalize(across) * std::copysign(glm::length(box[2]), glm::determinant(box));
    patches.push_back({{corners[1] - corners[0], corners[2] - corners[0], dvec4(depth, 0), corners[0]},
                       {uvs[1] - uvs[0], uvs[2] - uvs[0], uvs[0]},
                       tint,
                       decal});
  }
}

GpuDecalPatch packPatch(const DecalPatch& patch, const GpuDecal& decal, dvec3 corner) {
  const dmat4 rows = glm::transpose(glm::inverse(translation(-corner) * patch.worldFromPatch));
  const auto toUv = [&](int axis) {
    const glm::dmat3x2& uv = patch.uvFromPatch;
    return vec4(rows[0] * uv[0][axis] + rows[1] * uv[1][axis] + dvec4(0, 0, 0, uv[2][axis]));
  };
  return {rows[0],        rows[1],      rows[2],
          toUv(0),        toUv(1),      decal.color * patch.tint,
          decal.factors,  decal.fade,   glm::length(vec3(toUv(0))) * decal.texels.x,
          decal.textures, decal.layers, decal.halfDepth > 0 ? 1U : 0U};
}

/// The first and the last cell that a box reaches into.
std::pair<ivec3, ivec3> cellsUnder(const Box& box, const Box& all, ivec3 size) {
  const auto cellOf = [&](dvec3 point) {
    return glm::clamp(ivec3((point - all.low) / (all.high - all.low) * dvec3(size)), ivec3(0), size - 1);
  };
  return {cellOf(box.low), cellOf(box.high)};
}

/// About eight cells for each patch, and fewer if large patches would make the lists too long.
ivec3 sizeOfDecalGrid(const std::vector<DecalPatch>& patches, const Box& all) {
  const dvec3 extent = glm::max(all.high - all.low, all.radius() / 64);
  for (double cells = std::min(8.0 * static_cast<double>(patches.size()), 1e6);; cells /= 2) {
    const ivec3 size = glm::ceil(extent / std::cbrt(extent.x * extent.y * extent.z / cells));
    double entries = 0;
    for (const DecalPatch& patch : patches) {
      const auto [first, last] = cellsUnder(patch.bounds(), all, size);
      const dvec3 spanned = last - first + 1;
      entries += spanned.x * spanned.y * spanned.z;
    }
    if (entries <= 32.0 * static_cast<double>(patches.size())) return size;
  }
}

}  // namespace

DecalGrid::DecalGrid(std::span<const PlacedEffect* const> decals, std::span<const GpuDecal> rows, Uploader& uploader) {
  std::vector<DecalPatch> patches;
  for (std::size_t i = 0; i < decals.size(); ++i) {
    if (!decals[i]->as<Decal>().shader.code) listPatches(*decals[i], i, patches);
  }
  for (const DecalPatch& patch : patches) bounds_.add(patch.bounds());
  if (patches.empty() || !glm::all(glm::lessThan(bounds_.low, bounds_.high))) return;
  size_ = sizeOfDecalGrid(patches, bounds_);

  const auto forEachCell = [&](const DecalPatch& patch, const auto& visit) {
    const auto [first, last] = cellsUnder(patch.bounds(), bounds_, size_);
    for (int z = first.z; z <= last.z; ++z) {
      for (int y = first.y; y <= last.y; ++y) {
        for (int x = first.x; x <= last.x; ++x) visit(static_cast<uint>((z * size_.y + y) * size_.x + x));
      }
    }
  };
  // A counting sort: the counts become each list's end, which filling it from the back turns into its start.
  std::vector<uint> lists(static_cast<std::size_t>(size_.x * size_.y * size_.z) + 1);
  lists[0] = static_cast<uint>(lists.size());
  for (const DecalPatch& patch : patches) forEachCell(patch, [&](uint cell) { ++lists[cell]; });
  std::partial_sum(lists.begin(), lists.end(), lists.begin());
  lists.resize(lists.back());
  std::vector<GpuDecalPatch> packed(patches.size());
  for (auto i = static_cast<uint>(patches.size()); i-- > 0;) {
    packed[i] = packPatch(patches[i], rows[patches[i].decal], bounds_.low);
    forEachCell(patches[i], [&](uint cell) { lists[--lists[cell]] = i; });
  }
  patches_ = uploader.buffer(gpu::bytesOf(packed));
  lists_ = uploader.buffer(gpu::bytesOf(lists));
}

GpuDecalGrid DecalGrid::gpu(dvec3 eye) const {
  if (!patches_) return {};
  return {.patches = patches_->address(),
          .lists = lists_->address(),
          .corner = bounds_.low - eye,
          .cellsPerMetre = dvec3(size_) / (bounds_.high - bounds_.low),
          .size = size_};
}

}  // namespace kerare
