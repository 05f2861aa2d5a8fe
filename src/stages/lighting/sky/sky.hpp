// A physical sky and its aerial perspective, from tables of transmittance and multiple scattering (Hillaire 2020, "A
// Scalable and Production Ready Sky and Atmosphere Rendering Technique"), with the moon, the stars and volumetric
// clouds (Schneider and Vos 2015, "The Real-time Volumetric Cloudscapes of Horizon: Zero Dawn").
// Reads: the scene's sky and time; the depth, for what is laid over the view.
// Writes: a panorama and a sun, with the clouds' shadows; the air, the heavens and the clouds, over the lit picture.

#pragma once

#include "frame/frame.hpp"
#include "scene/sun.hpp"
#include "stages/lighting/sky/clouds.hpp"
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
  /// The panorama without its volumetric clouds, or null if it has none.
  [[nodiscard]] const Panorama* backdrop() const { return backdrop_ ? &*backdrop_ : nullptr; }
  /// Once that has set, it is the moon.
  [[nodiscard]] const PlacedLight& sun() const { return sun_; }

  /// Lays the air over what `depth` shows. If the sky is `sharp`, it adds the sun, the moon, the stars and the clouds.
  void addToView(const Frame& frame, bool sharp, Image depth, Image color) const;

 private:
  /// How many of the tables a pass reads, in the order in which they are made.
  enum class Tables { None, Transmittance, Scattering, Views };

  GpuAtmosphere readAtmosphere(Graph& graph, Pass& pass, Tables tables) const;
  void placeHeavens(double time);
  void keepWhatIsNeeded(Graph& graph, bool sameAir);
  void drawTable(Graph& graph, const gpu::Program& program, Image target, Tables tables, dvec3 toLight) const;
  void drawAndRead(Graph& graph, gpu::Commands& commands);
  [[nodiscard]] bool isMoonlit() const;
  void addAerialPerspective(const Frame& frame, bool showsSun, Image depth, Image color) const;
  void addNight(const Frame& frame, Image depth, Image color) const;

  Environment source_;
  Sky sky_;
  dvec3 toSun_{0}, toMoon_{0};
  MoonPosition moon_;
  dmat3 sceneFromCatalogue_{1};
  dvec3 eclipticPole_{0};
  vec3 moonlight_{0};  // over the sun's light, and 0 where it is too low to light the air
  vec3 sunPassed_{0}, moonPassed_{0};
  gpu::ImageRef transmittance_, scattering_, sunView_, moonView_;
  gpu::BufferRef stars_;
  std::optional<Clouds> clouds_;
  std::shared_ptr<const Panorama> panorama_;
  std::optional<Panorama> backdrop_;
  PlacedLight sun_;
};

}  // namespace kerare
