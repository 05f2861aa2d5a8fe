// Decals and rain change the G-buffer, which a layered material otherwise does without.
#ifndef KERARE_STAGES_FORWARD_DECORATED_GLSL
#define KERARE_STAGES_FORWARD_DECORATED_GLSL

#include "frame/bindless.glsl"
#include "frame/surfaces/extras.glsl"
#include "frame/surfaces/gbuffer.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"

void takeDecoration(inout Surface surface, inout Extras extras) {
  uvec4 stored = fetchWords(params.lighting.gbuffer.surface, FRAGMENT_PIXEL);
  if (stored.xy == fetchWords(params.bareSurface, FRAGMENT_PIXEL).xy) return;
  Surface changed = unpackSurface(stored, 0.0, params.lighting.view, gl_FragCoord.xy, surface.depth);
  surface.baseColor = changed.baseColor;
  surface.metallic = changed.metallic;
  // The G-buffer has the sharper of the base and the coat.
  if (extras.clearcoat > 0.0 && extras.clearcoatRoughness < surface.roughness) {
    extras.clearcoatRoughness = changed.roughness;
    extras.clearcoatNormal = changed.normal;
  } else {
    surface.roughness = changed.roughness;
    surface.normal = changed.normal;
  }
}

#endif
