#include "stages/output/interpolation/interpolation.hpp"

#include <glm/gtc/quaternion.hpp>

#include "shaders.hpp"
#include "stages/output/interpolation/params.h"

namespace kerare {

void Interpolation::keep(const Frame& frame, Image picture, const MotionVectors& motionVectors, const GpuWarp& warp) {
  Graph& graph = frame.graph;
  follows_ = frame.role.age > 0 && holds(picture.size(), frame.outputFormat);
  format_ = frame.outputFormat;
  std::swap(newer_, older_);
  const gpu::ImageDesc desc{picture.size(), picture.format()};
  if (!newer_.picture || newer_.picture->desc() != desc)
    newer_ = {graph.device().createImage(desc), graph.device().createImage({desc.size, Format::Rgba32f}),
              graph.device().createImage({desc.size, Format::R32f})};
  newer_.view = motionVectors.view;
  newer_.previousView = motionVectors.previousView;
  for (Viewpoint* view : {&newer_.view, &newer_.previousView}) {
    view->size = picture.size();
    view->jitter = dvec2(0);
  }

  Pass pass = graph.pass("keep frame");
  const KeepFrameParams params{motionVectors.read(pass), warp, pass.read(picture), 1.0F / vec2(picture.size())};
  pass.fullscreen(shaders::keepFrame.with("HAS_MOTION", motionVectors.hasMotion())
                      .with("SMOOTHED", motionVectors.smoothed)
                      .with("BENT", warp.barrel != 0 || warp.panini != 0),
                  params,
                  Canvas{{graph.import("newer frame", newer_.picture), graph.import("newer flow", newer_.flow),
                          graph.import("newer outlines", newer_.nearest)}});
}

bool Interpolation::holds(uvec2 size, PixelFormat format) const {
  return newer_.picture && newer_.picture->desc().size == size && format_ == format;
}

Viewpoint Interpolation::viewAt(double fraction) const {
  Viewpoint view = newer_.view;
  if (!follows_) return view;
  const Viewpoint& from = older_.view;
  view.eye = glm::mix(from.eye, view.eye, fraction);
  view.axes = glm::mat3_cast(glm::slerp(glm::quat_cast(from.axes), glm::quat_cast(view.axes), fraction));
  view.halfPlane = glm::mix(from.halfPlane, view.halfPlane, fraction);
  view.shift = glm::mix(from.shift, view.shift, fraction);
  return view;
}

Interpolation::Between Interpolation::add(Graph& graph, float fraction) const {
  const Kept& older = follows_ ? older_ : newer_;
  const uvec2 size = newer_.view.size;
  InterpolateParams params{.olderView = older.view.gpu(),
                           .olderToNewer = older.view.reprojection(newer_.view),
                           .olderToOldest = older.view.reprojection(older.previousView),
                           .fraction = follows_ ? fraction : 1};
  const Image flow = graph.import("newer flow", newer_.flow);
  const Buffer arrivals = graph.buffer("arrivals", sizeof(uint) * size.x * size.y);
  graph.pass("scatter velocity").fill(arrivals, 0);
  Pass scatter = graph.pass("scatter velocity");
  params.arrivals = scatter.write(arrivals);
  params.newerFlow = scatter.read(flow);
  scatter.dispatch(shaders::scatterVelocity, params, divideUp(size, uvec2(SCATTER_SIDE)));

  const Between between{graph.image("frame between", size, newer_.picture->desc().format),
                        graph.image("depth between", size, Format::R32f)};
  Pass pass = graph.pass("interpolate");
  // With nothing to read them, the graph drops the passes before.
  const bool atNewer = params.fraction == 1;
  params.arrivals = pass.read(atNewer ? Buffer() : arrivals);
  params.newerNearest = pass.read(graph.import("newer outlines", newer_.nearest));
  params.olderNearest = pass.read(graph.import("older outlines", older.nearest));
  params.newerFlow = pass.read(flow);
  params.newer = pass.read(graph.import("newer frame", newer_.picture));
  params.olderFlow = pass.read(graph.import("older flow", older.flow));
  params.older = pass.read(graph.import("older frame", older.picture));
  pass.fullscreen(shaders::interpolateFrames.with("AT_NEWER", atNewer), params,
                  Canvas{{between.picture, between.depth}});
  return between;
}

void keepForInterpolation(const Frame& frame, Image picture, const MotionVectors& motionVectors, const GpuWarp& warp) {
  if (keepsForInterpolation(frame)) return frame.viewState<Interpolation>().keep(frame, picture, motionVectors, warp);
  frame.viewStates.forget<Interpolation>();
  frame.graph.skip("interpolation", frame.role.still ? "this is a still" : "interpolation.enabled is off");
}

}  // namespace kerare
