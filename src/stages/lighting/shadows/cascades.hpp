#pragma once

#include <vector>

#include "frame/camera/viewpoint.hpp"

namespace kerare {

struct Cascade {
  Viewpoint view;
  double end = 0;  ///< the distance from the camera's eye up to which it serves
};

struct CascadeRequest {
  Viewpoint camera;
  double focus = 1;
  Box surroundings;
  dmat3 sunAxes{1};
  uint maxCascades = 4;
  uint resolution = 2048;
  double distance = 0;  ///< where shadows end; 0 for nowhere
};

/// Shells about the eye, each at least twice as wide as the last, until one holds the whole scene. Sizes and places
/// come in steps of whole texels, so edges do not crawl (Valient 2008, "Stable Rendering of Cascaded Shadow Maps"), and
/// in steps so coarse that a map stays the same, and cached, while the camera turns and walks.
std::vector<Cascade> fitCascades(const CascadeRequest& request);

}  // namespace kerare
