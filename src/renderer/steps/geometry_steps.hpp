// The steps that join several stages to find what each pixel shows.
#pragma once

#include "frame/frame.hpp"
#include "frame/surfaces/gbuffer.hpp"
#include "services/raster/rasterizer.hpp"
#include "stages/lighting/shadows/shadows.hpp"

namespace kerare {

/// Skins and morphs what the camera and these shadow maps may draw.
void addPoses(const Frame& frame, std::initializer_list<const ShadowPlan*> plans);

/// Writes the vertices of the terrain, the plants and the particles that are models.
void addOutdoorMeshes(const Frame& frame);

/// Where the rain does not reach. Empty if the scene is dry.
ShadowPlan planRainOcclusion(const Frame& frame);

/// The same all round the eye, and coarser. Empty unless paths are traced too.
ShadowPlan planRainForRays(const Frame& frame);

/// Where the camera was when culling was frozen.
struct FrozenCulling {
  std::optional<Viewpoint> view;
};

struct Rasterization {
  Visibility visibility;
  Layers layers;
  Buffer overdraw;  ///< only for its debug view
};

/// Draws the camera's view. Nothing may be rasterized after it.
Rasterization addRasterization(const Frame& frame, Rasterizer& rasterizer);

/// After the last use of the rasterizer: finds out whether its lists were long enough.
void watchLists(const Frame& frame, const Rasterizer& rasterizer, const Layers& layers);

/// The opaque surfaces, whose materials are evaluated at the `samples` if there are any.
GBuffer addSurfaces(const Frame& frame, const Visibility& visibility, const CoarseSamples& samples, Image depthTarget);

/// Room for the depth of the finished frame, with the last one's if TAA needs it.
History<Image> makeDepth(const Frame& frame);

}  // namespace kerare
