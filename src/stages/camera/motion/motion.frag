#version 460
// Each pixel's velocity, from the camera's motion and from that of its own triangle.

#include "frame/bindless.glsl"
#include "frame/surfaces/hit.glsl"
#include "frame/surfaces/visibility_access.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"
#include "stages/camera/motion/params.h"
#include "world/vertex_access.glsl"

layout(constant_id = 0) const bool WATER = false;
PARAMS(MotionParams);
layout(location = 0) out vec4 motion;

// Where the point was, less where it is.
vec3 stepBack(uvec2 idAndDepth, uint instance) {
  Surface surface;
  Hit hit = findHit(params.resolve, gl_FragCoord.xy, idAndDepth, MESH_LINES, surface);
  GpuVertices before = params.instances.at[instance].previousVertices;
  // The cut of a rigid mesh has vertices of its own.
  if (params.instances.at[instance].mesh.at[0].part == PART_BASE) before = hit.triangle.vertices;
  mat3 corners = mat3(vertexPosition(before, hit.corners.x), vertexPosition(before, hit.corners.y),
                      vertexPosition(before, hit.corners.z));
  return params.instances.at[instance].previousAxes * (corners * hit.weights) - hit.axes * hit.objectPosition +
         params.instances.at[instance].previousOffset;
}

void main() {
  GpuView view = params.resolve.view;
  uvec2 idAndDepth = idAndDepthAt(params.pixels, FRAGMENT_INDEX(view.size));
  float water = WATER ? fetch(params.water, FRAGMENT_PIXEL).x : 0.0;
  if (water > uintBitsToFloat(idAndDepth.y)) {
    float depth = linearDepth(params.resolve.depthFromClip, water);
    motion = vec4(cameraMotion(params.reprojection, view, gl_FragCoord.xy, depth) / vec3(1.0, 1.0, depth), 0.0);
    return;
  }
  if (idAndDepth.y == 0u) {
    motion = vec4(cameraMotion(params.reprojection, view, gl_FragCoord.xy, SKY_DEPTH).xy, 1.0, 0.0);
    return;
  }
  float depth = linearDepth(params.resolve.depthFromClip, uintBitsToFloat(idAndDepth.y));
  vec3 position = viewPositionAt(view, gl_FragCoord.xy, depth);
  Triangle triangle = findTriangle(params.resolve.triangles, idAndDepth.x);
  if (params.instances.at[triangle.instance].changedAt > params.previousRevision)
    position += stepBack(idAndDepth, triangle.instance) * axesOf(view);
  vec3 moved = motionOf(params.reprojection, gl_FragCoord.xy, vec4(position, 1.0));
  bool repainted = params.resolve.triangles.materials.at[triangle.material].changedAt > params.previousMaterialRevision;
  motion = vec4(moved.xy, min(moved.z / depth, 6e4), repainted ? 1.0 : 0.0);
}
