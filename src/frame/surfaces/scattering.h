#ifndef KERARE_FRAME_SURFACES_SCATTERING_H
#define KERARE_FRAME_SURFACES_SCATTERING_H

#include "gpu/shared.h"

SHARED_BEGIN

// A profile is Burley's: exp(-r / d) + exp(-r / 3d), over 8 pi d r (Christensen and Burley 2015, "Approximate
// Reflectance Profiles for Efficient Subsurface Scattering"). Light leaves at a mean distance of this many d.
const float MEAN_SCATTER_DISTANCE = 2.5f;

SHARED_END

#ifndef __cplusplus

#include "frame/surfaces/gbuffer.glsl"
#include "shaderlib/packing.glsl"

// The diffuse light of a scattering surface, before its colour: a shared exponent, and a depth whose lowest bits are
// the profile. 0 for any other surface.
uvec2 packScattered(vec3 light, float depth, uint profile) {
  return uvec2(packSharedExponent(light), (floatBitsToUint(depth) & ~15u) | profile);
}

// What gets through a slab: the part of the profile beyond its thickness.
vec3 throughSlab(vec3 meanDistance, float thickness) {
  vec3 third = exp(-min(thickness * (MEAN_SCATTER_DISTANCE / 3.0) / (meanDistance + 1e-20), 40.0));
  return third * (0.75 + 0.25 * third * third);
}

#endif
#endif
