// The decals and the rain on a hit. Needs `params`, and the constants DECALS and RAIN.
#ifndef KERARE_SERVICES_PATHS_DRESS_GLSL
#define KERARE_SERVICES_PATHS_DRESS_GLSL

#include "frame/surfaces/rain.glsl"
#include "services/paths/screen.glsl"

// The screen comes first: it has the decals' shaders, and finer maps of where the rain falls.
void decorate(inout Surface surface, uint instance, float footprint, float noise) {
  if (decorateFromScreen(surface)) return;
  Surface dressed = surface;
  dressed.position -= params.screen.eye;
  dressed.occlusion = 1.0;
  if (DECALS) markWithDecals(params.decals, instance, footprint, dressed);
  if (RAIN != 0u) rainOn(dressed, footprint, noise);
  surface.baseColor = dressed.baseColor;
  surface.metallic = dressed.metallic;
  surface.roughness = dressed.roughness;
  if (dressed.normal != surface.normal) surface.normal = facingEye(dressed.normal, surface.toEye);
}

#endif
