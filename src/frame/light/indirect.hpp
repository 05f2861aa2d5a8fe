#pragma once

#include "frame/light/indirect.h"
#include "frame/light/lights.h"
#include "graph/graph.hpp"

namespace kerare {

/// The surfaces for which light is traced and filtered, at full or at half size.
struct SurfaceGuide {
  History<Image> texels;
  uint stride = 1;

  [[nodiscard]] uvec2 size() const { return texels.current.size(); }
  GpuGuide read(Pass& pass) const { return {pass.read(texels.current), static_cast<int>(stride), ivec2(size()) - 1}; }
};

/// Baked light on the GPU. Empty if there is none.
struct Probes {
  Image irradiance, visibility, cubemaps;
  GpuProbes constants{};  ///< all but the images
  float spacing = 0;      ///< metres between most neighbours

  GpuProbes read(Pass& pass) const {
    GpuProbes probes = constants;
    probes.irradiance = pass.read(irradiance);
    probes.visibility = pass.read(visibility);
    probes.cubemaps = pass.read(cubemaps);
    return probes;
  }
};

/// What shading knows of other surfaces, beyond shadow maps and occlusion. Each part may be empty.
struct IndirectLight {
  Probes probes;
  Image choiceDepth, chosenProbes;  ///< at half size; for each of four probes, its index over 16 bits of weight
  SurfaceGuide guide;
  /// With rays, all three. With screen-space reflections only the last, whose alpha is then how much it covers.
  Image diffuse, gradient, specular;
  float roughest = 1;
  Image tracedShadows;  ///< a channel for each of four lights
  Image farShadows;     ///< the first sun's, beyond its cascades; laid out as occlusion is

  GpuIndirect read(Pass& pass) const {
    const GpuGuide guiding = specular ? guide.read(pass) : GpuGuide{};
    return {probes.read(pass),        {guiding, pass.read(diffuse), pass.read(gradient), pass.read(specular), roughest},
            pass.read(tracedShadows), pass.read(farShadows),
            pass.read(choiceDepth),   pass.read(chosenProbes)};
  }

  [[nodiscard]] uint features() const {
    const auto flagIf = [](Image image, uint flag) { return image ? flag : 0; };
    return flagIf(probes.irradiance, LIGHTING_PROBES) | flagIf(chosenProbes, LIGHTING_CHOSEN_PROBES) |
           flagIf(probes.cubemaps, LIGHTING_CUBEMAPS) |
           flagIf(specular,
                  (diffuse ? LIGHTING_TRACED : LIGHTING_REFLECTIONS) | (guide.stride == 1 ? LIGHTING_FULL_SIZE : 0)) |
           flagIf(tracedShadows, LIGHTING_TRACED_SHADOWS) | flagIf(farShadows, LIGHTING_FAR_SHADOWS);
  }
};

}  // namespace kerare
