// Finds the plane of the surface that a particle hits in one step, and bounces it off.
#ifndef KERARE_STAGES_PARTICLES_COLLISION_GLSL
#define KERARE_STAGES_PARTICLES_COLLISION_GLSL

#include "frame/bindless.glsl"
#include "frame/surfaces/gbuffer.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/particles/params.h"

struct Plane {
  vec3 point, normal;
  float thickness;  // what starts farther behind it than this is not its concern
};

const Plane NO_PLANE = Plane(vec3(0.0), vec3(0.0), -1.0);

Plane planeInDepth(vec3 end) {
  GpuView view = params.view;
  vec3 viewPosition = end * axesOf(view);
  vec2 pixel = floor(pixelOf(view, viewPosition)) + 0.5;
  if (!(viewPosition.z > 0.0) || pixel != clamp(pixel, vec2(0.0), vec2(view.size))) return NO_PLANE;
  float depth = fetch(params.gbuffer.depth, texelContaining(pixel)).x;
  if (depth >= SKY_DEPTH) return NO_PLANE;
  return Plane(positionAt(view, pixel, depth), faceNormalOf(fetchWords(params.gbuffer.surface, texelContaining(pixel))),
               params.radius + pixelSizeAt(view, depth));
}

// The field has no sign, and filtering blunts it within a voxel of a surface. So it is asked a little way off, on the
// side that `normal` has been pointing to, where its value and its gradient give the plane exactly.
Plane planeInField(vec3 start, vec3 end, inout vec3 normal) {
  const float clear = 1.5;  // voxels
  GpuDistanceField field = params.distanceField;
  float left = length(end - start);
  vec3 way = safeNormalize(end - start);
  vec2 found;
  for (int i = 0; i < 6; ++i) {
    found = distanceAt(field, start);
    float free = found.x - params.radius - clear * found.y;
    if (free > left) return NO_PLANE;
    if (free < found.y) break;
    start += way * free;
    left -= free;
  }
  float voxel = found.y;
  vec3 probe = start + normal * max(clear * voxel - found.x, 0.0);
  vec4 sum = vec4(0.0);
  [[dont_unroll]] for (int i = 0; i < 4; ++i) {
    vec3 corner = vec3(ivec3(i, i >> 1, 1 ^ i ^ i >> 1) & 1) * 2.0 - 1.0;
    sum += vec4(corner, 0.25) * distanceAt(field, probe + corner * (0.25 * voxel)).x;
  }
  // The gradient fails midway between two surfaces, and at the field's border.
  if (!(sum.w < FIELD_REACH * voxel && length(sum.xyz) > 0.2 * voxel)) return NO_PLANE;
  normal = normalize(sum.xyz);
  Plane plane = Plane(probe - normal * sum.w, normal, params.radius + 0.5 * voxel);
  // The plane at an edge reaches past that edge.
  float height = dot(end - plane.point, normal);
  return height < params.radius && distanceAt(field, end - normal * height).x < 0.75 * voxel ? plane : NO_PLANE;
}

// The surface of a water at rest, if the step crosses it from above.
Plane planeOfWater(vec3 start, vec3 end) {
  float depth = depthInWater(params.waters, end - vec3(0.0, params.radius, 0.0));
  float level = end.y - params.radius + depth;
  return depth > 0.0 && start.y >= level
             ? Plane(vec3(end.x, level, end.z) + params.anchor, vec3(0, 1, 0), params.radius)
             : NO_PLANE;
}

// Returns whether there was a touch.
bool collide(vec3 start, inout vec3 end, inout vec3 velocity, inout vec3 normal) {
  Plane plane = planeOfWater(start, end);
  if (plane.thickness < 0.0) {
    plane = COLLISION == COLLIDE_DEPTH ? planeInDepth(end + params.anchor)
                                       : planeInField(start + params.anchor, end + params.anchor, normal);
  }
  vec2 heights = plane.normal * mat2x3(start + params.anchor - plane.point, end + params.anchor - plane.point);
  if (heights.x < -plane.thickness || heights.y >= params.radius) return false;
  end += plane.normal * (params.radius - heights.y);
  float into = min(dot(velocity, plane.normal), 0.0);
  // What only one step's pull has given it does not come back, and so it can come to rest.
  float rebound = params.bounce * max(-into - 2.0 * params.step * length(params.pull), 0.0);
  velocity = (velocity - plane.normal * into) * (1.0 - params.friction) + plane.normal * rebound;
  return true;
}

#endif
