#pragma once

#include "frame/surfaces/coarseness.h"
#include "renderer/frame_role.hpp"
#include "renderer/frame_settings.hpp"
#include "services/distance_field/distance_field.hpp"
#include "stages/lighting/noise/noise.hpp"
#include "stages/lighting/probes/probes.hpp"

namespace kerare {

/// What the steps between the G-buffer and the lit opaque picture keep on the device for all views.
struct SharedLight {
  /// What rays need, which goes once no frame has traced for a while.
  struct Traced {
    RayScene scene;
    LightSources sources;
    uint idleFrames = 0;
  };

  NoiseStage noise;
  ProbeStage probes;
  std::unique_ptr<Traced> traced;
};

/// Those steps, for one frame.
struct LightSteps {
  Graph& graph;
  const FrameContext& frame;
  const FrameSettings& settings;
  const FrameRole& role;
  Uploader& uploader;
  SharedLight& shared;
  DistanceFieldStage& distanceField;
  const EnvironmentStage& environment;
  const LightSet& lights;
  const Visibility& visibility;
  const Layers& layers;
  GpuCoarseness coarseness;

  /// Finds the indirect light, also that of the transparent surfaces, and shades the opaque ones.
  Image add(Lighting& lighting, IndirectLight& onLayers) const;

  /// About the pre-exposed radiance of a white surface.
  [[nodiscard]] float white() const;

 private:
  IndirectLight addRays(Lighting& lighting, Image motion) const;
  void addOcclusionAndFarShadows(Lighting& lighting) const;
  [[nodiscard]] Image addOpaque(const Lighting& lighting, Image target) const;
};

}  // namespace kerare
