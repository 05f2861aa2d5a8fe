#version 460
// Each texel's first rays: one for each lobe, one towards the bright parts of the sky and one towards an emitter.

#include "services/paths/path_access.glsl"
#include "services/rays/ray_access.glsl"
#include "shaderlib/brdf.glsl"
#include "shaderlib/list_dispatch.h"
#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"
#include "stages/lighting/traced_light/receiver.glsl"

layout(local_size_x = LIST_GROUP) in;

// The tile's steps are filled in with white noise.
vec2 drawAt(ivec2 texel, int use, inout uint random) {
  return min(fract(blueNoise(params.noise, texel + use * ivec2(23, 9)) + nextRandom2(random) * (1.0 / 255.0)),
             0.9999999);
}

void aimShadowRay(uint slot, Receiver receiver, vec3 origin, LightSample sampled, uint random) {
  bool above = dot(sampled.direction, receiver.surface.normal) > 0.0 && maxOf(sampled.light) > 0.0;
  storeRay(params.shadowRays, slot,
           Ray(origin, sampled.direction, above ? sampled.tMax : 0.0, seedOfRay(random, false)));
  storeColor(params.pending, slot, sampled.light * balanceHeuristic(sampled.pdf, pdfAt(receiver, sampled.direction)));
}

void main() {
  uint index = LIST_INDEX;
  if (index >= blockSize()) return;
  int coneWidth = params.guide.last.x + 1;
  ivec2 texel = ivec2(int(index) % coneWidth, int(index) / coneWidth + params.firstRow);
  float depth = guideAt(params.guide.texels, texel).depth;
  bool hasSpecular = false;
  if (depth < SKY_DEPTH) {
    Receiver receiver = receiverAt(texel, depth);
    Surface surface = receiver.surface;
    RayStart start = findRayStart(surface, params.view, params.eye, params.lodErrors);
    vec3 origin = start.position + surface.faceNormal * start.bias;
    uint random = pcgHash(params.seed + index);
    float coneWidth = pixelSizeAt(params.view, depth);
    vec2 albedos = vec2(maxOf(receiver.lobes.diffuse), maxOf(receiver.lobes.specular));
    vec2 importance = 0.2 + 0.8 * albedos / (albedos.x + albedos.y + 1e-9);

    vec3 direction = sampleDiffuse(surface, drawAt(texel, 0, random));
    storeRay(params.rays, index, Ray(origin, direction, UNBOUNDED, seedOfRay(random, false)));
    storePath(params.paths, index,
              newPath(index, pdfAt(receiver, direction), importance.x, coneWidth, DIFFUSE_CONE_SPREAD));
    if (receiver.glossy) {
      direction = sampleSpecular(surface, receiver.lobes.alphaSquared, drawAt(texel, 1, random));
      hasSpecular = dot(direction, surface.normal) > 0.0;
      float coneSpread =
          clamp(square(surface.roughness), params.view.planePerPixel.x * params.view.perspective, DIFFUSE_CONE_SPREAD);
      uint slot = blockSize() + index;
      storeRay(params.rays, slot,
               Ray(origin, direction, UNBOUNDED, seedOfRay(random, coneSpread <= SHARP_CONE_SPREAD)));
      storePath(params.paths, slot, newPath(slot, pdfAt(receiver, direction), importance.y, coneWidth, coneSpread));
    }
    if (uses(LIGHTING_PANORAMA)) aimShadowRay(index, receiver, origin, sampleSky(drawAt(texel, 2, random)), random);
    if (uses(LIGHTING_EMITTERS))
      aimShadowRay(emitterBlock() + index, receiver, origin, sampleEmitter(origin, drawAt(texel, 3, random)), random);
  } else {
    storeNoRay(params.rays, index);
    endPath(params.paths, index);
    if (uses(LIGHTING_PANORAMA)) storeNoRay(params.shadowRays, index);
    if (uses(LIGHTING_EMITTERS)) storeNoRay(params.shadowRays, emitterBlock() + index);
  }
  if (hasSpecular) return;
  storeNoRay(params.rays, blockSize() + index);
  endPath(params.paths, blockSize() + index);
}
