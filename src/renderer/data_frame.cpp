#include "renderer/data_frame.hpp"

#include "frame/pipeline.hpp"
#include "renderer/outdoor_world.hpp"
#include "renderer/steps/geometry_steps.hpp"
#include "renderer/tiles.hpp"
#include "renderer/views.hpp"
#include "scene/section_cutter.hpp"
#include "services/deform/deform.hpp"
#include "stages.hpp"

namespace kerare {
namespace {

/// For each of the world's rows, which has more than the scene: the faces that close cuts, the terrain and its plants.
std::vector<uint> idsOfRows(const Frame& frame, const IdPlan& plan) {
  std::vector<uint> ids(std::max(frame.world.instanceRows(), 1U));
  const auto& cutter = frame.deviceState<SectionCutter>();
  for (uint row = 0; row < ids.size(); ++row) {
    if (const uint id = cutter.ownerOf(row) + 1; id < plan.terrain) ids[row] = id;
  }
  frame.deviceState<OutdoorWorld>().forEachRow([&](uint row, uint kind) { ids.at(row) = plan.terrain + kind; });
  return ids;
}

DataTargets addSurfaceTargets(const Frame& frame, const Visibility& visibility, const Layers& layers,
                              const LabelOrder& order, bool withMaterials) {
  const DataTargets targets =
      DataTargets::make(frame.graph, frame.view.size, withMaterials && order.wants(DataLayer::Normal),
                        withMaterials && order.wants(DataLayer::Albedo));
  const Buffer ids = frame.graph.upload("instance ids", gpu::bytesOf(idsOfRows(frame, order.ids)));
  addSurfaceData(frame.graph, frame, visibility, layers, ids, targets);
  return targets;
}

void readSurfaces(const Frame& frame, const DataTargets& targets, DataInFlight& data) {
  Graph& graph = frame.graph;
  data.view = frame.view;
  data.id = graph.readLater(targets.id);
  if (data.order.wants(DataLayer::Depth) || data.order.wants(DataLayer::Position))
    data.depth = graph.readLater(targets.depth);
  if (targets.normals) data.normals = graph.readLater(targets.normals);
  if (targets.albedos) data.albedos = graph.readLater(targets.albedos);
}

}  // namespace

bool canShareVisibility(const World& world, const DataInFlight& data, const FrameSettings& settings) {
  const Content& content = world.content();
  const bool onlyOpaqueTriangles = world.materials().transparentFlags() == 0 && content.hairs.size() == 0 &&
                                   !(content.outdoors && !content.outdoors->waters.empty()) && content.ui.size() == 0;
  const auto& debug = settings.of<DebugSettings>();
  const bool samplesTheCenters =
      settings.samples == 1 && settings.of<ResolutionSettings>().greatestScale() == 1 &&
      !settings.of<PipelineSettings>().isMultisampled() && settings.of<StereoSettings>().separation == 0 &&
      settings.of<TileSettings>().size == 0 && !settings.of<PathSettings>().enabled && !debug.freezeCulling;
  constexpr uint neverTiled = 2048;
  return onlyOpaqueTriangles && samplesTheCenters && std::max(data.shot.width, data.shot.height) <= neverTiled &&
         !bendsLines(data.shot.camera) && !data.order.earlier && !data.order.later &&
         !data.order.wants(DataLayer::Silhouette);
}

void addSharedData(const Frame& frame, const Visibility& visibility, DataInFlight& data) {
  readSurfaces(frame, addSurfaceTargets(frame, visibility, {}, data.order, true), data);
}

Viewpoint dataViewOf(Viewpoint view, const Shot& shot, const gpu::Capabilities& device) {
  // Data cannot be filtered, so it is picked from finer pixels.
  if (bendsLines(shot.camera) && 2 * std::max(view.size.x, view.size.y) <= std::min(device.maxImageSide, 4096U))
    view.size *= 2U;
  return view;
}

void addDataFrame(const Frame& frame, const DataJob& job, DataInFlight& data) {
  Graph& graph = frame.graph;
  const LabelOrder& order = data.order;
  addDeform(graph, frame.world);
  addOutdoorMeshes(frame);
  // Data is measured, not looked at, so it comes from the full meshes.
  const RasterSettings inFull{.lodError = 0};
  Rasterizer rasterizer(graph, frame.world, inFull);
  const RasterJob raster{.view = frame.view, .alone = true};
  const WaterSurfaces water = addWaterSurfaces(frame, addWakes(frame));
  const Visibility visibility = rasterizer.addVisibility(raster, frame.view).behind(water.clipDepth);
  auto& lists = frame.viewState<ListSizes>();
  const Layers layers = rasterizer.addLayers(raster, visibility, lists.layerCapacity(frame.view.size));
  lists.watch(graph, rasterizer.overflow(), layers.count);
  data.watches.push_back(lists.takeWatch());

  DataTargets targets = addSurfaceTargets(frame, visibility, layers, order, job.surfaces);
  addWaterData(frame, water, visibility, order.ids.firstWater, targets);
  const DrawnHair hair = addHairData(frame, addHairPoses(frame), order.ids.firstHair, targets);
  Image motion;
  if (job.motion != nullptr)
    motion = addHairMotion(frame, hair, targets.depth, addMotion(graph, frame, visibility, Format::Rgba32f));

  if (const auto lens = bendingOf(data.shot.camera, {data.shot.width, data.shot.height})) {
    const Calibration otherLens = motion ? bendingOf(job.otherCamera, lens->size).value() : *lens;
    const BentData bent = addBentData(graph, *lens, otherLens, targets, motion);
    targets = bent.targets;
    if (motion) *job.motion = {graph.readLater(bent.velocities), 2};
    if (job.surfaces) data.places = graph.readLater(bent.places);
  } else if (motion) {
    *job.motion = {graph.readLater(motion), 4};
  }
  if (!job.surfaces) return;
  readSurfaces(frame, targets, data);
  if (order.wants(DataLayer::Silhouette))
    data.silhouettes = Silhouettes(frame, order.census, idsOfRows(frame, order.ids));
}

}  // namespace kerare
