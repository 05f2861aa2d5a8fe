// How a drop of fog or cloud spreads the light that it scatters.
#ifndef KERARE_SHADERLIB_PHASE_GLSL
#define KERARE_SHADERLIB_PHASE_GLSL

#include "shaderlib/math.glsl"

// The phase function of Henyey and Greenstein 1941. `cosine` is 1 where the light goes straight on.
float henyeyGreenstein(float cosine, float anisotropy) {
  float root = inversesqrt(1.0 + anisotropy * (anisotropy - 2.0 * cosine));
  return (1.0 - square(anisotropy)) * (0.25 / PI) * root * root * root;
}

#endif
