// Parallax occlusion mapping, with its soft shadows (Tatarchuk 2006, "Dynamic Parallax Occlusion Mapping with
// Approximate Soft Shadows").
#ifndef KERARE_FRAME_SURFACES_RELIEF_GLSL
#define KERARE_FRAME_SURFACES_RELIEF_GLSL

#include "frame/surfaces/hit.glsl"
#include "frame/surfaces/resolve.h"
#include "shaderlib/math.glsl"

// From 0 at the mesh to 1 at the bottom.
float reliefDepthAt(GpuResolve resolve, Hit hit, vec2 shift) {
  hit.uv0.at += shift;
  return 1.0 -
         sampleMaterial(resolve.triangles.materials, hit.triangle.material, TEXTURE_HEIGHT, hit.uv0, hit.uv0, true).r;
}

// How texture coordinates change along a direction, while it rises through the whole relief.
vec2 reliefRun(GpuResolve resolve, Hit hit, vec3 direction) {
  float rise = dot(direction, hit.smoothNormal * hit.side);
  return (direction - hit.smoothNormal * hit.side * rise) * hit.uvGradients *
         (resolve.triangles.materials.at[hit.triangle.material].heightDepth / max(rise, 0.1));
}

// About one for every two pixels that the run crosses.
float reliefSteps(Hit hit, vec2 run, float maximum) {
  float pixel = max(length(hit.uv0.dx), length(hit.uv0.dy));
  return clamp(ceil(length(run) / (2.0 * pixel + 1e-20)), 2.0, maximum);
}

// Moves the hit's texture coordinates to where the eye's ray hits the height field.
void applyParallax(GpuResolve resolve, inout Hit hit, vec3 toEye) {
  if (resolve.triangles.materials.at[hit.triangle.material].heightDepth == 0.0) return;
  vec2 run = -reliefRun(resolve, hit, toEye);
  float stride = 1.0 / reliefSteps(hit, run, 32.0);
  // Depths above and below the field, each with how far the field lies under it.
  vec2 above = vec2(0.0);
  vec2 below = vec2(0.0, reliefDepthAt(resolve, hit, vec2(0.0)));
  while (below.y > 0.0 && below.x < 1.001) {
    above = below;
    below.x += stride;
    below.y = reliefDepthAt(resolve, hit, run * below.x) - below.x;
  }
  // Halving the last step keeps steep walls from showing as slices.
  for (int i = 0; i < 3; ++i) {
    float middle = 0.5 * (above.x + below.x);
    vec2 probe = vec2(middle, reliefDepthAt(resolve, hit, run * middle) - middle);
    above = probe.y > 0.0 ? probe : above;
    below = probe.y > 0.0 ? below : probe;
  }
  hit.reliefDepth = mix(above.x, below.x, above.y / max(above.y - below.y, 1e-6));
  hit.uv0.at += run * hit.reliefDepth;
  if (!has(hit.triangle.flags, MESH_UV1)) hit.uv1 = hit.uv0;
}

// The fraction of a light that reaches the point that the hit has sunk to.
float reliefShadow(GpuResolve resolve, Hit hit, vec3 toLight) {
  if (hit.reliefDepth <= 0.0) return 1.0;
  vec2 run = reliefRun(resolve, hit, toLight);
  float steps = reliefSteps(hit, run * hit.reliefDepth, 16.0);
  float start = min(hit.reliefDepth, reliefDepthAt(resolve, hit, vec2(0.0)));
  float blocked = 0.0;
  for (float i = 1.0; i <= steps && blocked < 1.0; ++i) {
    float risen = start * i / steps;
    float inside = start - risen - reliefDepthAt(resolve, hit, run * risen);
    blocked = max(blocked, (inside - 0.004) / (0.02 + 0.1 * risen));
  }
  return 1.0 - min(blocked, 1.0);
}

#endif
