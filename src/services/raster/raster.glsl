// What the compute rasterizer and the device's fraction: where a corner lands, and what a covered pixel does.
// Both see the same snapped corners and use the top-left rule, so an edge between them has no crack.
#ifndef KERARE_SERVICES_RASTER_RASTER_GLSL
#define KERARE_SERVICES_RASTER_RASTER_GLSL

#include "frame/surfaces/triangle.glsl"
#include "services/raster/params.h"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/sampling.glsl"
#include "world/vertex_access.glsl"

#include "shaderlib/constant_ids.glsl"
layout(constant_id = FIRST_CONSTANT_ID) const uint SINK = SINK_VISIBILITY;
layout(constant_id = FIRST_CONSTANT_ID + 1) const bool FADES = false;
layout(constant_id = FIRST_CONSTANT_ID + 2) const uint LIST = LIST_SOLID;
// No two fragments of one pixel run at once.
layout(constant_id = FIRST_CONSTANT_ID + 3) const bool SERIAL_FRAGMENTS = false;
layout(constant_id = FIRST_CONSTANT_ID + 4) const bool IN_MIRROR = false;
PARAMS(RasterParams);

const bool FOR_SHADOW = SINK == SINK_DEPTH;

GpuRasterView viewOf(Triangle triangle) {
  if (!FOR_SHADOW) return params.view;
  return params.views.at[params.casters.at[triangle.instance].view].raster;
}

// A number for a triangle that is the same whatever order threads ran in, which a caster's id is not.
uint stableId(Triangle triangle, uint id) {
  if (!FOR_SHADOW) return id;
  return params.casters.at[triangle.instance].instance * 389u + triangle.index;
}

vec4 toClip(mat4 matrix, vec3 position) {
  precise vec4 clip = matrix[0] * position.x + matrix[1] * position.y + matrix[2] * position.z + matrix[3];
  return clip;
}

bool isClipped(vec4 clip) { return max(max(abs(clip.x), abs(clip.y)), clip.z) > clip.w || clip.z < 0.0; }

// On the subpixel grid, from the middle of the view.
vec2 snap(GpuRasterView view, vec4 clip) {
  precise vec2 steps = roundEven(clip.xy * (1.0 / clip.w) * view.halfSize);
  return steps;
}

// The noise values at which a triangle is drawn while its instance fades from one level of detail to the next.
vec2 fadeRange(Triangle triangle) {
  if (!FADES || !has(triangle.flags, DRAW_FADING)) return vec2(0.0, 2.0);
  float fraction = params.triangles.draws.at[triangle.instance].coarseFraction;
  return triangle.index >= params.triangles.draws.at[triangle.instance].coarseTriangle ? vec2(0.0, fraction)
                                                                                       : vec2(fraction, 2.0);
}

bool isFadedOut(vec2 range, ivec2 pixel) {
  if (!FADES) return false;
  float noise = fract(interleavedGradientNoise(vec2(pixel)) + params.noiseOffset);
  return noise < range.x || noise >= range.y;
}

uint pixelIndex(GpuRasterView view, ivec2 pixel) {
  ivec2 local = pixel - view.scissorLow;
  return view.firstPixel + uint(local.y * (view.scissorHigh.x - view.scissorLow.x + 1) + local.x);
}

// Never 0, which stands for an empty pixel.
uint depthBits(float depth) { return uint(max(floatBitsToInt(depth), 1 << 23)); }

uint depthIndex(uint index) { return SINK == SINK_DEPTH ? index : 2u * index + 1u; }

// Most hidden pixels are turned away by this plain read, which is far cheaper than an atomic.
bool isHidden(WordPairs pixels, uint index, float depth) {
  return SINK != SINK_COUNT && SINK != SINK_SILHOUETTES && depthBits(depth) < Words(pixels).at[depthIndex(index)];
}

// An oblique near plane would do this for nothing, but every later pass would have to undo it to find a depth.
bool isBehindMirror(uint index, float depth) {
  uint width = uint(params.view.scissorHigh.x) + 1u;
  return dot(params.mirror, vec4(index % width, index / width, depth, 1.0)) < 0.0;
}

void markSilhouette(Words bits, uint index, uint id) {
  GpuSilhouette silhouette = params.silhouettes.at[findTriangle(params.triangles, id).instance];
  uint width = uint(params.view.scissorHigh.x) + 1u;
  uvec2 pixel = uvec2(index % width, index / width) - silhouette.origin;
  uint bit = pixel.y * silhouette.size.x + pixel.x;
  if (all(lessThan(pixel, silhouette.size))) atomicOr(bits.at[silhouette.firstWord + bit / 32u], 1u << bit % 32u);
}

void writePixel(WordPairs pixels, uint index, float depth, uint id) {
  if (IN_MIRROR && isBehindMirror(index, depth)) return;
  if (!SERIAL_FRAGMENTS && isHidden(pixels, index, depth)) return;
  uint bits = depthBits(SINK == SINK_DEPTH ? min(depth, 1.0) : depth);
  Words asWords = Words(pixels);
  if (SINK == SINK_VISIBILITY) {
    keepGreatest(pixels, index, uvec2(id, bits), SERIAL_FRAGMENTS);
  } else if (SINK == SINK_LAYERS) {
    uint added = atomicAdd(params.layerCount.at[0], 1u);
    if (added < params.layerCapacity)
      params.layers.list.at[added] = GpuLayer(id, bits, atomicExchange(params.layers.heads.at[index], added + 1u));
  } else if (SINK == SINK_COUNT) {
    atomicAdd(asWords.at[index], 1u);
  } else if (SINK == SINK_SILHOUETTES) {
    markSilhouette(asWords, index, id);
  } else if (SINK == SINK_ID_OF_PAIR) {
    atomicMax(asWords.at[2u * index], id);
  } else {
    atomicMax(asWords.at[depthIndex(index)], bits);
  }
}

// A corner of a large triangle, on the same grid as those of the small ones.
vec4 largeCorner(GpuRasterView view, Triangle triangle, uint vertex) {
  vec4 clip =
      toClip(clipFromObject(params.triangles.draws, triangle.instance), vertexPosition(triangle.vertices, vertex));
  if (!isClipped(clip)) clip.xy = clamp(snap(view, clip) / view.halfSize, -1.0, 1.0) * clip.w;
  return clip;
}

#endif
