#version 460
// Shows one thing that the frame knows about each pixel.

#include "frame/bindless.glsl"
#include "frame/light/light_access.glsl"
#include "frame/light/occlusion.glsl"
#include "frame/surfaces/hit.glsl"
#include "frame/surfaces/visibility_access.glsl"
#include "services/raster/pyramid.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"
#include "stages/output/debug/palette.glsl"
#include "stages/output/debug/params.h"
#include "world/hierarchy_access.glsl"

layout(constant_id = 0) const uint VIEW = DEBUG_BASE_COLOR;
layout(constant_id = 1) const bool SCREEN_OCCLUSION = false;
PARAMS(DebugViewParams);
layout(location = 0) out vec4 color;

const vec3 NOTHING = vec3(0.01);
const vec3 NOT_COUNTED = vec3(0.2);

vec3 grayOfDepth(float depth) {
  vec2 range = log(params.depthRange);
  return shownAs(vec3(saturate((range.y - log(max(depth, 1e-30))) / (range.y - range.x))));
}

vec3 pyramidColor() {
  if (params.pyramid.pitch == 0u) return NOTHING;
  uvec2 pixel = min(uvec2(FRAGMENT_PIXEL), params.resolve.view.size - 1u);
  uint index = pyramidIndex(params.pyramid, params.pyramidLevel, pixel >> (PYRAMID_SHIFT + params.pyramidLevel));
  float farthest = params.pyramid.depths.at[index];
  return farthest == 0.0 ? NOTHING : grayOfDepth(linearDepth(params.resolve.depthFromClip, farthest));
}

// A barycentric weight over its gradient is the distance to an edge, in pixels.
float edgeCoverage(uvec2 idAndDepth) {
  Surface unused;
  Hit hit = findHit(params.resolve, gl_FragCoord.xy, idAndDepth, 0u, unused);
  vec3 dx = vec3(-hit.weightsDx.x - hit.weightsDx.y, hit.weightsDx);
  vec3 dy = vec3(-hit.weightsDy.x - hit.weightsDy.y, hit.weightsDy);
  return 1.0 - smoothstep(0.2, 0.8, minOf(hit.weights * inversesqrt(dx * dx + dy * dy + 1e-30)));
}

uint lodOf(Triangle triangle) {
  GpuMeshes mesh = params.resolve.triangles.draws.at[triangle.instance].mesh;
  if (mesh.at[0].part == PART_CUT) return levelInCut(mesh, triangle.index);
  uint lod = 0u;
  while (lod + 1u < mesh.at[0].lodCount && triangle.index >= mesh.at[0].lods[lod + 1u].firstTriangle) ++lod;
  return lod;
}

// Slots move from frame to frame, and a cluster's place in its mesh does not.
uint clusterOf(Triangle triangle, uint id) {
  return (triangle.index - (id & (CLUSTER_TRIANGLES - 1u))) * 747796405u + triangle.instance * 7u;
}

// A step for each doubling.
vec3 lightsColor(float depth) {
  GpuLightGrid grid = params.lights.grid;
  uint count = params.lights.count;
  if (grid.tiles.x > 0u) {
    uvec2 tile = min(uvec2(FRAGMENT_PIXEL) >> CLUSTER_TILE_BITS, grid.tiles - 1u);
    uint slice = uint(clamp(log2(depth + 1e-30) * grid.sliceScale + grid.sliceOffset, 0.0, float(CLUSTER_SLICES - 1u)));
    count = lightsOfCluster(grid, tile, slice).y;
  }
  return count == 0u ? NOT_COUNTED : colorOfStep(uint(findMSB(count)));
}

vec3 cascadeColor(vec3 position) {
  GpuSun sun = params.lights.suns[0];
  vec4 squared = vec4(dot(position, position));
  uint cascade = uint(dot(step(sun.cascadeEnds[0], squared) + step(sun.cascadeEnds[1], squared), vec4(1.0)));
  return cascade < sun.cascades ? colorOfStep(cascade) : NOT_COUNTED;
}

vec3 surfaceColor(uvec2 idAndDepth) {
  uvec4 stored = fetchWords(params.gbuffer.surface, FRAGMENT_PIXEL);
  float depth = fetch(params.gbuffer.depth, FRAGMENT_PIXEL).x;
  Surface surface = unpackSurface(stored, params.gbuffer.emissionUnit, params.resolve.view, gl_FragCoord.xy, depth);
  if (VIEW == DEBUG_BASE_COLOR) return surface.baseColor;
  if (VIEW == DEBUG_NORMAL) return shownAs(surface.normal * 0.5 + 0.5);
  if (VIEW == DEBUG_ROUGHNESS) return shownAs(vec3(surface.roughness));
  if (VIEW == DEBUG_METALLIC) return shownAs(vec3(surface.metallic));
  if (VIEW == DEBUG_DEPTH) return grayOfDepth(depth);
  if (VIEW == DEBUG_EMISSION)
    return has(stored.z, GBUFFER_UNLIT) ? vec3(0.0) : surface.emission / max(maxOf(surface.emission), 1.0);
  if (VIEW == DEBUG_OCCLUSION) {
    float open = SCREEN_OCCLUSION ? upsampleOcclusion(params.gbuffer, gl_FragCoord.xy, depth) : 1.0;
    return shownAs(vec3(min(surface.occlusion, open)));
  }

  // The rest tint a model that is lit from the camera, so that its shape can still be read.
  float clay = 0.25 + 0.75 * abs(dot(surface.faceNormal, surface.toEye));
  Triangle triangle = findTriangle(params.resolve.triangles, idAndDepth.x);
  if (VIEW == DEBUG_WIREFRAME) return mix(vec3(0.6 * clay), vec3(0.0, 0.02, 0.06), edgeCoverage(idAndDepth));
  if (VIEW == DEBUG_CLUSTERS) return clay * colorOfId(clusterOf(triangle, idAndDepth.x));
  if (VIEW == DEBUG_LODS) return clay * colorOfStep(lodOf(triangle));
  if (VIEW == DEBUG_OVERDRAW) return colorOfStep(params.overdraw.at[FRAGMENT_INDEX(params.resolve.view.size)] - 1u);
  if (VIEW == DEBUG_LIGHTS) return clay * lightsColor(depth);
  if (VIEW == DEBUG_CASCADES) return clay * cascadeColor(surface.position);
  return clay * NOT_COUNTED;
}

void main() {
  uvec2 idAndDepth = idAndDepthAt(params.pixels, FRAGMENT_INDEX(params.resolve.view.size));
  color = vec4(NOTHING, 1.0);
  if (VIEW == DEBUG_DEPTH_PYRAMID) {
    color.rgb = pyramidColor();
  } else if (idAndDepth.y != 0u) {
    color.rgb = surfaceColor(idAndDepth);
  }
}
