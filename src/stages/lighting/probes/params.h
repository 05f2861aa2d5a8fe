#ifndef KERARE_STAGES_PROBES_PARAMS_H
#define KERARE_STAGES_PROBES_PARAMS_H

#include "frame/camera/view.h"
#include "frame/light/probes.h"
#include "frame/noise.h"
#include "frame/surfaces/gbuffer.h"
#include "services/paths/path.h"
#include "services/paths/sources.h"

SHARED_BEGIN

// A probe has a path through each cell of an octahedral grid. For this many of them it has one shadow ray towards the
// sky and one towards an emitter, of those that there are.
const uint PATHS_FOR_A_SHADOW_RAY = 4;

// One ray's part in a probe's light.
struct GpuProbeSample {
  WordPair directionRed;
  FloatPair greenBlue;
  FloatPair sky;  // its luminance: what was seen, and what would have been had nothing been in the way
};
POINTER(GpuProbeSamples, GpuProbeSample)

struct ProbeRaysParams {
  GpuSources sources;
  GpuProbeList probes;  // of this batch
  GpuRays rays, shadowRays;
  GpuHits hits;
  Words blocked;
  GpuPaths paths;
  GpuColors pending, radiance;
  GpuProbeSamples samples;
  uint probeCount;
  uint side;  // of the grid
  uint shadowsOfAProbe;
  uint seed;
};

struct CubemapParams {
  GpuRays rays;
  GpuPaths paths;
  GpuHits hits;
  GpuColors radiance;
  vec3 position;
  uint seed;
  ImageId source;
  int side;        // of the target
  float alpha;     // of the lobe that blurs the source; 0 for the cosine
  float fraction;  // of this batch's samples in all
};

struct ChooseProbesParams {
  GpuProbes probes;
  GpuView view;
  GpuGBuffer gbuffer;
  GpuNoise noise;
  uint padding;
};

// Paths for each texel of a cubemap, in one batch.
const uint CUBEMAP_SAMPLES = 4;

SHARED_END

#endif
