// Where a ray leaves a pixel's surface. Rays hit the finest mesh, though a coarser one may have been drawn.
#ifndef KERARE_SERVICES_RAYS_RAY_ORIGIN_GLSL
#define KERARE_SERVICES_RAYS_RAY_ORIGIN_GLSL

#include "frame/surfaces/gbuffer.glsl"
#include "frame/surfaces/lod_errors.h"
#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"

struct RayStart {
  vec3 position;  // just clear of the drawn triangle, and of any wall that it meets
  float bias;     // how far above that the finest mesh may lie
};

// How far a point lies under the terrain's finest triangles.
float depthUnder(GpuGround ground, vec3 point) {
  vec2 at = (point.xz - ground.corner) / ground.spacing;
  if (at != clamp(at, vec2(0.0), vec2(ground.last))) return 0.0;
  ivec2 square = cellContaining(at);
  vec2 f = fract(at);
  vec3 heights =
      vec3(groundPoint(ground, square).y, groundPoint(ground, square + (f.x > f.y ? ivec2(1, 0) : ivec2(0, 1))).y,
           groundPoint(ground, square + 1).y);
  return dot(heights, vec3(1.0 - max(f.x, f.y), abs(f.x - f.y), min(f.x, f.y))) - point.y;
}

// `eye` is relative to the rays' anchor.
RayStart findRayStart(Surface surface, GpuView view, vec3 eye, GpuLodErrors lodErrors) {
  vec3 position = surface.position + eye;
  float pixelSize = pixelSizeAt(view, surface.depth);
  float epsilon = 0.02 * pixelSize + 3e-6 * (maxOf(abs(position)) + surface.depth);
  vec3 offset = (surface.faceNormal + surface.toEye) * epsilon;
  // A coarse terrain cuts through the hills of the fine one, and lays bare what stands on them.
  if (lodErrors.groundError > 0.0) {
    float buried = depthUnder(lodErrors.ground, surface.position + offset + lodErrors.eyeOverGround);
    if (buried > 0.0 && buried < lodErrors.groundError * pixelSize) offset.y += buried + epsilon;
  }
  return RayStart(position + offset, min(surface.geometricError, lodErrors.meshError * pixelSize));
}

#endif
