#include "renderer/outdoor_world.hpp"

#include <algorithm>
#include <list>

#include "core/convert.hpp"
#include "core/extended_table.hpp"
#include "stages/geometry/terrain/terrain.hpp"
#include "stages/geometry/vegetation/vegetation.hpp"

namespace kerare {

struct OutdoorWorld::Kept {
  struct Growing {
    VegetationStage stage;
    std::shared_ptr<const Plant> plant;
    uint index;  // among the scene's kinds
    std::vector<uint> materials;
  };

  void addSky(Content& content, const Request& request);
  bool replant(const Outdoors& now, Uploader& uploader);
  void addLand(Content& content, const Request& request);
  void show(const std::vector<std::pair<InstanceGroup, const std::vector<uint>*>>& wanted);

  std::optional<SkyStage> sky;
  ExtendedTable<PlacedLight> lights;
  uint sunRow = noIndex;

  Outdoors outdoors;
  std::optional<TerrainStage> terrain;
  std::vector<uint> terrainMaterial;
  std::list<Growing> vegetation;
  WindStore windStore;
  GpuWind wind{};
  ExtendedTable<Material> materials;
  ExtendedTable<Instance> instances;
  std::map<InstanceGroup, std::vector<uint>> shown;  // with their rows
  std::tuple<dvec3, double, double, double> state;   // that the procedural meshes depend on
  std::uint64_t stamp = 0;
};

void OutdoorWorld::Kept::addSky(Content& content, const Request& request) {
  const bool isNew = !sky;
  SkyStage& stage = isNew ? sky.emplace() : *sky;
  const bool changed = stage.update(request.uploader.device(), request.commands, content.environment(), content.time);
  if (lights.follow(content.lights, isNew)) {
    sunRow = lights.rows.add(stage.sun());
  } else if (changed) {
    lights.rows.edit(sunRow) = stage.sun();
  }
  content.lights = lights.rows;
  content.chosenEnvironment = stage.environment();
}

/// Returns whether anything had to be made anew.
bool OutdoorWorld::Kept::replant(const Outdoors& now, Uploader& uploader) {
  const bool sameGround = terrain && now.terrain == outdoors.terrain;
  if (!now.terrain ||
      (sameGround && now.vegetation == outdoors.vegetation && strongestWindOf(now) == strongestWindOf(outdoors)))
    return false;
  outdoors = now;
  vegetation.clear();
  const TerrainStage& ground = sameGround ? *terrain : terrain.emplace(*now.terrain, uploader);
  const Soil soil{ground.gpuGround(), toGlm(now.terrain->position), ground.ground().bounds, ground.holes()};
  for (uint i = 0; i < now.vegetation.size(); ++i) {
    const Vegetation& kind = now.vegetation[i];
    if (kind.density > 0)
      vegetation.push_back({VegetationStage(kind, soil, strongestWindOf(now), i, uploader), kind.plant, i});
  }
  return true;
}

void OutdoorWorld::Kept::show(const std::vector<std::pair<InstanceGroup, const std::vector<uint>*>>& wanted) {
  decltype(shown) kept;
  for (const auto& [group, rowsOfMaterials] : wanted) kept.insert(shown.extract(group));
  for (const auto& [group, rows] : shown) {
    for (const uint row : rows) instances.rows.remove(row);
  }
  for (const auto& [group, rowsOfMaterials] : wanted) {
    const auto [entry, isNew] = kept.try_emplace(group);
    for (std::size_t i = 0; isNew && i < group->size(); ++i) {
      Instance instance = (*group)[i];
      instance.material = (*rowsOfMaterials)[instance.material];
      entry->second.push_back(instances.rows.add(std::move(instance)));
    }
  }
  shown = std::move(kept);
}

void OutdoorWorld::Kept::addLand(Content& content, const Request& request) {
  constexpr double swayingReach = 200;
  const bool replanted = replant(*content.outdoors, request.uploader);
  if (!terrain) return;
  const bool repainted = materials.follow(content.materials, replanted);
  if (repainted) {
    terrainMaterial.clear();
    for (const Material& material : terrain->materials()) terrainMaterial.push_back(materials.rows.add(material));
    for (Growing& growing : vegetation) {
      growing.materials.clear();
      for (const Plant::Part& part : growing.plant->parts)
        growing.materials.push_back(materials.rows.add(part.material));
    }
  }
  if (instances.follow(content.instances, repainted)) shown.clear();

  std::vector<std::pair<InstanceGroup, const std::vector<uint>*>> wanted;
  const auto want = [&](const std::vector<InstanceGroup>& groups, const std::vector<uint>& rows) {
    for (const InstanceGroup& group : groups) wanted.emplace_back(group, &rows);
  };
  const double squareAngle = double{request.settings.terrainDetail} / request.pixelsPerRadian;
  const double leafAngle = double{request.settings.leafSize} / request.pixelsPerRadian;
  want(terrain->select(request.uploader, request.eye, squareAngle), terrainMaterial);
  if (request.traced) want({terrain->traced()}, terrainMaterial);
  wind = windStore.about(request.uploader, content, toGlm(outdoors.terrain->position));
  std::vector<Box> swaying;
  bool sways = false;
  for (auto& [stage, plant, index, rows] : vegetation) {
    stage.blow(*content.outdoors);
    want(stage.select(request.commands, request.uploader, request.eye, leafAngle), rows);
    if (request.traced) want(stage.traced(), rows);
    stage.listSwaying(swayingReach, swaying);
    sways = sways || stage.sways();
  }
  show(wanted);

  const std::tuple now(request.eye, squareAngle, leafAngle, sways ? content.time : 0);
  const bool windChanged = outdoors.windField != content.outdoors->windField || outdoors.wind != content.outdoors->wind;
  outdoors.windField = content.outdoors->windField;
  outdoors.wind = content.outdoors->wind;
  if (std::exchange(state, now) != now || replanted || windChanged) stamp = freshStamp();
  content.materials = materials.rows;
  content.instances = instances.rows;
  content.proceduralStamp = stamp;
  if (sways) content.swaying = std::make_shared<const std::vector<Box>>(std::move(swaying));
}

OutdoorWorld::OutdoorWorld() : kept_(std::make_unique<Kept>()) {}
OutdoorWorld::~OutdoorWorld() = default;

Content OutdoorWorld::populate(const Content& source, const Request& request) {
  Content content = source;
  const bool hasLand = source.outdoors && source.outdoors->terrain;
  if (!hasLand && kept_->terrain) kept_ = std::make_unique<Kept>();
  if (source.environment().sky) {
    kept_->addSky(content, request);
  } else {
    kept_->sky.reset();
  }
  if (hasLand) kept_->addLand(content, request);
  return content;
}

void OutdoorWorld::addProceduralMeshes(Graph& graph, const FrameContext& frame) {
  if (kept_->terrain) {
    kept_->terrain->add(graph);
  } else {
    graph.skip("terrain", "the scene has none");
  }
  if (kept_->vegetation.empty()) graph.skip("vegetation", "the scene has none");
  for (Kept::Growing& growing : kept_->vegetation) growing.stage.add(graph, frame, kept_->wind);
}

GpuLodErrors OutdoorWorld::lodErrors(const FrameContext& frame, float meshError) const {
  if (!kept_->terrain) return {.meshError = meshError};
  // A cliff rises by some times the width of its triangles.
  constexpr double steepest = 4;
  const double squareAngle = std::get<1>(kept_->state);
  return {.ground = kept_->terrain->gpuGround(),
          .eyeOverGround = frame.view.eye - toGlm(kept_->outdoors.terrain->position),
          .groundError = static_cast<float>(steepest * squareAngle * frame.view.pixelsPerUnit()),
          .meshError = meshError};
}

void OutdoorWorld::forEachRow(const std::function<void(uint row, uint kind)>& visit) const {
  std::map<uint, uint> kinds;  // by material
  for (const Kept::Growing& growing : kept_->vegetation) {
    for (const uint material : growing.materials) kinds[material] = growing.index + 1;
  }
  for (const auto& [group, rows] : kept_->shown) {
    for (const uint row : rows) visit(row, kinds[kept_->instances.rows[row].material]);
  }
}

const SkyStage* OutdoorWorld::sky() const { return kept_->sky ? &*kept_->sky : nullptr; }

}  // namespace kerare
