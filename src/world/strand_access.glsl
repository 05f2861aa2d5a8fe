// Posing a strand: its root moves with its triangle of the scalp, and each of its segments rotates as its guide's has,
// so it keeps its length and its shape.
#ifndef KERARE_WORLD_STRAND_ACCESS_GLSL
#define KERARE_WORLD_STRAND_ACCESS_GLSL

#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "world/strands.h"

vec3 skinPosition(FloatPairs vertices, uint vertex) {
  return vec3(loadVec2(vertices, PAIRS_IN_A_SKIN_VERTEX * vertex),
              loadVec2(vertices, PAIRS_IN_A_SKIN_VERTEX * vertex + 1u).x);
}

vec3 skinNormal(FloatPairs vertices, uint vertex) {
  return vec3(loadVec2(vertices, PAIRS_IN_A_SKIN_VERTEX * vertex + 2u),
              loadVec2(vertices, PAIRS_IN_A_SKIN_VERTEX * vertex + 3u).x);
}

// Takes a strand from where it was bound to where the scalp has it.
mat4x3 rootMotion(GpuRoots roots, FloatPairs scalp, uint strand) {
  GpuRoot root = roots.at[strand];
  vec3 corner = skinPosition(scalp, root.corners.x);
  mat2x3 edges = mat2x3(skinPosition(scalp, root.corners.y) - corner, skinPosition(scalp, root.corners.z) - corner);
  vec3 tangent = safeNormalize(edges[0]);
  vec3 normal = safeNormalize(cross(tangent, edges[1]));
  mat3 turn = mat3(tangent, cross(normal, tangent), normal) *
              transpose(mat3(root.tangent, cross(root.normal, root.tangent), root.normal));
  // A triangle with no area has no frame.
  if (dot(normal, normal) < 0.5) turn = mat3(1.0);
  return mat4x3(turn[0], turn[1], turn[2], corner + edges * root.weights - turn * root.point);
}

struct StrandWalk {
  mat3 ownTurn, guideTurn;
  uint first, guide;  // their first points
  vec3 rest, point;   // where it has got to
  vec3 from, to;      // the guide's latest segment, unbent and bent
};

// At the root.
StrandWalk startStrand(GpuGroom groom, uint strand, uint pointsInAStrand) {
  uint guide = groom.hasGuides != 0u ? groom.guideOf.at[strand] : 0u;
  vec3 root = groom.rest.at[strand * pointsInAStrand];
  StrandWalk walk = StrandWalk(mat3(1.0), mat3(1.0), strand * pointsInAStrand, guide * pointsInAStrand, root, root,
                               vec3(0, 1, 0), vec3(0, 1, 0));
  if (groom.hasScalp == 0u) return walk;
  mat4x3 motion = rootMotion(groom.roots, groom.scalp, strand);
  walk.ownTurn = mat3(motion);
  walk.point = motion * vec4(root, 1.0);
  if (groom.hasGuides != 0u) walk.guideTurn = mat3(rootMotion(groom.roots, groom.scalp, guide));
  return walk;
}

// A direction at rest, as the latest segment has turned it.
vec3 bentWith(StrandWalk walk, vec3 direction) { return rotateBetween(walk.from, walk.to, walk.ownTurn * direction); }

// Goes on to point `i`, from the one before.
void walkStrand(GpuGroom groom, inout StrandWalk walk, uint i) {
  if (groom.hasGuides != 0u) {
    walk.from = safeNormalize(walk.guideTurn * (groom.rest.at[walk.guide + i] - groom.rest.at[walk.guide + i - 1u]));
    walk.to = safeNormalize(groom.guides.at[walk.guide + i] - groom.guides.at[walk.guide + i - 1u]);
  }
  vec3 segment = groom.rest.at[walk.first + i] - walk.rest;
  walk.rest += segment;
  walk.point += bentWith(walk, segment);
}

#endif
