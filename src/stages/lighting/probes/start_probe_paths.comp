#version 460
// The rays that leave each probe.

#include "frame/light/probe_access.glsl"
#include "services/paths/path_access.glsl"
#include "services/rays/ray_access.glsl"
#include "shaderlib/list_dispatch.h"
#include "shaderlib/packing.glsl"
#include "stages/lighting/probes/probe_rays.glsl"

layout(local_size_x = LIST_GROUP) in;

void main() {
  uint probe = LIST_INDEX / samplesOfAProbe();
  uint own = LIST_INDEX % samplesOfAProbe();
  if (probe >= params.probeCount) return;
  vec3 origin = loadProbe(params.probes, probe).position;
  uint random = pcgHash(params.seed + LIST_INDEX);
  if (own < pathsOfAProbe()) {
    vec2 cell = vec2(own % params.side, own / params.side) + nextRandom2(random);
    vec3 direction = fromOctahedron(cell * (2.0 / float(params.side)) - 1.0);
    uint index = probe * pathsOfAProbe() + own;
    storeRay(params.rays, index, Ray(origin, direction, UNBOUNDED, seedOfRay(random, false)));
    storePath(params.paths, index, newPath(index, pathPdf(direction), 1.0, 0.0, DIFFUSE_CONE_SPREAD));
    return;
  }

  own -= pathsOfAProbe();
  vec2 numbers = min(vec2((float(own % shadowsOfAKind()) + nextRandom(random)) / float(shadowsOfAKind()),
                          fract(float(own) * 0.618034 + 0.01 * nextRandom(random))),
                     0.9999999);
  LightSample sampled = NO_LIGHT;
  if (uses(LIGHTING_PANORAMA) && own < shadowsOfAKind()) {
    sampled = sampleSky(numbers);
  } else if (uses(LIGHTING_EMITTERS)) {
    sampled = sampleEmitter(origin, numbers);
  }
  uint slot = probe * params.shadowsOfAProbe + own;
  storeRay(params.shadowRays, slot, Ray(origin, sampled.direction, max(sampled.tMax, 1e-30), seedOfRay(random, false)));
  storeColor(params.pending, slot, sampled.light * balanceHeuristic(sampled.pdf, pathPdf(sampled.direction)));
}
