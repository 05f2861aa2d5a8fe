#version 460
// A workgroup for each cluster, and a thread for each triangle. Back faces and triangles that miss every pixel go no
// further; small ones are rasterized here (Pineda 1988; Karis et al. 2021, "A Deep Dive into Nanite Virtualized
// Geometry"); large and clipped ones are listed for the device's rasterizer.

#include "frame/surfaces/visibility_access.glsl"
#include "gpu/shared.h"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "world/vertex_access.glsl"

layout(constant_id = 0) const uint GROUP_SIZE = 1;
layout(local_size_x_id = 0) in;

#include "services/raster/lines.glsl"
#include "services/raster/masks.glsl"
#include "services/raster/queue.glsl"

layout(constant_id = 1) const int SUBPIXEL_BITS = 8;
layout(constant_id = 2) const bool LINES = false;
layout(constant_id = 3) const bool MASKS = false;
layout(constant_id = 4) const bool FADING_AS_MASKED = false;
layout(constant_id = 5) const bool MULTISAMPLED = false;
const int STEPS = 1 << SUBPIXEL_BITS;

// Edge functions of a larger triangle would not fit 32 bits.
const int LONGEST_SMALL_SIDE = 64;

bool needsTexture(uint flags) { return MASKS && has(flags, MATERIAL_CUT_OUT); }
bool isTinting(uint flags) { return FOR_SHADOW && has(flags, MATERIAL_TRANSPARENT); }

// All triangles of a cluster go to the same list.
void listAsLarge(GpuRasterView view, uint id, uint flags) {
  if (SINK == SINK_ID_OF_PAIR || SINK == SINK_COUNT) return;  // an earlier round has listed it
  bool holed = needsTexture(flags) || (FADING_AS_MASKED && has(flags, DRAW_FADING));
  uint kind = isTinting(flags) ? LIST_TINTING : holed ? LIST_MASKED : LIST_SOLID;
  uint corner;
  RESERVE(params.lists.at[view.firstList + kind].vertices, 3u, corner)
  if (corner / 3u < view.largeCapacity) {
    Words list = params.large[LIST_SOLID];
    if (kind == LIST_MASKED) list = params.large[LIST_MASKED];
    if (kind == LIST_TINTING) list = params.large[LIST_TINTING];
    list.at[view.firstLarge + corner / 3u] = id;
  } else {
    atomicAdd(params.lists.at[view.firstList + kind].vertices, uint(-3));
    params.overflow.at[0] = 1u;
  }
}

// With y down, a front face has a negative area.
bool isCulledFace(float area, uint flags) {
  if (has(flags, MATERIAL_DOUBLE_SIDED)) return area == 0.0;
  return has(flags, DRAW_MIRRORED) ? area <= 0.0 : area >= 0.0;
}

bool allOutsideOnePlane(vec4 a, vec4 b, vec4 c) {
  vec3 beyond = min(a.xyz - a.w, min(b.xyz - b.w, c.xyz - c.w));
  vec3 before = max(a.xyz + vec3(a.ww, 0.0), max(b.xyz + vec3(b.ww, 0.0), c.xyz + vec3(c.ww, 0.0)));
  return maxOf(beyond) > 0.0 || minOf(before) < 0.0;
}

// Corners are relative to the centre of the first pixel. `masked` is a constant.
void fill(GpuRasterView view, ivec2 a, ivec2 b, ivec2 c, vec3 depths, vec3 inverseW, ivec2 first, ivec2 last, uint id,
          Triangle triangle, uvec3 corners, bool masked) {
  vec2 fade = fadeRange(triangle);
  ivec3 x = ivec3(a.x, b.x, c.x);
  ivec3 y = ivec3(a.y, b.y, c.y);
  ivec3 edges = x.yzx * y.zxy - y.yzx * x.zxy;
  int area = edges.x + edges.y + edges.z;
  int winding = area < 0 ? -1 : 1;
  edges *= winding;
  ivec3 stepX = (y.yzx - y.zxy) * (winding * STEPS);
  ivec3 stepY = (x.zxy - x.yzx) * (winding * STEPS);
  vec2 slopes = (depths.yz - depths.x) * (1.0 / float(area * winding));

  uint seed = masked ? stableId(triangle, id) : 0u;
  mat3x4 uvs;
  vec3 alphas;
  [[unroll]] for (int k = 0; masked && k < 3; ++k) {
    uvs[k] = uvsOfCorner(triangle, corners[k]);
    alphas[k] = tintOfCorner(triangle, corners[k]).a;
  }
  // Over so few pixels, one footprint will do.
  mat2x4 footprint =
      mat2x4(uvs[1] - uvs[0], uvs[2] - uvs[0]) * (mat2(stepX.yz, stepY.yz) * (1.0 / float(area * winding)));

  // A pixel exactly on an edge is the triangle's only if that is a left or a top edge.
  ivec3 bias = mix(ivec3(1), ivec3(0), greaterThan(2 * stepX + sign(stepY), ivec3(0)));
  edges -= bias;
  float depth = depths.x + dot(slopes, vec2(bias.yz));
  // Where the edges cross a row says, a little generously, which of its pixels to test.
  vec3 columnsPerEdge = mix(-1.0 / vec3(stepX), vec3(0.0), equal(stepX, ivec3(0)));
  vec3 entering = mix(vec3(-1e9), vec3(-1e-3), greaterThan(stepX, ivec3(0)));
  vec3 leaving = mix(vec3(1e9), vec3(1e-3), lessThan(stepX, ivec3(0)));
  float lastColumn = float(last.x - first.x);
  ivec3 rowEdges = edges;
  uint rowIndex = pixelIndex(view, first);
  uint pitch = pixelIndex(view, ivec2(0, 1)) - pixelIndex(view, ivec2(0));
  WordPairs pixels = params.pixels;
  // One flat loop: threads in lockstep then wait only for the largest area, not the longest row of every row.
  for (int column = 0, row = first.y; row <= last.y;) {
    vec3 crossings = vec3(rowEdges) * columnsPerEdge;
    column = max(column, roundToInt(clamp(ceil(maxOf(crossings + entering)), 0.0, lastColumn)));
    edges = rowEdges + stepX * column;
    ivec2 pixel = ivec2(first.x + column, row);
    uint index = rowIndex + uint(column);
    if ((edges.x | edges.y | edges.z) >= 0 && !isFadedOut(fade, pixel)) {
      precise float z = depth + slopes.x * float(edges.y) + slopes.y * float(edges.z);
      bool dropped = masked && isHidden(pixels, index, z);
      if (masked && !dropped) {
        vec3 weights = vec3(edges + bias) * inverseW;
        weights *= 1.0 / dot(weights, vec3(1.0));
        dropped = isMaskedOut(uvec3(seed, triangle.flags, triangle.material), vec2(pixel) + 0.5, dot(alphas, weights),
                              uvs * weights, footprint[0], footprint[1], TrianglePoint(id, weights.yz));
      }
      if (!dropped) writePixel(pixels, index, z, id);
    }
    bool wraps = float(++column) > min(minOf(crossings + leaving), lastColumn);
    column = wraps ? 0 : column;
    row += wraps ? 1 : 0;
    rowIndex += wraps ? pitch : 0u;
    rowEdges += wraps ? stepY : ivec3(0);
  }
}

// A closed figure may reach over the sides of a shadow map, where the scissor cuts it. An edge that the device clips
// could leave a pinhole beside one that it does not, which a wall must not have.
bool needsClipping(vec4 clip, uint flags) {
  bool guarded = FOR_SHADOW && !has(flags, MATERIAL_DOUBLE_SIDED | MESH_INSIDE_OUT);
  return isClipped(vec4(clip.xy * (guarded ? 0.75 : 1.0), clip.zw));
}

void rasterize(GpuRasterView view, vec4 a, vec4 b, vec4 c, uint id, Triangle triangle, uvec3 corners) {
  if (LINES && has(triangle.flags, MESH_LINES | MESH_POINTS)) {
    if (!FOR_SHADOW) drawLine(a, b, id, has(triangle.flags, MESH_POINTS), view.halfSize / float(STEPS));
    return;
  }
  bool large;
  ivec2 shift = roundToInt(view.halfSize) - STEPS / 2;
  if (needsClipping(a, triangle.flags) || needsClipping(b, triangle.flags) || needsClipping(c, triangle.flags)) {
    // Olano and Greer 1997: this determinant tells the face even for corners behind the eye.
    large =
        !allOutsideOnePlane(a, b, c) && !isCulledFace(dot(a.xyw, cross(b.xyw - a.xyw, c.xyw - a.xyw)), triangle.flags);
  } else {
    ivec2 p = roundToInt(snap(view, a)) + shift;
    ivec2 q = roundToInt(snap(view, b)) + shift;
    ivec2 r = roundToInt(snap(view, c)) + shift;
    ivec2 low = min(p, min(q, r));
    ivec2 high = max(p, max(q, r));
    ivec2 first = max((low + (STEPS - 1)) >> SUBPIXEL_BITS, view.scissorLow);
    ivec2 last = min(high >> SUBPIXEL_BITS, view.scissorHigh);
    ivec2 count = last - first + 1;
    ivec2 u = q - p;
    ivec2 v = r - p;
    bool fits = max(high.x - low.x, high.y - low.y) < LONGEST_SMALL_SIDE * STEPS;
    float area = fits ? float(u.x * v.y - u.y * v.x) : cross2(vec2(u), vec2(v));
    // Samples lie in four columns and four rows of a pixel.
    if (MULTISAMPLED)
      count = ((high - STEPS / 8) >> (SUBPIXEL_BITS - 2)) - ((low - STEPS / 8 - 1) >> (SUBPIXEL_BITS - 2));
    bool visible = min(count.x, count.y) > 0 && !isCulledFace(area, triangle.flags);
    // Whatever the scissor, so that a patch of a shadow map has the depths that the whole would have.
    ivec2 whole = (high >> SUBPIXEL_BITS) - ((low - 1) >> SUBPIXEL_BITS);
    bool small = !MULTISAMPLED && fits && !isTinting(triangle.flags) &&
                 whole.x * whole.y <= (needsTexture(triangle.flags) ? params.largestMasked : params.largestSmall);
    large = visible && !small;
    if (visible && small) {
      ivec2 origin = first * STEPS;
      vec3 inverseW = 1.0 / vec3(a.w, b.w, c.w);
      vec3 depths = vec3(a.z, b.z, c.z) * inverseW;
      if (needsTexture(triangle.flags)) {
        fill(view, p - origin, q - origin, r - origin, depths, inverseW, first, last, id, triangle, corners, true);
      } else {
        fill(view, p - origin, q - origin, r - origin, depths, inverseW, first, last, id, triangle, corners, false);
      }
    }
  }
  if (large) listAsLarge(view, id, triangle.flags);
}

void main() {
  if (queuedItem() >= params.counters.at[0].clusters.count) return;
  uint slot = queuedItem();
  if (!FOR_SHADOW) slot = params.clusters.at[slot];
  Triangle triangle = findTriangle(params.triangles, slot << CLUSTER_BITS);
  if (SINK == SINK_SILHOUETTES && params.silhouettes.at[triangle.instance].size.x == 0u) return;
  GpuRasterView view = viewOf(triangle);
  uint firstIndex = triangle.index;
  uint last = loadUvec2(params.triangles.slots, slot).y & (CLUSTER_TRIANGLES - 1u);
  Words indices = params.triangles.draws.at[triangle.instance].indices;
  mat4 clip = clipFromObject(params.triangles.draws, triangle.instance);
  for (uint i = gl_LocalInvocationIndex; i <= last; i += gl_WorkGroupSize.x) {
    triangle.index = firstIndex + i;
    uvec3 corners = cornersOf(indices, triangle.index);
    rasterize(view, toClip(clip, vertexPosition(triangle.vertices, corners.x)),
              toClip(clip, vertexPosition(triangle.vertices, corners.y)),
              toClip(clip, vertexPosition(triangle.vertices, corners.z)), slot << CLUSTER_BITS | i, triangle, corners);
  }
}
