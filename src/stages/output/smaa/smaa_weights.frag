#version 460
// Follows each edge to its ends, and looks up how much of the pixels on its two sides the true outline cuts off.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "stages/output/smaa/params.h"

PARAMS(SmaaParams);
layout(location = 0) out vec4 weights;  // for the edge above, and for the one to the left

// The fraction of its blend that a pixel at a real corner keeps.
const float CORNER_ROUNDING = 0.25;
const int SHORTEST_STAIRS = 3;

// To the left and above. Nothing beyond the picture has any.
bvec2 edgesAt(vec2 offset) {
  vec2 uv = (gl_FragCoord.xy + offset) * params.uvPerPixel;
  return greaterThan(nearest(params.edges, uv).xy, vec2(uv == saturate(uv) ? 0.5 : 2.0));
}

// The same, with x and y swapped for an upright edge, so that one piece of code follows both kinds.
bvec2 edgesAt(const bool upright, float along, float across) {
  return upright ? edgesAt(vec2(across, along)).yx : edgesAt(vec2(along, across));
}

struct End {
  int distance;
  int crossingEdges;
  bvec2 corner;  // the turn goes on for a second pixel: inwards, and outwards
};

End straightEnd(const bool upright, const float direction) {
  End end = End(0, 0, bvec2(false));
  // The edge that crosses between two pixels belongs to the second.
  float crossing = max(direction, 0.0);
  for (float at = 0.0; end.distance < STRAIGHT_DISTANCES - 1; at += direction) {
    end.crossingEdges = int(edgesAt(upright, at + crossing, 0.0).x) * CROSSING_IN +
                        int(edgesAt(upright, at + crossing, -1.0).x) * CROSSING_OUT;
    if (end.crossingEdges != 0 || !edgesAt(upright, at + direction, 0.0).y) break;
    ++end.distance;
  }
  crossing += direction * float(end.distance);
  end.corner = bvec2(edgesAt(upright, crossing, 1.0).x, edgesAt(upright, crossing, -2.0).x);
  return end;
}

vec2 areasOf(ImageId table, int which, int ends, int distances, End first, End second) {
  ivec2 block = ivec2(first.crossingEdges, second.crossingEdges + which * ends);
  return fetch(table, block * distances + ivec2(first.distance, second.distance)).xy;
}

vec2 straightWeights(const bool upright) {
  End first = straightEnd(upright, -1.0);
  End second = straightEnd(upright, 1.0);
  vec2 nearer = vec2(first.distance <= second.distance, second.distance <= first.distance);
  vec2 corner = (vec2(first.corner) * nearer.x + vec2(second.corner) * nearer.y) / (nearer.x + nearer.y);
  return areasOf(params.straightAreas, params.table, STRAIGHT_ENDS, STRAIGHT_DISTANCES, first, second) *
         mix(vec2(1.0), vec2(CORNER_ROUNDING), corner);
}

// Stairs through the pixel at `origin`, which rise to the right, or with a `lean` of -1 to the left.
struct Stairs {
  vec2 origin;
  float lean;
};

// The riser before a pixel, and the tread on it.
bvec2 stairAt(Stairs stairs, float forward, float up) {
  vec2 at = stairs.origin + vec2(forward * stairs.lean, -up);
  return stairs.lean > 0.0 ? edgesAt(at) : bvec2(edgesAt(at + vec2(1.0, 0.0)).x, edgesAt(at).y);
}

End stairsEnd(Stairs stairs, const float direction) {
  End end = End(0, 0, bvec2(false));
  float next = direction;
  for (; all(stairAt(stairs, next, next)); next += direction) {
    if (++end.distance == DIAGONAL_DISTANCES - 1) return end;
  }
  // The stairs break off with a tread or a riser that is two pixels long.
  bool longTread = direction > 0.0 ? stairAt(stairs, next, next - 1.0).y : stairAt(stairs, next, next).y;
  bool longRiser = direction > 0.0 ? stairAt(stairs, next, next).x : stairAt(stairs, next + 1.0, next).x;
  if (longTread != longRiser) end.crossingEdges = longTread == (direction > 0.0) ? CROSSING_IN : CROSSING_OUT;
  return end;
}

vec2 diagonalWeights(Stairs stairs) {
  if (!all(stairAt(stairs, 0.0, 0.0))) return vec2(0.0);
  End lower = stairsEnd(stairs, -1.0);
  End upper = stairsEnd(stairs, 1.0);
  if (lower.distance + upper.distance + 1 < SHORTEST_STAIRS) return vec2(0.0);
  // The jitter runs along stairs that rise to the left, and so does not shift them.
  return areasOf(params.diagonalAreas, stairs.lean > 0.0 ? params.table : 0, DIAGONAL_ENDS, DIAGONAL_DISTANCES, lower,
                 upper);
}

void main() {
  bvec2 edges = edgesAt(vec2(0.0));
  weights = vec4(0.0);
  if (edges.y) {
    weights.xy = diagonalWeights(Stairs(vec2(0.0), 1.0)) + diagonalWeights(Stairs(vec2(0.0), -1.0));
    if (weights.xy != vec2(0.0)) return;
    weights.xy = straightWeights(false);
  }
  // Stairs are blended across their treads alone.
  if (edges.x && diagonalWeights(Stairs(vec2(-1.0, 0.0), -1.0)) == vec2(0.0)) weights.zw = straightWeights(true);
}
