// The steps that join several stages to light the opaque surfaces.
#pragma once

#include "frame/frame.hpp"
#include "frame/light/light_set.hpp"
#include "frame/light/lighting.hpp"
#include "services/paths/light_sources.hpp"
#include "stages/effects/forward/forward.hpp"

namespace kerare {

/// Whether rays or distance fields look at the world, and so need its meshes whole.
bool readsWholeMeshes(const FrameSettings& settings);
/// Whether rays are traced outside a bake.
bool tracesEachFrame(const FrameSettings& settings);

/// Whether a frame's rays are traced by the processor.
bool tracesOnHost(const FrameSettings& settings, const gpu::Capabilities& device);
/// Rays start only from surfaces, so beside them fog and particles need probes.
bool airNeedsProbes(const FrameSettings& settings, const Content& content);

/// The lights that matter to the view, and which of them have their shadows traced.
LightSet findLights(const Frame& frame);

/// Blue noise. Empty unless a step will sample with it.
Noise addNoiseIfNeeded(const Frame& frame, const GBuffer& gbuffer, const HairVolumes& hair);

/// Brings the scene for rays up to date. Empty if nothing is traced. `fine` is as in `SourceInputs`.
Rays addRays(const Frame& frame, const LightSet& lights, const EnvironmentLight& environment, bool fine = false);

/// The traced light of the nearest transparent surface in each pixel.
FilteredLight addTracedLightOnLayers(const Frame& frame, const Rays& rays, const Visibility& visibility,
                                     const Layers& layers, const Noise& noise);

AmbientScale ambientScaleOf(const Frame& frame, const Probes& probes, const FilteredLight& traced);

/// How far from the eye the first sun's shadow maps end, or 0 if nothing lies beyond them.
float endOfCascades(const Frame& frame, const LightSet& lights);

/// Deferred shading, subsurface scattering and the materials that the G-buffer cannot hold. Without a `target`, it
/// makes one.
Image addOpaqueShading(const Frame& frame, const Lighting& lighting, const Visibility& visibility, Image target);

/// That, the forward pipeline or the picture that paths have traced. It makes the targets that are empty.
LitSurfaces addOpaqueLight(const Frame& frame, const Lighting& lighting, const Visibility& visibility,
                           Image colorTarget, Image depthTarget);

/// Those of the surfaces, or the ones that were baked for the air alone.
Probes probesForAir(const Frame& frame, const Probes& probes);

}  // namespace kerare
