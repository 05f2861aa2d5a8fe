// The surface that a texel's paths start from.
#ifndef KERARE_STAGES_TRACED_LIGHT_RECEIVER_GLSL
#define KERARE_STAGES_TRACED_LIGHT_RECEIVER_GLSL

#include "frame/bindless.glsl"
#include "frame/light/brdf_table.glsl"
#include "shaderlib/brdf.glsl"
#include "shaderlib/surface.glsl"
#include "stages/lighting/traced_light/params.h"

PARAMS(TracedLightParams);

#include "frame/surfaces/guide.glsl"
#include "services/paths/sources.glsl"
#include "services/rays/ray_origin.glsl"

// A rougher lobe, unless it is a metal's or seen edge on, is served well enough by the diffuse ray.
const float ROUGHEST_WITH_A_RAY = 0.55;

struct Receiver {
  Surface surface;
  Lobes lobes;
  bool glossy;  // it has a specular ray
};

uint blockSize() { return uint((params.guide.last.x + 1) * params.rows); }
uint indexOfTexel(ivec2 texel) { return uint((texel.y - params.firstRow) * (params.guide.last.x + 1) + texel.x); }
uint emitterBlock() { return uses(LIGHTING_PANORAMA) ? blockSize() : 0u; }

Receiver receiverAt(ivec2 texel, float depth) {
  Surface surface = unpackSurface(fetchWords(params.gbuffer.surface, texel * params.guide.stride), 0.0, params.view,
                                  pixelOfTexel(params.guide, texel), depth);
  return Receiver(
      surface, lookUpLobes(surface, params.sources.environment.brdfTable),
      surface.roughness < ROUGHEST_WITH_A_RAY || surface.metallic > 0.3 || dot(surface.normal, surface.toEye) < 0.2);
}

// With which its rays together draw a direction.
float pdfAt(Receiver receiver, vec3 direction) {
  vec2 pdfs = samplingPdfs(receiver.surface, receiver.lobes, direction);
  return pdfs.x + (receiver.glossy ? pdfs.y : 0.0);
}

#endif
