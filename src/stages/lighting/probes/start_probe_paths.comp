#version 460
// The rays that leave each probe.

#include "frame/light/probe_access.glsl"
#include "services/paths/path_access.glsl"
#include "services/rays/ray_access.glsl"
#include "shaderlib/packing.glsl"
#include "stages/lighting/probes/probe_rays.glsl"

layout(local_size_x = RAY_GROUP) in;

void main() {
  uint probe = RAY_INDEX / samplesOfAProbe();
  uint own = RAY_INDEX % samplesOfAProbe();
  if (probe >= params.probeCount) return;
  vec3 origin = loadProbe(params.probes, probe).position;
  uint random = scramble(params.seed + RAY_INDEX);
  if (own < pathsOfAProbe()) {
    vec2 cell = vec2(own % params.side, own / params.side) + nextRandom2(random);
    vec3 direction = fromOctahedron(cell * (2.0 / float(params.side)) - 1.0);
    uint index = probe * pathsOfAProbe() + own;
    storeRay(params.rays, index, Ray(origin, direction, ENDLESS, random | 1u));
    storePath(params.paths, index, Path(vec3(1.0), index, pathDensity(direction), 1.0, 0.0, DIFFUSE_SPREAD));
    return;
  }

  own -= pathsOfAProbe();
  vec2 numbers = min(vec2((float(own % shadowsOfAKind()) + nextRandom(random)) / float(shadowsOfAKind()),
                          fract(float(own) * 0.618034 + 0.01 * nextRandom(random))),
                     0.9999999);
  LightSample drawn = LightSample(vec3(0.0), 0.0, vec3(0.0), 0.0);
  if (uses(LIGHTING_PANORAMA) && own < shadowsOfAKind()) {
    drawn = sampleSky(numbers);
  } else if (uses(LIGHTING_EMITTERS)) {
    drawn = sampleEmitter(origin, numbers);
  }
  uint slot = probe * params.shadowsOfAProbe + own;
  storeRay(params.shadowRays, slot, Ray(origin, drawn.direction, max(drawn.reach, 1e-30), random | 1u));
  storeColor(params.pending, slot, drawn.light * balance(drawn.density, pathDensity(drawn.direction)));
}
