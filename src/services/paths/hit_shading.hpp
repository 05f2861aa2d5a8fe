// What both tracers need to run shade_hits.comp.
#pragma once

#include "frame/camera/viewpoint.hpp"
#include "frame/surfaces/gbuffer.hpp"
#include "services/paths/light_sources.hpp"
#include "services/paths/params.h"

namespace kerare {

/// What the camera sees, for the hits that it sees too.
struct PathScreen {
  Viewpoint view{};
  GBuffer seen{};  ///< if it is decorated, those hits are too
  Image color{};   ///< if there is one, paths that have only gone through things end in it
  float colorUnit = 1;

  GpuScreen read(Pass& pass, dvec3 anchor) const {
    const bool decorated = static_cast<bool>(seen.bareSurface);
    return {view.gpu(),
            view.eye - anchor,
            pass.read(decorated || color ? seen.depth : Image()),
            pass.read(decorated ? seen.surface : Image()),
            pass.read(seen.bareSurface),
            pass.read(color),
            colorUnit};
  }
};

/// Of each path: one for the far lights and one for the near, of those that there are.
uint countShadowRays(const Sources& sources, bool withProbes);

enum class PathKind { Thinned, EndingInProbes, Exact };
gpu::Program hitShading(const Sources& sources, const PathScreen& screen, PathKind kind);

/// A blurred path sees no surface smoother than this times the root of its spread.
inline constexpr float usualRoughening = 0.8F;

}  // namespace kerare
