// Reading and writing paths, and the light that they gather.
#ifndef KERARE_SERVICES_PATHS_PATH_ACCESS_GLSL
#define KERARE_SERVICES_PATHS_PATH_ACCESS_GLSL

#include "services/paths/path.h"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"

// The spread of a ray that was drawn from a diffuse lobe.
const float DIFFUSE_CONE_SPREAD = 0.25;

// A cone narrower than this shows detail.
const float SHARP_CONE_SPREAD = 0.05;

struct Path {
  vec3 throughput;
  uint owner;
  float pdf;                    // with which its direction was drawn; UNBOUNDED if no light was sampled beside it
  float importance;             // to the picture, from 0 to 1
  float coneWidth, coneSpread;  // of the cone that it stands for: metres, and metres for each metre
  uint state;
  float stretch;  // how far it has come, straight through glass, since that direction was drawn
};

Path newPath(uint owner, float pdf, float importance, float coneWidth, float coneSpread) {
  return Path(vec3(1.0), owner, pdf, importance, coneWidth, coneSpread, 0u, 0.0);
}

bool hasEnded(GpuPaths paths, uint index) { return words(paths.at[index].blueOwner).y == NO_HIT; }

void endPath(GpuPaths paths, uint index) { paths.at[index].blueOwner = wordPair(uvec2(0u, NO_HIT)); }

void storePath(GpuPaths paths, uint index, Path path) {
  paths.at[index] =
      GpuPath(floatPair(path.throughput.rg), wordPair(uvec2(floatBitsToUint(path.throughput.b), path.owner)),
              floatPair(vec2(path.pdf, path.importance)), floatPair(vec2(path.coneWidth, path.coneSpread)),
              wordPair(uvec2(path.state, floatBitsToUint(path.stretch))));
}

Path loadPath(GpuPaths paths, uint index) {
  uvec2 blueOwner = words(paths.at[index].blueOwner);
  vec2 pdfImportance = floats(paths.at[index].pdfImportance);
  vec2 coneWidthSpread = floats(paths.at[index].coneWidthSpread);
  uvec2 stateStretch = words(paths.at[index].stateStretch);
  return Path(vec3(floats(paths.at[index].redGreen), uintBitsToFloat(blueOwner.x)), blueOwner.y, pdfImportance.x,
              pdfImportance.y, coneWidthSpread.x, coneWidthSpread.y, stateStretch.x, uintBitsToFloat(stateStretch.y));
}

vec3 loadColor(GpuColors colors, uint index) {
  return vec3(floats(colors.at[index].redGreen), floats(colors.at[index].blueSpare).x);
}

void storeColor(GpuColors colors, uint index, vec3 color) {
  colors.at[index] = GpuColor(floatPair(color.rg), floatPair(vec2(color.b, 0.0)));
}

void addColor(GpuColors colors, uint index, vec3 color) {
  if (maxOf(color) > 0.0) storeColor(colors, index, loadColor(colors, index) + color);
}

// The light of a path's shadow rays, of which each has `count`.
vec3 unblockedLight(GpuColors pending, Words blocked, uint index, uint count) {
  vec3 light = vec3(0.0);
  for (uint slot = index * count; slot < (index + 1u) * count; ++slot) {
    uint channels = blocked.at[slot];
    if (channels != ALL_CHANNELS) light += loadColor(pending, slot) * unblockedChannels(channels);
  }
  return light;
}

#endif
