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

void SimulationStage::followWind(const Content& content) {
  decltype(weather_) now;
  if (const WindField* field = windFieldOf(content)) now = {content.outdoors->wind, *field};
  if (now == weather_) return;
  weather_ = std::move(now);
  if (!weather_) wind_ = {};
  for (auto& [key, hair] : hairs_) hair.disturb();
  for (auto& [key, cloth] : cloths_) cloth.disturb();
}

void SimulationStage::findBodies(const Content& content) {
  const bool wanted = content.hairs.size() + content.cloths.size() > 0;
  const Table<Instance> now = wanted ? content.instances : Table<Instance>();
  for (const uint row : now.changesSince(searched_)) {
    const Instance* instance = now.find(row);
    bodyRows_.erase(row);
    if (instance != nullptr && isBody(*instance)) bodyRows_.insert(row);
  }
  searched_ = now;
  rigs_.forgetUnused();
  if (!wanted) rigs_ = {};
}

Content SimulationStage::simulate(SimulationJob job) {
  const Content& source = job.scene.content();
  findBodies(source);
  followWind(source);
  job.wind = &wind_;
  job.rigs = &rigs_;
  job.bodyRows = &bodyRows_;
  Solver solver(job.uploader.device(), job.commands);
  Bodies<StrandBody> hairs;
  std::vector<std::pair<uint, const StrandBody*>> hairRows;
  source.hairs.forEach([&](uint row, const PlacedHair& placed) {
    if (!placed.isDrawable()) return;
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
