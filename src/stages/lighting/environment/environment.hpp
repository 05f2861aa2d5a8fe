// Image-based lighting by the split-sum approximation: a panorama prefiltered for each roughness, and a table of the
// BRDF's albedo (Karis 2013, "Real Shading in Unreal Engine 4").
// Reads: the scene's panorama.
// Writes: the prefiltered environment, the BRDF table, and a sun if the panorama holds one.

#pragma once

#include "frame/frame.hpp"
#include "frame/light/environment.hpp"
#include "scene/content.hpp"
#include "stages/lighting/environment/sun_finder.hpp"

namespace kerare {

struct EnvironmentSettings {
  bool findSun = true;

  void declare(Fields& fields) {
    fields.flag("environment.find_sun", findSun, "Turn a sun in the panorama into a light, which can cast shadows.");
  }
};

/// Filters a panorama once, and keeps the result for as long as scenes use the same one.
class EnvironmentStage {
 public:
  /// Uploads the panorama if it is new. A `backdrop` that comes with it is what the camera sees in its place.
  void update(const Environment& environment, const EnvironmentSettings& settings, Uploader& uploader,
              const Panorama* backdrop = nullptr);

  /// The light that was taken out of the panorama, or null.
  [[nodiscard]] const PlacedLight* sun() const { return found_ ? &sun_ : nullptr; }

  /// Adds the passes that filter what `update` uploaded, if any.
  EnvironmentLight add(Graph& graph);

  /// The mean luminance over all directions, its sun's included, in cd/m².
  [[nodiscard]] float meanLuminance() const;

  /// A small copy of the panorama without its sun, or null.
  [[nodiscard]] const std::shared_ptr<const Panorama>& coarse() const { return coarse_; }

 private:
  void upload(const Panorama& panorama, const Panorama* backdrop, Uploader& uploader);

  bool findSun_ = false;
  std::optional<FoundSun> found_;
  PlacedLight sun_;
  Environment environment_;
  std::shared_ptr<const Panorama> coarse_;
  gpu::ImageRef panorama_, backdrop_, unfiltered_, filtered_, brdfTable_;
  float unit_ = 1;  // the cd/m² of a stored 1
  vec3 mean_{1};
};

inline EnvironmentLight addEnvironment(const Frame& frame) {
  return frame.deviceState<EnvironmentStage>().add(frame.graph);
}

}  // namespace kerare
