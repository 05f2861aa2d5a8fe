// From a pixel and the triangle that it shows to a point of that: interpolation and texture derivatives.
#ifndef KERARE_FRAME_SURFACES_HIT_GLSL
#define KERARE_FRAME_SURFACES_HIT_GLSL

#include "frame/surfaces/material_textures.glsl"
#include "frame/surfaces/resolve.h"
#include "frame/surfaces/triangle.glsl"
#include "frame/surfaces/visibility_access.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"
#include "world/hierarchy_access.glsl"
#include "world/vertex_access.glsl"

// Where a pixel's ray hits its triangle.
struct Hit {
  Triangle triangle;
  uvec3 corners;
  vec3 weights;
  vec2 weightsDx, weightsDy;  // of the second and third corner, from one pixel to the next
  vec3 objectPosition;
  mat3 axes;
  vec3 smoothNormal;     // on the front side
  float normalVariance;  // the variance of that normal within the pixel
  float side;            // 1 from the front and -1 from behind
  float mipShift;
  Uv uv0, uv1;
  mat2x3 weightGradients, uvGradients;  // for each metre along the triangle
  mat2x3 objectSteps;                   // the pixel's footprint in the mesh's space
  float reliefDepth;                    // into its relief, from 0 to 1
};

// Factors that shorten a footprint's longer axis towards the shorter: jitter sweeps the samples along it.
vec2 shortening(GpuResolve resolve, Hit hit, vec2 squares) {
  squares = max(squares, 1e-30);
  float wanted = max(min(squares.x, squares.y), max(squares.x, squares.y) / square(resolve.anisotropy));
  return sqrt(min(wanted / squares, 1.0)) * hit.mipShift;
}

Uv interpolateUv(GpuResolve resolve, Hit hit, vec2 a, vec2 b, vec2 c) {
  mat2 edges = mat2(b - a, c - a);
  Uv uv = Uv(a + edges * hit.weights.yz, edges * hit.weightsDx * resolve.footprint,
             edges * hit.weightsDy * resolve.footprint);
  vec2 scale = shortening(resolve, hit, vec2(dot(uv.dx, uv.dx), dot(uv.dy, uv.dy)));
  return Uv(uv.at, uv.dx * scale.x, uv.dy * scale.y);
}

// Barycentric weights and their derivatives, from ray differentials (Igehy 1999, "Tracing Ray Differentials").
void intersect(GpuResolve resolve, vec2 pixel, vec3 first, vec3 edge1, vec3 edge2, inout Hit hit,
               inout Surface surface) {
  vec3 ray = rayAt(resolve.view, pixel);
  vec3 origin = positionAt(resolve.view, pixel, 0.0);
  vec3 area = cross(edge1, edge2);
  vec3 normal = safeNormalize(area * (1.0 / (abs(area.x) + abs(area.y) + abs(area.z) + 1e-37)));
  float slope = dot(ray, normal);
  vec3 slide = ray * (1.0 / (abs(slope) > 1e-9 ? slope : 1e-9));
  vec3 onPlane = origin - first + slide * dot(first - origin, normal);
  mat2x3 dual = mat2x3(cross(edge2, normal), cross(normal, edge1)) * (1.0 / (dot(area, normal) + 1e-37));

  hit.weightGradients = dual;
  // Corners are snapped before they are rasterized, so a pixel can lie just outside the true triangle.
  vec2 weights = clamp(onPlane * dual, 0.0, 1.0);
  weights *= 1.0 / max(weights.x + weights.y, 1.0);
  hit.weights = vec3(max(1.0 - weights.x - weights.y, 0.0), weights);
  vec2 pitch = resolve.view.planePerPixel * resolve.extent * perspectiveScaleAt(resolve.view, surface.depth);
  hit.weightsDx = (resolve.view.right - slide * dot(resolve.view.right, normal)) * dual * pitch.x;
  hit.weightsDy = (resolve.view.up - slide * dot(resolve.view.up, normal)) * dual * pitch.y;

  bool behind = (slope > 0.0) != has(hit.triangle.flags, DRAW_MIRRORED);
  hit.side = behind && has(hit.triangle.flags, MATERIAL_DOUBLE_SIDED) ? -1.0 : 1.0;
  surface.faceNormal = slope > 0.0 ? -normal : normal;
  surface.triangleWidth = dot(area, normal) * inversesqrt(2.0 * max(dot(edge1, edge1), dot(edge2, edge2)) + 1e-37);
  surface.toEye = -safeNormalize(ray);
}

// The point of a line that is nearest to the pixel's ray. A point is a line without length.
void intersectLine(GpuResolve resolve, vec2 pixel, vec3 first, vec3 edge, inout Hit hit, inout Surface surface) {
  vec3 ray = -surface.toEye;
  vec3 across = edge - ray * dot(edge, ray);
  float fraction = saturate(dot(positionAt(resolve.view, pixel, 0.0) - first, across) / (dot(across, across) + 1e-37));
  hit.weights = vec3(1.0 - fraction, fraction, 0.0);
  hit.weightsDx = hit.weightsDy =
      vec2(pixelSizeAt(resolve.view, surface.depth) * inversesqrt(dot(across, across) + 1e-20), 0.0);
  hit.side = 1.0;
  surface.faceNormal = surface.toEye;
  surface.triangleWidth = 0.0;
}

// glTF shows lines and points that have no normals unlit too.
bool isUnlit(Hit hit, uint materialFlags) {
  uint flags = hit.triangle.flags;
  return has(flags & materialFlags, MATERIAL_UNLIT) ||
         (has(materialFlags, MESH_LINES) && has(flags, MESH_LINES | MESH_POINTS) && has(flags, MESH_FLAT));
}

vec3 unlitColor(Surface surface) { return min(surface.baseColor + surface.emission, 1.0); }

// Fills in the surface's geometry. `materialFlags` is a constant: what any material of the scene has,
// with MESH_LINES if there are lines or points.
Hit findHit(GpuResolve resolve, vec2 pixel, uvec2 idAndDepth, uint materialFlags, out Surface surface) {
  Hit hit;
  hit.triangle = findTriangle(resolve.triangles, idAndDepth.x);
  Draws draws = resolve.triangles.draws;
  uint instance = hit.triangle.instance;
  GpuVertices vertices = hit.triangle.vertices;
  hit.corners = cornersOf(draws.at[instance].indices, hit.triangle.index);
  mat3 positions;
  mat3 normals;
  [[unroll]] for (int k = 0; k < 3; ++k)
    loadPositionAndNormal(vertices, hit.corners[k], positions[k], normals[k]);

  mat4x3 transform = relativeFromObject(draws, instance);
  hit.axes = mat3(transform);
  surface.depth = linearDepth(resolve.depthFromClip, uintBitsToFloat(idAndDepth.y));
  surface.position = positionAt(resolve.view, pixel, surface.depth);
  intersect(resolve, pixel, transform * vec4(positions[0], 1.0), hit.axes * (positions[1] - positions[0]),
            hit.axes * (positions[2] - positions[0]), hit, surface);
  if (has(materialFlags, MESH_LINES) && has(hit.triangle.flags, MESH_LINES | MESH_POINTS)) {
    intersectLine(resolve, pixel, transform * vec4(positions[0], 1.0), hit.axes * (positions[1] - positions[0]), hit,
                  surface);
  }
  hit.objectPosition = positions * hit.weights;

  vec3 normal = cofactors(hit.axes) * (normals * hit.weights);
  // A smooth surface bulges above its flat triangles (Hanika 2021, "Hacking the Shadow Terminator").
  float bulge = 0.0;
  [[unroll]] for (int k = 0; k < 3; ++k)
    bulge += dot(positions[k] - hit.objectPosition, normals[k]) * hit.weights[k];
  bulge *= has(hit.triangle.flags, MESH_FLAT)
               ? 0.0
               : abs(determinant(hit.axes)) * inversesqrt(max(dot(normal, normal), 1e-36));
  hit.smoothNormal = safeNormalize(has(hit.triangle.flags, DRAW_MIRRORED) ? -normal : normal);
  mat2x3 bend = mat2x3(normals[1] - normals[0], normals[2] - normals[0]);
  // No geometric error at all says that the face is flat, so a curved one has a trace of it even at its corners.
  float trace = dot(bend[0], bend[0]) + dot(bend[1], bend[1]) > 3e-4 && bulge != 0.0 ? 1e-3 : 0.0;
  float pixelSize = pixelSizeAt(resolve.view, surface.depth);
  float lodError = draws.at[instance].geometricError;
  if (lodError < 0.0 && levelInCut(draws.at[instance].mesh, hit.triangle.index) == 0u) lodError = 0.0;
  surface.geometricError = max(max(lodError, max(-lodError, trace) * pixelSize), bulge - 0.25 * pixelSize);
  vec3 dx = bend * hit.weightsDx;
  vec3 dy = bend * hit.weightsDy;
  hit.normalVariance = (dot(dx, dx) + dot(dy, dy)) * square(resolve.footprint);
  if (has(hit.triangle.flags, MESH_FLAT) || dot(hit.smoothNormal, hit.smoothNormal) < 0.5) {
    hit.smoothNormal = surface.faceNormal * hit.side;
    hit.normalVariance = 0.0;
  }

  // Where frames are averaged, a random one of the two nearest levels stands for their blend, at half the cost
  // (Pharr et al. 2024, "Filtering After Shading With Stochastic Texture Filtering"). All pixels draw the same lot,
  // which keeps the other level out of the cache.
  float noise = resolve.mipNoise - 0.5;
  hit.mipShift = resolve.mipNoise < 0.0 ? 1.0 : 1.0 + noise * (0.7 + 0.24 * noise);
  hit.uv0 = Uv(vec2(0.0), vec2(0.0), vec2(0.0));
  hit.uvGradients = mat2x3(0.0);
  hit.reliefDepth = 0.0;
  if ((materialFlags & hit.triangle.flags) >= MATERIAL_FIRST_TEXTURE) {
    mat3x2 uvs = triangleUvs(vertices, hit.corners);
    hit.uv0 = interpolateUv(resolve, hit, uvs[0], uvs[1], uvs[2]);
    hit.uvGradients = hit.weightGradients * transpose(mat2(uvs[1] - uvs[0], uvs[2] - uvs[0]));
  }
  mat2x3 steps = mat2x3(positions[1] - positions[0], positions[2] - positions[0]) *
                 (mat2(hit.weightsDx, hit.weightsDy) * resolve.footprint);
  vec2 shorter = shortening(resolve, hit, vec2(dot(steps[0], steps[0]), dot(steps[1], steps[1])));
  hit.objectSteps = mat2x3(steps[0] * shorter.x, steps[1] * shorter.y);
  hit.uv1 = hit.uv0;
  if (has(hit.triangle.flags, MESH_UV1)) {
    mat3x2 uvs = triangleSecondUvs(draws.at[instance].mesh, hit.corners);
    hit.uv1 = interpolateUv(resolve, hit, uvs[0], uvs[1], uvs[2]);
  }
  return hit;
}

#endif
