#include "stages/camera/interlace/interlace.hpp"

#include "shaders.hpp"
#include "stages/camera/interlace/params.h"

namespace kerare {

Viewpoint everyOtherColumn(const Viewpoint& whole, uint frame) {
  Viewpoint view = whole;
  view.size.x = divideUp(whole.size.x, 2U);
  // An odd width is rounded up, and the spare column lies beyond the right edge.
  view.halfPlane.x *= 2.0 * view.size.x / whole.size.x;
  view.jitter.x = (whole.jitter.x + frame % 2 - 0.5 + whole.size.x % 2 / 2.0) / 2;
  return view;
}

Image addDeinterlace(const Frame& frame, const MotionVectors& motionVectors, Image columns) {
  Graph& graph = frame.graph;
  if (motionVectors.parity && frame.temporal) {
    graph.skip("interlace", "TAA rebuilds the missing columns");
    return columns;
  }
  if (!motionVectors.parity) {
    graph.skip("interlace", "resolution.interlace is off, or this is a still");
    return columns;
  }
  const History<Image> color = graph.history("deinterlaced", motionVectors.view.size, columns.format(), Resized::Keep);
  const History<Image> depth =
      graph.history("deinterlaced depth", motionVectors.view.size, Format::R32f, Resized::Keep);
  Pass pass = graph.pass("deinterlace");
  const DeinterlaceParams params{.motionVectors = motionVectors.read(pass),
                                 .color = pass.read(columns),
                                 .history = pass.read(color.previous),
                                 .previousDepth = pass.read(depth.previous),
                                 .jitterChange = motionVectors.view.jitter - motionVectors.previousView.jitter,
                                 .historyScale = frame.preExposure / frame.previousPreExposure,
                                 .parity = static_cast<int>(*motionVectors.parity)};
  pass.fullscreen(
      shaders::deinterlace.with("HAS_HISTORY", color.previous).with("HAS_MOTION", motionVectors.hasMotion()), params,
      Canvas{{color.current, depth.current}});
  return color.current;
}

}  // namespace kerare
