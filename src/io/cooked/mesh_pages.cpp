#include "io/cooked/mesh_pages.hpp"

#include <xxhash.h>

#include "core/parallel.hpp"
#include "io/cooked/checks.hpp"

namespace kerare::cooked {
namespace {

constexpr std::size_t groupsInABatch = 256;
constexpr std::size_t largestGroupPage = std::size_t{1} << 20U;

static_assert(sizeof(ClusterGroup) == 68 && sizeof(ClusterPage::Cluster) == 8 && sizeof(PagePlace) == 32);

/// A bit for each attribute that it has.
uint attributesOf(const Geometry& geometry) {
  uint bits = 0;
  Geometry::forEachAttribute(geometry, [&](const auto& values) { bits = 2 * bits + (values.empty() ? 0 : 1); });
  return bits;
}

}  // namespace

void transferHierarchy(Encoder& directory, PageWriter& file, const Geometry& base) {
  directory.choice(base.hierarchy != nullptr, true);
  if (!base.hierarchy) return;
  const ClusterHierarchy& hierarchy = *base.hierarchy;
  std::vector<PagePlace> places;
  while (places.size() < hierarchy.groups.size()) {
    std::vector<SealedPage> batch(std::min(groupsInABatch, hierarchy.groups.size() - places.size()));
    parallelFor(batch.size(), [&](std::size_t i) {
      const ClusterPage page = hierarchy.read(static_cast<uint>(places.size() + i));
      Encoder stream;
      stream.list(page.clusters);
      transferSurface(stream, page.geometry);
      batch[i] = seal(stream.bytes);
    });
    for (const SealedPage& page : batch) places.push_back(file.add(page));
  }
  directory.values(hierarchy.roots, std::uint64_t{hierarchy.triangles});
  directory.list(hierarchy.groups);
  directory.list(places);
}

void transferHierarchy(Decoder& directory, const std::shared_ptr<const PageFile>& file, Geometry& base) {
  bool present = false;
  directory.choice(present, true);
  if (!present) return;
  const auto hierarchy = std::make_shared<ClusterHierarchy>();
  std::uint64_t triangles = 0;
  std::vector<PagePlace> places;
  directory.values(hierarchy->roots, triangles);
  directory.list(hierarchy->groups);
  directory.list(places);
  hierarchy->triangles = triangles;
  hierarchy->isOnDisk = true;
  if (places.size() != hierarchy->groups.size()) failInput("not every group has a page");
  checkHierarchy(*hierarchy, base);
  for (const PagePlace& place : places)
    hierarchy->fingerprint = XXH3_64bits_withSeed(&place.checksum, sizeof place.checksum, hierarchy->fingerprint);
  hierarchy->read = [file, places = std::move(places), &groups = hierarchy->groups,
                     attributes = attributesOf(base)](uint group) {
    return within(fmt::format("{}: group {}", file->name(), group), [&] {
      const Bytes bytes = file->read(places[group], largestGroupPage);
      Decoder stream(bytes);
      ClusterPage page;
      stream.list(page.clusters);
      transferSurface(stream, page.geometry);
      stream.expectEnd();
      if (attributesOf(page.geometry) != attributes) failInput("it has other attributes than its mesh");
      checkPage(page, groups, group);
      return page;
    });
  };
  base.hierarchy = hierarchy;
}

}  // namespace kerare::cooked
