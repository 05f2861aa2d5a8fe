// The part of Rasterizer that draws for one view what was culled for another.

#include <cstddef>

#include "services/raster/rasterizer.hpp"
#include "shaders.hpp"

namespace kerare {

void Rasterizer::addMove(dvec3 from, const Viewpoint& to) {
  Pass pass = graph_.pass("move draws");
  const MoveDrawsParams params{to.clipFromRelative(), readLeaves(pass), pass.write(draws_), pass.read(ranges_),
                               from - to.eye};
  pass.dispatch(shaders::moveDraws, params, groupsForLeaves(leafCount_));
}

Visibility Rasterizer::addFrozenVisibility(const RasterJob& job, const Viewpoint& frozen) {
  if (slotCapacity_ == 0) return beginVisibility(job);
  const RasterJob held{.view = frozen, .lodError = job.lodError};
  lookThroughPortals({&frozen, 1});

  // The frozen view is drawn whole for its pyramid, so that what is culled does not depend on any history.
  Buffer pyramid;
  Buffer occluders;
  if (settings_.culling && settings_.occlusion) {
    occluders = graph_.buffer("occluders", sizeof(WordPair) * frozen.size.x * frozen.size.y);
    graph_.pass("frozen clear visibility").fill(occluders, 0);
    const Phase all = beginPhase("frozen ", false);
    addCulling(held, all);
    addTriangles(held, all, SINK_DEPTH_OF_PAIR, occluders);
    pyramid = graph_.buffer("depth pyramid", pyramidBytes(frozen.size));
    addDepthPyramid(graph_, occluders, frozen.size, pyramid);
  }
  Phase phase = beginPhase("", false);
  phase.pyramid = pyramid;
  phase.occluders = occluders;
  addCulling(held, phase);
  addMove(frozen.eye, job.view);
  return addWhole(job, phase);
}

Visibility Rasterizer::addStereoVisibility(const RasterJob& job, StereoCulling& stereo) {
  if (slotCapacity_ == 0) return beginVisibility(job);
  Phase& phase = phases_[0];
  for (const auto& [name, buffer] : {std::pair{"draws", &draws_},
                                     {"slot ranges", &ranges_},
                                     {"group slots", &groupSlots_},
                                     {"slots", &slots_},
                                     {"instances in view", &marks_},
                                     {"raster counters", &phase.counters},
                                     {"visible clusters", &phase.clusters},
                                     {"cuts", &cuts_.buffer()}}) {
    if (!*buffer) continue;
    gpu::BufferRef& kept = stereo.lists[name];
    if (!kept || kept->size() != buffer->size()) kept = graph_.device().createBuffer(buffer->size());
    *buffer = graph_.import(name, kept);
  }
  const dvec3 spread = (stereo.eyes[1].eye - stereo.eyes[0].eye) / 2.0;
  RasterJob both{.view = stereo.both,
                 .lodError = job.lodError,
                 .camera = stereo.eyes[0].eye + spread,
                 .fades = job.fades,
                 .eyeSpread = spread};
  both.view.size = job.view.size;
  both.lodError *= static_cast<float>(both.view.pixelsPerUnit() / job.view.pixelsPerUnit());
  if (stereo.eye == 0) {
    lookThroughPortals(stereo.eyes);
    addCulling(both, beginPhase("", false));
  } else {
    listLeaves(both);
    graph_.pass("move draws")
        .upload(phase.counters, gpu::bytesOfValue(noRasterWork).first(offsetof(RasterCounters, batches)));
  }
  addMove(stereo.eye == 0 ? both.view.eye : stereo.eyes[0].eye, job.view);
  return addWhole(job, phase);
}

Visibility Rasterizer::addWhole(const RasterJob& job, const Phase& phase) {
  const Visibility visibility = beginVisibility(job);
  addPhase(job, phase, visibility.pixels);
  endVisibility(job, visibility.pixels);
  return visibility;
}

}  // namespace kerare
