#pragma once

#include "kerare/light.hpp"
#include "stages/common/environment.hpp"
#include "world/uploader.hpp"

namespace kerare {

/// Filters a panorama once, and keeps the result for as long as scenes use the same one.
class EnvironmentStage {
 public:
  /// Uploads the panorama if it is new.
  void update(const Environment& environment, Uploader& uploader);

  /// Adds the passes that filter what `update` uploaded, if any.
  EnvironmentLight add(Graph& graph);

  /// The mean luminance over all directions, in cd/m².
  [[nodiscard]] float meanLuminance() const;

 private:
  Environment environment_;
  gpu::ImageRef panorama_, unfiltered_, filtered_, brdfTable_;
  float unit_ = 1;  // the cd/m² of a stored 1
  vec3 mean_{1};
};

}  // namespace kerare
