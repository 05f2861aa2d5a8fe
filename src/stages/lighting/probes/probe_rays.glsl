// How a probe's rays are laid out and drawn.
#ifndef KERARE_STAGES_PROBES_PROBE_RAYS_GLSL
#define KERARE_STAGES_PROBES_PROBE_RAYS_GLSL

#include "stages/lighting/probes/params.h"

PARAMS(ProbeRaysParams);

#include "services/paths/sources.glsl"

uint pathsOfAProbe() { return params.side * params.side; }
uint shadowsOfAKind() { return pathsOfAProbe() / PATHS_FOR_A_SHADOW_RAY; }
uint samplesOfAProbe() { return pathsOfAProbe() + params.shadowsOfAProbe; }

// With which a probe's paths draw a direction, for each of its shadow rays of one kind.
float pathPdf(vec3 direction) {
  return pdfInSkyCell(float(PATHS_FOR_A_SHADOW_RAY) / float(SKY_CELLS * SKY_CELLS), direction);
}

#endif
