#version 460
// A workgroup for each draw that needs more than its mesh's base: lists the groups that are open and in view, in an
// order that does not depend on how threads ran. A cut that is too long for its list is chosen again, coarser.

#include "frame/surfaces/visibility_access.glsl"
#include "gpu/shared.h"
#include "shaderlib/lavapipe.glsl"

layout(constant_id = 0) const uint GROUP_SIZE = 1;
layout(local_size_x_id = 0) in;

#include "services/raster/cull.glsl"
#include "services/raster/cut.glsl"

layout(constant_id = 1) const bool FOR_SHADOW = false;
PARAMS(CutParams);

// One spare, as in scan_slots.comp.
shared uint counts[CLUSTER_TRIANGLES + 1];
shared uint start;

bool isInView(GpuGroupNodes nodes, uint node, mat4 clip) {
  mat2x3 box = groupBox(nodes, node);
  return !CULL || !outsideFrustum(boxInClip(clip, box[0], box[1]));
}

// Walks this thread's trees, and returns how many groups it found. If it `lists` them, it does so from `first` on.
uint walk(GpuMeshes mesh, mat4 clip, CutTolerance tolerance, bool lists, uint first) {
  GpuGroupNodes nodes = HIERARCHY_OF(mesh).nodes;
  uint trees = HIERARCHY_OF(mesh).trees;
  uint deepest = HIERARCHY_OF(mesh).depth;
  uint found = 0u;
  uint depth = 0u;
  for (uint place = gl_LocalInvocationIndex; depth > 0u || place < trees;) {
    uint node = firstNodeAt(trees, depth) + place;
    bool wanted = isOpen(nodes, node, tolerance, FOR_SHADOW) && isInView(nodes, node, clip);
    if (wanted && depth < deepest) {
      ++depth;
      place *= 8u;
      continue;
    }
    if (wanted && lists) params.lists.groups.at[first + found] = groupClusters(nodes, node);
    found += uint(wanted);
    // Up from each last child, and on to the next sibling.
    uint up = min(uint(findLSB(place + 1u)) * 11u >> 5, depth);
    depth -= up;
    place = (place >> (3u * up)) + (depth == 0u ? GROUP_SIZE : 1u);
  }
  return found;
}

void finishDraw(uint draw, CutTolerance tolerance, uint first, uint groups) {
  params.lists.cuts.at[queuedItem()] = GpuCut(tolerance, draw, first);
  if (FOR_SHADOW) {
    params.casters.at[draw].clusters = groups << GROUP_BITS;
  } else {
    storeUvec2(params.ranges, draw, uvec2(0u, groups << GROUP_BITS));
  }
  if (FOR_SHADOW || has(drawFlags(params.draws, draw), DRAW_EARLY))
    enqueueBatches(params.counters, params.batches, draw, groups << GROUP_BITS);
}

void main() {
  if (queuedItem() >= params.counters.at[0].cuts.count) return;
  uint draw = params.lists.cuts.at[queuedItem()].draw;
  GpuMeshes mesh = params.draws.at[draw].mesh;
  mat4 clip = clipFromObject(params.draws, draw);
  CutTolerance tolerance = params.lists.cuts.at[queuedItem()].tolerance;
  uint limit = max(params.longestCut, HIERARCHY_OF(mesh).roots);
  // After a few rounds this passes the base's error, which leaves only the roots open.
  float least = max(HIERARCHY_OF(mesh).error, 1e-20) / 65536.0;

  // Both walks are the same instructions, and so find the same.
  uint total = 0u;
  uint before = 0u;
  for (bool lists = false;;) {
    uint own = walk(mesh, clip, tolerance, lists, lists ? start + before : 0u);
    if (lists) break;
    counts[gl_LocalInvocationIndex] = own;
    barrier();
    total = before = 0u;
    for (uint i = 0u; i < GROUP_SIZE; ++i) {
      if (i == gl_LocalInvocationIndex) before = total;
      total += counts[i];
    }
    lists = total <= limit;
    if (lists && gl_LocalInvocationIndex == 0u) start = atomicAdd(params.counters.at[0].openGroups, total);
    barrier();
    if (!lists) {
      tolerance.perUnit *= 2.0;
      tolerance.least = max(2.0 * tolerance.least, least);
      least *= 4.0;
    } else if (start + total > params.groupCapacity) {
      params.overflow.at[0] = 1u;
      total = 0u;
      break;
    }
  }
  if (gl_LocalInvocationIndex == 0u) finishDraw(draw, tolerance, start, total);
}
