#pragma once

#include "core/fields.hpp"
#include "frame/camera/tracking.hpp"
#include "frame/frame_context.hpp"

namespace kerare {

struct DefocusSettings {
  bool enabled = false;
  float fStop = 2.8F;
  float focalLength = 0;
  float focusDistance = 0;
  bool autofocus = false;
  vec2 focusPoint{0};
  float focusRate = 6;
  uint blades = 0;
  float bladeAngle = 15;
  float widest = 8;
  float detail = 5;

  void declare(Fields& fields);
};

/// One float: the distance that is sharp. Empty without depth of field. With `adapt`, autofocus moves gradually from
/// the frame before.
Buffer addFocus(Graph& graph, const FrameContext& frame, const DefocusSettings& settings, Image depth, bool adapt);

/// Blurs what is out of focus. Returns `picture` itself if `focus` is empty.
Image addDefocus(Graph& graph, const DefocusSettings& settings, const Tracking& tracking, Buffer focus, Image picture);

}  // namespace kerare
