// Reading and writing paths, and the light that they gather.
#ifndef KERARE_SERVICES_PATHS_PATH_ACCESS_GLSL
#define KERARE_SERVICES_PATHS_PATH_ACCESS_GLSL

#include "services/paths/path.h"
#include "shaderlib/lavapipe.glsl"

// The spread of a ray that was drawn from a diffuse lobe.
const float DIFFUSE_CONE_SPREAD = 0.25;

struct Path {
  vec3 throughput;
  uint owner;
  float pdf;                    // with which its direction was drawn; UNBOUNDED if no light was sampled beside it
  float importance;             // to the picture, from 0 to 1
  float coneWidth, coneSpread;  // of the cone that it stands for: metres, and metres for each metre
};

bool hasEnded(GpuPaths paths, uint index) { return words(paths.at[index].blueOwner).y == NO_HIT; }

void endPath(GpuPaths paths, uint index) { paths.at[index].blueOwner = wordPair(uvec2(0u, NO_HIT)); }

void storePath(GpuPaths paths, uint index, Path path) {
  paths.at[index] =
      GpuPath(floatPair(path.throughput.rg), wordPair(uvec2(floatBitsToUint(path.throughput.b), path.owner)),
              floatPair(vec2(path.pdf, path.importance)), floatPair(vec2(path.coneWidth, path.coneSpread)));
}

Path loadPath(GpuPaths paths, uint index) {
  uvec2 blueOwner = words(paths.at[index].blueOwner);
  vec2 pdfImportance = floats(paths.at[index].pdfImportance);
  vec2 coneWidthSpread = floats(paths.at[index].coneWidthSpread);
  return Path(vec3(floats(paths.at[index].redGreen), uintBitsToFloat(blueOwner.x)), blueOwner.y, pdfImportance.x,
              pdfImportance.y, coneWidthSpread.x, coneWidthSpread.y);
}

vec3 loadColor(GpuColors colors, uint index) {
  return vec3(floats(colors.at[index].redGreen), floats(colors.at[index].blueSpare).x);
}

void storeColor(GpuColors colors, uint index, vec3 color) {
  colors.at[index] = GpuColor(floatPair(color.rg), floatPair(vec2(color.b, 0.0)));
}

#endif
