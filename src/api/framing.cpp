#include "kerare/framing.hpp"

#include "api/internals.hpp"
#include "core/error.hpp"
#include "scene/framing.hpp"
#include "scene/scene_data.hpp"

namespace kerare {

Camera frameScene(const Scene& scene, double aspect, const Framing& framing) {
  if (!(aspect > 0 && std::isfinite(aspect) && framing.fov > 0 && framing.fov < 180))
    failUsage("cannot frame a scene at an aspect of {} and {} degrees", aspect, framing.fov);
  if (!(std::isfinite(framing.azimuth) && std::abs(framing.elevation) <= 90)) {
    failUsage("cannot frame a scene from an azimuth of {} and an elevation of {}, which must be from -90 to 90",
              framing.azimuth, framing.elevation);
  }
  if (!(framing.margin >= 0 && framing.margin < 0.5))
    failUsage("a margin of {} is not from 0 to below 0.5", framing.margin);
  if (!(framing.duration >= 0 && std::isfinite(framing.duration)))
    failUsage("a duration of {} is not 0 or more", framing.duration);

  constexpr int steps = 32;
  std::vector<Content> moments{Internals::of(scene).content()};
  Scene playing = scene;
  for (int i = 0; i < steps && framing.duration > 0; ++i) {
    playing.setTime(framing.duration * i / steps);
    moments.push_back(Internals::of(playing).content());
  }
  return frameContent(moments, aspect, framing);
}

}  // namespace kerare
