#pragma once

#include "frame/light/lighting.hpp"
#include "services/denoise/denoise.hpp"

namespace kerare {

struct ReflectionSettings {
  bool enabled = false;
  float roughest = 0.4F;
  float thickness = 0.04F;

  void declare(Fields& fields) {
    fields.flag("reflections.enabled", enabled, "Smooth surfaces reflect what is on screen.");
    fields.number("reflections.roughest", roughest, {0.05, 1}, "The roughness from which they do not.");
    fields.number("reflections.thickness", thickness, {0.001, 1},
                  "How thick things are taken to be, as a share of their distance.");
  }
};

struct ReflectionJob {
  Image color;      ///< the lit opaque picture,
  bool isPrevious;  ///< of the frame before or of this one
  Image motion;     ///< may be empty if only the camera has moved
  bool still = false;
};

/// Whether any material is smooth enough.
bool mayReflect(const World& world, const ReflectionSettings& settings);

/// Sets the guide and the specular light of `lighting.indirect`.
void addReflections(Graph& graph, const FrameContext& frame, const ReflectionSettings& settings,
                    const DenoiseSettings& denoise, const ReflectionJob& job, Lighting& lighting);

}  // namespace kerare
