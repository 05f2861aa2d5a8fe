// Reading and writing what each ray adds to its probe.
#ifndef KERARE_STAGES_LIGHTING_PROBES_SAMPLE_ACCESS_GLSL
#define KERARE_STAGES_LIGHTING_PROBES_SAMPLE_ACCESS_GLSL

#include "shaderlib/lavapipe.glsl"
#include "shaderlib/packing.glsl"
#include "stages/lighting/probes/params.h"

struct ProbeSample {
  vec3 direction, light;
  vec2 sky;
};

ProbeSample loadProbeSample(GpuProbeSamples samples, uint index) {
  uvec2 directionRed = words(samples.at[index].directionRed);
  return ProbeSample(unpackDirection(directionRed.x, 16u),
                     vec3(uintBitsToFloat(directionRed.y), floats(samples.at[index].greenBlue)),
                     floats(samples.at[index].sky));
}

void storeProbeSample(GpuProbeSamples samples, uint index, ProbeSample one) {
  samples.at[index] = GpuProbeSample(wordPair(uvec2(packDirection(one.direction, 16u), floatBitsToUint(one.light.r))),
                                     floatPair(one.light.gb), floatPair(one.sky));
}

#endif
