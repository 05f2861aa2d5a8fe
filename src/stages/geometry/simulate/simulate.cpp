#include "stages/geometry/simulate/simulate.hpp"

namespace kerare {
namespace {

/// Moves a body from one map to the other, or makes it there.
template <typename Map>
auto& keepBody(Map& from, Map& to, const typename Map::key_type& key) {
  to.insert(from.extract(key));
  return to[key];
}

}  // namespace

Content SimulationStage::simulate(const SimulationJob& job) {
  const Content& source = job.scene.content();
  Content content = source;
  Bodies<StrandBody> hairs;
  source.hairs.forEach([&](uint row, const PlacedHair& placed) {
    if (placed.groom->guides > 0 && placed.isDrawable())
      keepBody(hairs_, hairs, {source.hairs.identity(row), placed.groom}).simulate(job, row, content.hairs.edit(row));
  });
  hairs_ = std::move(hairs);

  const bool groundChanged = !cloths_.empty() && stillRowsDiffer(source.instances, instances_);
  instances_ = source.cloths.size() > 0 ? source.instances : Table<Instance>();
  Bodies<ClothBody> cloths;
  source.cloths.forEach([&](uint row, const PlacedCloth& placed) {
    if (!source.instances[placed.instance].visible) return;
    ClothBody& body = keepBody(cloths_, cloths, {source.cloths.identity(row), placed.model});
    if (groundChanged) body.forgetField();
    body.simulate(job, placed, content.instances.edit(placed.instance));
  });
  cloths_ = std::move(cloths);
  return content;
}

}  // namespace kerare
