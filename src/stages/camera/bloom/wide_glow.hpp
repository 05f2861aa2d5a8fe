// The widest levels of the bloom for a face of a panorama, which come from the light of all directions.

#pragma once

#include <vector>

#include "frame/camera/viewpoint.hpp"
#include "graph/graph.hpp"
#include "kerare/picture.hpp"

namespace kerare {

/// The bright light within a small solid angle.
struct GlowSource {
  vec3 way{0};  ///< in the world
  vec3 power{0};
};

/// Adds those of a `Linear` face of a cube, which is still to be multiplied by `gain`.
void addGlowSources(const Picture& face, const dmat3& axes, float gain, float threshold,
                    std::vector<GlowSource>& sources);

/// What stands for the last three levels of a view's pyramid, of which the first has this size.
Image addWideGlow(Graph& graph, const Viewpoint& view, uvec2 size, const std::vector<GlowSource>& sources,
                  float scatter);

}  // namespace kerare
