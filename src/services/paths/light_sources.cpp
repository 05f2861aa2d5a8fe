#include "services/paths/light_sources.hpp"

#include <algorithm>

#include "frame/light/light_packing.hpp"
#include "services/paths/emitters.hpp"
#include "services/paths/params.h"
#include "shaderlib/list_dispatch.h"
#include "shaders.hpp"
#include "world/shader_store.hpp"

namespace kerare {
namespace {

constexpr double maxLightCells = 4096;

void addLightCells(Graph& graph, const SourceInputs& inputs, Sources& sources) {
  const dvec3 extent = glm::max(2.0 * inputs.surroundings.halfSize(), inputs.surroundings.radius() / 16 + 1e-12);
  const glm::ivec3 counts = glm::ceil(extent / std::cbrt(extent.x * extent.y * extent.z / maxLightCells));
  const auto count = static_cast<uint>(counts.x * counts.y * counts.z);
  sources.constants.cells = {.low = inputs.surroundings.center() - extent / 2.0 - inputs.rays.scene().anchor,
                             .size = extent / dvec3(counts),
                             .counts = counts,
                             .slotCount = inputs.fine ? MANY_LIGHTS_IN_A_CELL : FEW_LIGHTS_IN_A_CELL};
  sources.cells = graph.buffer("lights for rays by cell", sizeof(WordPair) * count * sources.constants.cells.slotCount);
  sources.features |= LIGHTING_CLUSTERED;
  Pass pass = graph.pass("light cells");
  FillLightCellsParams params{sources.constants.cells, pass.read(sources.lights), sources.constants.lightCount,
                              pcgHash(inputs.seed)};
  params.cells.slots = pass.write(sources.cells);
  pass.dispatch(shaders::fillLightCells, params, groupsForList(count));
}

void addLocalLights(Graph& graph, const SourceInputs& inputs, Sources& sources) {
  std::vector<ActiveLight> all = inputs.lights.locals;
  all.insert(all.end(), inputs.lights.unseen.begin(), inputs.lights.unseen.end());
  std::erase_if(all, [&](const ActiveLight& active) { return active.moving && !inputs.withMoving; });
  std::ranges::stable_sort(all, {}, &ActiveLight::identity);
  if (all.empty()) {
    sources.features &= ~LIGHT_LOCAL;
    return;
  }
  std::vector<GpuLight> lights;
  std::vector<float> shadowRayBiases;
  for (ActiveLight& active : all) {
    // A range that was chosen for the picture's exposure says nothing of what the light adds elsewhere.
    if (active.light->range <= 0) active.range = 1e18;
    const Shadows::OfLight shadow{.maps = active.light->castsShadows ? 1U : 0U};
    lights.push_back(packLight(active, shadow, inputs.rays.scene().anchor));
    shadowRayBiases.push_back(static_cast<float>(inputs.rays.shadowRayBiasAt(active.position)));
  }
  sources.lights = graph.upload("lights for rays", gpu::bytesOf(lights));
  sources.shadowRayBiases = graph.upload("clearances", gpu::bytesOf(shadowRayBiases));
  sources.constants.lightCount = static_cast<uint>(lights.size());
  if (lights.size() > LIGHT_CANDIDATES) addLightCells(graph, inputs, sources);
}

gpu::Address addressOf(const gpu::BufferRef& buffer) { return buffer ? buffer->address() : 0; }

}  // namespace

void LightSources::updateEmitters(Uploader& uploader, const RayScene& rays) {
  const TracedScene& scene = rays.scene();
  const auto meshOf = [&](uint row) { return emits(scene, row) ? scene.instances[row].value().indices : nullptr; };
  // An emitter that only moves keeps its chance: the shader measures its triangle where it is.
  const bool holds = listed_.size() == scene.instances.size() &&
                     materialRevision_ == rays.world().materials().revision() &&
                     std::ranges::all_of(rays.changed(), [&](uint row) { return listed_[row] == meshOf(row); });
  if (holds) return;
  materialRevision_ = rays.world().materials().revision();
  listed_.resize(scene.instances.size());
  for (uint row = 0; row < listed_.size(); ++row) listed_[row] = meshOf(row);
  const Emitters emitters = listEmitters(scene);
  emitters_ = emitterCdf_ = firstEmitters_ = nullptr;
  if (emitters.cdf.empty()) return;
  emitters_ = uploader.buffer(gpu::bytesOf(emitters.triangles));
  emitterCdf_ = uploader.buffer(gpu::bytesOf(emitters.cdf));
  firstEmitters_ = uploader.buffer(gpu::bytesOf(emitters.firstOfInstance));
}

gpu::Program Sources::samplingProgram(const gpu::Shader& shader) const {
  return program(shaders->variantOf(shader, ShaderSet::Emitters));
}

Sources LightSources::add(Graph& graph, Uploader& uploader, const SourceInputs& inputs) {
  updateEmitters(uploader, inputs.rays);
  if (inputs.sky != sky_ || inputs.fine != fine_) {
    sky_ = inputs.sky;
    fine_ = inputs.fine;
    const FineSkyTable table = sky_ && fine_ ? buildFineSkyTable(*sky_) : FineSkyTable();
    skySize_ = table.size;
    skyCdf_ = sky_ ? uploader.buffer(gpu::bytesOf(fine_ ? table.values : buildSkyCdf(*sky_))) : nullptr;
  }
  Sources sources{.environment = inputs.environment,
                  .constants = {.world = inputs.rays.gpu(),
                                .emitters = addressOf(emitters_),
                                .emitterCdf = addressOf(emitterCdf_),
                                .firstEmitters = addressOf(firstEmitters_),
                                .skyCdf = addressOf(skyCdf_),
                                .emitterCount = static_cast<uint>(emitters_ ? emitters_->size() / sizeof(WordPair) : 0),
                                .skySize = skySize_},
                  .features = inputs.lights.features | (sky_ ? LIGHTING_PANORAMA : 0) |
                              (emitters_ ? LIGHTING_EMITTERS : 0) | (fine_ ? SOURCES_FINE : 0),
                  .materials = inputs.rays.world().materials().flags(),
                  .shaders = &inputs.rays.world().materials().shaders()};
  for (const ActiveLight& sun : inputs.lights.suns) {
    if (sun.moving && !inputs.withMoving) continue;
    GpuSun& packed = sources.constants.suns[sources.sunCount++];
    packed = packSun(sun, {}, inputs.rays.scene().anchor);
    packed.cascades = sun.light->castsShadows ? 1 : 0;
  }
  addLocalLights(graph, inputs, sources);
  return sources;
}

}  // namespace kerare
