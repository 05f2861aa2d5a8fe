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

/// Four probes for each texel at half size: each one's index over 16 bits of weight. Empty if shading is to choose.
struct ProbeChoice {
  Image depth, probes;
};

/// Denoised light. With rays it has all three images. With screen-space reflections only the last, whose alpha is then
/// how much it covers.
struct FilteredLight {
  SurfaceGuide guide{};
  Image diffuse{}, gradient{}, specular{};
  float roughest = 1;
};

/// What ambient occlusion is to add to that.
struct AmbientScale {
  bool needsOcclusion = false;
  float radius = 0;  ///< metres, unless a setting says otherwise
};

/// What shading knows of other surfaces, beyond shadow maps and occlusion. Each part may be empty.
struct IndirectLight {
  Probes probes;
  ProbeChoice choice;
  FilteredLight filtered;
  Image tracedShadows;  ///< a channel for each of four lights
  Image farShadows;     ///< the first sun's, beyond its cascades; laid out as occlusion is

  /// The same with these reflections, if there are any.
  [[nodiscard]] IndirectLight with(const FilteredLight& reflections) const {
    return {probes, choice, reflections.specular ? reflections : filtered, tracedShadows, farShadows};
  }

  GpuIndirect read(Pass& pass) const {
    const auto& [guide, diffuse, gradient, specular, roughest] = filtered;
    const GpuGuide guiding = specular ? guide.read(pass) : GpuGuide{};
    return {probes.read(pass),        {guiding, pass.read(diffuse), pass.read(gradient), pass.read(specular), roughest},
            pass.read(tracedShadows), pass.read(farShadows),
            pass.read(choice.depth),  pass.read(choice.probes)};
  }

  [[nodiscard]] uint features() const {
    const auto flagIf = [](Image image, uint flag) { return image ? flag : 0; };
    const uint kind = (filtered.diffuse ? LIGHTING_TRACED : LIGHTING_REFLECTIONS) |
                      (filtered.guide.stride == 1 ? LIGHTING_FULL_SIZE : 0);
    return flagIf(probes.irradiance, LIGHTING_PROBES) | flagIf(choice.probes, LIGHTING_CHOSEN_PROBES) |
           flagIf(probes.cubemaps, LIGHTING_CUBEMAPS) | flagIf(filtered.specular, kind) |
           flagIf(tracedShadows, LIGHTING_TRACED_SHADOWS) | flagIf(farShadows, LIGHTING_FAR_SHADOWS);
  }
};

}  // namespace kerare
