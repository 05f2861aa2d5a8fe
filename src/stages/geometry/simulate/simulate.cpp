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
  Solver solver(job.uploader.device(), job.commands);
  Bodies<StrandBody> hairs;
  std::vector<std::pair<uint, const StrandBody*>> hairRows;
  source.hairs.forEach([&](uint row, const PlacedHair& placed) {
    if (placed.groom->guides == 0 || !placed.isDrawable()) return;
    StrandBody& body = keepBody(hairs_, hairs, {source.hairs.identity(row), placed.groom});
    body.simulate(job, solver, row, placed);
    hairRows.emplace_back(row, &body);
  });
  hairs_.swap(hairs);

  const bool groundChanged = !cloths_.empty() && stillRowsDiffer(source.instances, instances_);
  instances_ = source.cloths.size() > 0 ? source.instances : Table<Instance>();
  Bodies<ClothBody> cloths;
  std::vector<std::pair<uint, ClothBody*>> clothRows;
  source.cloths.forEach([&](uint row, const PlacedCloth& placed) {
    if (!source.instances[placed.instance].visible) return;
    ClothBody& body = keepBody(cloths_, cloths, {source.cloths.identity(row), placed.model});
    if (groundChanged) body.forgetField();
    body.simulate(job, solver, placed);
    clothRows.emplace_back(placed.instance, &body);
  });
  cloths_.swap(cloths);

  solver.record();
  Content content = source;
  for (const auto& [row, body] : hairRows) body->pose(content.hairs.edit(row));
  for (const auto& [row, body] : clothRows) body->pose(content.instances.edit(row));
  return content;
}

}  // namespace kerare
