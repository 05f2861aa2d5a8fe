#version 460
// What each ray adds to its probe: the light that it saw, times the solid angle that it stands for.

#include "services/paths/path_access.glsl"
#include "services/rays/ray_access.glsl"
#include "shaderlib/color.glsl"
#include "shaderlib/list_dispatch.h"
#include "stages/lighting/probes/probe_rays.glsl"
#include "stages/lighting/probes/sample_access.glsl"

layout(local_size_x = LIST_GROUP) in;

void main() {
  uint probe = LIST_INDEX / samplesOfAProbe();
  uint own = LIST_INDEX % samplesOfAProbe();
  if (probe >= params.probeCount) return;
  vec3 direction;
  vec3 seen;
  float sky = 0.0;
  bool open;
  if (own < pathsOfAProbe()) {
    uint index = probe * pathsOfAProbe() + own;
    direction = loadRay(params.rays, index).direction;
    float pdf = pathPdf(direction);
    seen = loadColor(params.radiance, index) / pdf;
    sky = luminance(skyRadiance(direction)) * balanceHeuristic(pdf, skyPdf(direction)) / pdf;
    open = isMiss(params.hits, index);
  } else {
    own -= pathsOfAProbe();
    uint slot = probe * params.shadowsOfAProbe + own;
    direction = loadRay(params.shadowRays, slot).direction;
    seen = loadColor(params.pending, slot);
    if (uses(LIGHTING_PANORAMA) && own < shadowsOfAKind()) sky = luminance(seen);
    open = params.blocked.at[slot] == 0u;
    seen *= unblockedChannels(params.blocked.at[slot]);
  }
  if (!(dot(seen, vec3(1.0)) < 1e36)) seen = vec3(0.0);
  float fraction = 1.0 / float(shadowsOfAKind());
  seen *= fraction;
  storeProbeSample(params.samples, LIST_INDEX, ProbeSample(direction, seen, vec2(open ? sky : 0.0, sky) * fraction));
}
