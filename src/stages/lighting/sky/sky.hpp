// A physical sky and its aerial perspective, from tables of transmittance and multiple scattering (Hillaire 2020, "A
// Scalable and Production Ready Sky and Atmosphere Rendering Technique").
// Reads: the scene's sky and time; the depth, for aerial perspective.
// Writes: a panorama and a sun; the air and the sun's disc, over the lit picture.

#pragma once

#include "frame/frame_context.hpp"
#include "stages/lighting/sky/params.h"

namespace kerare {

/// The direction of the sun at a time of the scene, before the environment's rotation.
dvec3 sunDirection(const Sky& sky, double time);

/// Turns an atmosphere into a panorama and a sun, which light the scene as any others would.
class SkyStage {
 public:
  /// Works them out again if the sky or the sun's place has changed, and then returns true.
  bool update(const gpu::Device& device, gpu::Commands& commands, const Environment& environment, double time);
  [[nodiscard]] Environment environment() const {
    return {.panorama = panorama_, .color = source_.color, .sky = source_.sky};
  }
  [[nodiscard]] const PlacedLight& sun() const { return sun_; }

  /// Lays the air over what `depth` shows, and the sun's disc over the rest if `showsSun`.
  void addAerialPerspective(Graph& graph, const FrameContext& frame, bool showsSun, Image depth, Image color) const;

 private:
  GpuAtmosphere readAtmosphere(Pass& pass, Image transmittance, Image scattering) const;

  Environment source_;
  dvec3 toSun_{0};
  gpu::ImageRef transmittance_, scattering_;
  std::shared_ptr<const Panorama> panorama_;
  PlacedLight sun_;
};

}  // namespace kerare
