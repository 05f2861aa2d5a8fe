#pragma once

#include "frame/light/light_set.hpp"
#include "frame/light/shadows.hpp"

namespace kerare {

/// The union of LIGHT_ flags that describes a light, but for its shadow.
uint flagsOf(const Light& light);

/// Positions become relative to `eye`.
GpuSun packSun(const ActiveLight& active, const Shadows::OfLight& shadow, dvec3 eye);
GpuLight packLight(const ActiveLight& active, const Shadows::OfLight& shadow, dvec3 eye);

}  // namespace kerare
