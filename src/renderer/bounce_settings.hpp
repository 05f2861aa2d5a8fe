#pragma once

#include "services/distance_field/field_light.hpp"
#include "stages/lighting/probes/probe_settings.hpp"
#include "stages/lighting/reflections/reflections.hpp"
#include "stages/lighting/traced_light/traced_light.hpp"
#include "stages/lighting/traced_shadows/traced_shadows.hpp"

namespace kerare {

/// The settings of every stage that finds what surfaces do to one another's light, beyond maps and the screen's
/// occlusion.
struct BounceSettings {
  ProbeSettings probes;
  ReflectionSettings reflections;
  DistanceFieldSettings distanceField;
  TracedLightSettings tracedLight;
  TracedShadowSettings tracedShadows;
  RaySettings rays;
  DenoiseSettings denoise;

  [[nodiscard]] bool readsMeshes() const {
    return probes.enabled || tracedLight.enabled || tracedShadows.lights > 0 || distanceField.enabled;
  }

  void declare(Fields& fields) {
    probes.declare(fields);
    reflections.declare(fields);
    distanceField.declare(fields);
    tracedLight.declare(fields);
    tracedShadows.declare(fields);
    rays.declare(fields);
    denoise.declare(fields);
  }
};

}  // namespace kerare
