#version 460
// What each ray adds to its probe: the light that it saw, times the solid angle that it stands for.

#include "frame/surfaces/gbuffer.glsl"
#include "stages/lighting/probes/probe_rays.glsl"

layout(local_size_x = RAY_GROUP) in;

void main() {
  uint probe = RAY_INDEX / samplesOfAProbe();
  uint own = RAY_INDEX % samplesOfAProbe();
  if (probe >= params.probeCount) return;
  vec3 direction;
  vec3 seen;
  float sky = 0.0;
  bool open;
  if (own < pathsOfAProbe()) {
    uint index = probe * pathsOfAProbe() + own;
    direction = loadRay(params.rays, index).direction;
    float density = pathDensity(direction);
    seen = loadColor(params.radiance, index) / density;
    sky = luminance(skyRadiance(direction)) * balance(density, skyDensity(direction)) / density;
    open = words(params.hits.at[index].instanceTriangle).x == NO_HIT;
  } else {
    own -= pathsOfAProbe();
    uint slot = probe * params.shadowsOfAProbe + own;
    direction = loadRay(params.shadowRays, slot).direction;
    seen = loadColor(params.pending, slot);
    if (uses(LIGHTING_PANORAMA) && own < shadowsOfAKind()) sky = luminance(seen);
    open = params.blocked.at[slot] == 0u;
    if (!open) seen = vec3(0.0);
  }
  if (!(dot(seen, vec3(1.0)) < 1e36)) seen = vec3(0.0);
  float share = 1.0 / float(shadowsOfAKind());
  seen *= share;
  params.samples.at[RAY_INDEX] = GpuProbeSample(wordPair(uvec2(packDirection(direction, 16u), floatBitsToUint(seen.r))),
                                                floatPair(seen.gb), floatPair(vec2(open ? sky : 0.0, sky) * share));
}
