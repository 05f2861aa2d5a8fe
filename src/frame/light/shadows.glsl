// How much of a light reaches a point. Needs `params.lighting`, and SCATTERING as lighting.glsl defines it.
#ifndef KERARE_FRAME_LIGHT_SHADOWS_GLSL
#define KERARE_FRAME_LIGHT_SHADOWS_GLSL

#include "frame/bindless.glsl"
#include "frame/camera/view.h"
#include "frame/light/cube_faces.glsl"
#include "frame/light/features.glsl"
#include "frame/light/light_access.glsl"
#include "frame/light/shadow_lookup.glsl"
#include "frame/noise.h"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/sampling.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"

bool isPlanar(Surface surface, float texelSize) {
  return surface.triangleWidth > 4.0 * texelSize && surface.geometricError == 0.0;
}

// A point in a shadow map.
struct ShadowPoint {
  uint map;
  vec2 texel;
  float depth;
  vec2 slope;       // of the receiver's plane: depth for each texel
  float thickness;  // how much `depth` was raised above the receiver
  bool planar;      // the receiver is flat for many texels around
  // A blocker at depth b throws a penumbra of this many texels times (b - depth).
  float penumbra;
};

float awayFromZero(float value, float minimum) { return value < 0.0 ? min(value, -minimum) : max(value, minimum); }

// Percentage-closer filtering (Reeves, Salesin and Cook 1987) with a quadratic B-spline over 3x3 texels. Each texel is
// compared with the receiver's plane at that texel (Isidoro 2006), which needs almost no bias even under grazing light.
float shadowPcf(GpuShadowAtlas atlas, ShadowPoint point) {
  vec2 corner = floor(point.texel);
  vec2 f = point.texel - corner;
  vec2 before = 0.5 * (1.0 - f) * (1.0 - f);
  vec2 after = 0.5 * f * f;
  vec2 middle = 1.0 - before - after;
  float lit = 0.0;
  vec4 notBlocked = vec4(0.0);
  vec4 receiver = vec4(0.0);
  [[unroll]] for (int i = 0; i < 4; ++i) {
    vec2 block = vec2(i % 2, i / 2) * 2.0;
    vec4 depths = gather(atlas.depth, (corner + block) * atlas.uvPerTexel);
    vec4 plane = point.depth + dot(block - f, point.slope) + vec4(-0.5, 0.5, 0.5, -0.5) * point.slope.x +
                 vec4(0.5, 0.5, -0.5, -0.5) * point.slope.y;
    vec2 across = i % 2 == 0 ? vec2(before.x, middle.x) : vec2(after.x, 0.0);
    vec2 down = i / 2 == 0 ? vec2(before.y, middle.y) : vec2(after.y, 0.0);
    // What rises from the plane farther from the light than the point is a lit neighbour, and no blocker.
    lit += dot(step(depths, max(plane, point.depth)), across.xyyx * down.yyxx);
    notBlocked += step(depths, max(plane, point.depth - point.thickness));
    receiver += step(abs(plane - point.thickness - depths), vec4(0.2 * point.thickness));
  }
  // Where the map shows a blocker and something else, but hardly the receiver itself, the receiver ends at a thin wall
  // that it is behind: what seems lit is the outside.
  vec2 counts = vec4(1.0) * mat2x4(notBlocked, receiver);
  return point.planar && counts.x < 16.0 && counts.y < min(counts.x, 6.0) ? 0.0 : lit;
}

// Fernando 2005, "Percentage-Closer Soft Shadows".
float shadowPcss(GpuShadowAtlas atlas, ShadowPoint point, float nearestBlocker) {
  const int searches = 10;
  const int samples = 12;
  GpuShadowMaps maps = params.lighting.lights.shadowMaps;
  vec2 center = mapCenter(maps, point.map);
  float halfSize = mapHalfSize(maps, point.map) - 1.0;
  vec2 noise = blueNoise(params.lighting.noise, SHADED_PIXEL);
  // Normals are stored coarsely, so the receiver's plane is known less well the farther from the point.
  float slopeBias = 0.03 * length(point.slope);

  float widest = clamp(point.penumbra * (nearestBlocker - point.depth), 2.0, halfSize / 6.0);
  vec2 blockers = vec2(0.0);
  vec2 direction = vec2(cos(2.0 * PI * noise.x), sin(2.0 * PI * noise.x));
  [[unroll]] for (int i = 0; i < searches; ++i) {
    direction = rotateByGoldenAngle(direction);
    float reach = (float(i) + noise.y) / float(searches) * widest;
    vec2 offset = clamp(point.texel + direction * reach, center - halfSize, center + halfSize) - point.texel;
    float found = nearest(atlas.depth, (point.texel + offset) * atlas.uvPerTexel).x;
    if (found > point.depth + dot(offset, point.slope) + slopeBias * reach) blockers += vec2(found, 1.0);
  }
  float radius = min(point.penumbra * (blockers.x / max(blockers.y, 1.0) - point.depth), widest);
  if (radius < 1.0) return shadowPcf(atlas, point);
  if (blockers.y == float(searches)) return 0.0;

  float lit = 0.0;
  [[unroll]] for (int i = 0; i < samples; ++i) {
    direction = rotateByGoldenAngle(direction);
    float reach = sqrt((float(i) + noise.y) / float(samples)) * radius;
    vec2 offset = clamp(point.texel + direction * reach, center - halfSize, center + halfSize) - point.texel;
    lit += shadowTest(atlas.depth, atlas.uvPerTexel,
                      vec3(point.texel + offset, point.depth + dot(offset, point.slope) + slopeBias * reach));
  }
  return lit / float(samples);
}

float tracedShadow(uint channel) {
  return dot(fetch(params.lighting.indirect.tracedShadows, SHADED_PIXEL),
             vec4(equal(uvec4(channel), uvec4(1, 2, 3, 4))));
}

// Where rays have found the solid blockers, the maps add only the tint of transparent ones.
vec3 lookUpShadow(GpuShadowAtlas atlas, ShadowPoint point, float nearestBlocker, bool traced) {
  vec3 lit = vec3(1.0);
  if (!traced) lit *= uses(LIGHTING_SOFT_SHADOWS) ? shadowPcss(atlas, point, nearestBlocker) : shadowPcf(atlas, point);
  if (!uses(LIGHTING_TINTED_SHADOWS) || lit.x == 0.0) return lit;
  vec3 taken = bilinear(atlas.tint, point.texel * atlas.uvPerTexel).rgb;
  if (maxOf(taken) == 0.0) return lit;
  atlas.depth = atlas.tintDepth;
  point.planar = false;
  return lit * (1.0 - taken * (1.0 - shadowPcf(atlas, point)));
}

bool isFinelyCurved(Surface surface) {
  return surface.triangleWidth < 32.0 * pixelSizeAt(params.lighting.view, surface.depth) &&
         dot(surface.normal, surface.faceNormal) > 0.997;
}

// A wide filter would show each facet of such a mesh, which the smooth normal does not have.
vec3 receiverNormal(Surface surface) {
  return uses(LIGHTING_SOFT_SHADOWS) && isFinelyCurved(surface) ? surface.normal : surface.faceNormal;
}

// How far towards the light a point is raised before it is compared: until it is as far above the surface as the
// surface's curvature and its level of detail can be in error. Unlike an offset along the normal, this leaves a
// shadow's edge where it is.
float shadowBias(Surface surface, vec3 toLight, float texelSize) {
  float secant = 1.0 / max(abs(dot(receiverNormal(surface), toLight)), 0.03);
  // A planar face does not curve, and at a grazing angle needs only to allow for its normal being stored coarsely.
  float texels = isPlanar(surface, texelSize) ? max(0.4 * min(secant, 3.0), 0.015 * secant * secant) : 0.4 * secant;
  return texels * texelSize + min(surface.geometricError, pixelSizeAt(params.lighting.view, surface.depth)) * secant;
}

// Where a facet turns from the light, the point moves out to the smooth surface that the facet stands for.
vec3 receiverPosition(Surface surface, vec3 toLight) {
  return surface.position +
         surface.faceNormal * (surface.geometricError * saturate(1.0 - 8.0 * dot(surface.faceNormal, toLight)));
}

// The depth that the map has there.
float blockerAt(GpuShadowAtlas atlas, vec2 texel) {
  vec2 corner = floor(texel + 0.5);
  vec2 f = texel + 0.5 - corner;
  return dot(gather(atlas.depth, corner * atlas.uvPerTexel),
             vec4(1.0 - f.x, f.x, f.x, 1.0 - f.x) * vec4(f.y, f.y, 1.0 - f.y, 1.0 - f.y));
}

// A point just under the surface, which a map's silhouette then does not miss.
vec3 underSurface(Surface surface, float texelSize) { return surface.position - surface.faceNormal * texelSize; }

bool isLitFromBehind(Surface surface, vec3 toLight) {
  return SCATTERING && surface.profile != 0u && dot(surface.faceNormal, toLight) < 0.0;
}

// Where a surface that scatters is lit from behind, these three set `thickness` to the metres that the light has
// crossed since it met the first surface. Otherwise they leave it.
const float UNKNOWN_THICKNESS = 1e30;

vec3 cascadeShadow(Surface surface, GpuSun sun, uint map, bool traced, inout float thickness) {
  GpuShadowMaps maps = params.lighting.lights.shadowMaps;
  float scale = mapScale(maps, map);
  vec2 depthScaleOffset = mapDepthScaleAndOffset(maps, map);
  mat3 axes = mat3(sun.right, -sun.up, sun.back);
  if (isLitFromBehind(surface, sun.back)) {
    vec3 under = underSurface(surface, 1.0 / scale) * axes;
    float blocker = blockerAt(params.lighting.lights.sunAtlas, under.xy * scale + mapOffset(maps, map));
    thickness = abs((blocker - depthScaleOffset.y) / depthScaleOffset.x - dot(surface.position, sun.back));
  }
  float bias = shadowBias(surface, sun.back, 1.0 / scale);
  vec3 local = receiverPosition(surface, sun.back) * axes + vec3(0.0, 0.0, bias);
  vec3 normal = receiverNormal(surface) * axes;
  ShadowPoint point = ShadowPoint(
      map, local.xy * scale + mapOffset(maps, map), local.z * depthScaleOffset.x + depthScaleOffset.y,
      -normal.xy * (depthScaleOffset.x / (scale * awayFromZero(normal.z, 0.03))), bias * depthScaleOffset.x,
      isPlanar(surface, 1.0 / (scale * max(abs(normal.z), 0.1))), sun.tanRadius * scale / depthScaleOffset.x);
  return lookUpShadow(params.lighting.lights.sunAtlas, point, 1.0, traced);
}

vec3 sunShadow(Surface surface, GpuSun sun, bool traced, inout float thickness) {
  // The next cascade takes over through the last tenth of this one's reach.
  const float blendStart = 0.81;
  float squared = dot(surface.position, surface.position);
  vec4 passed = step(sun.cascadeEnds[0], vec4(squared)) + step(sun.cascadeEnds[1], vec4(squared));
  uint cascade = uint(roundToInt(dot(passed, vec4(1.0))));
  if (cascade >= sun.cascades) return vec3(1.0);
  vec4 ends = min(mix(sun.cascadeEnds[0], vec4(1e37), lessThanEqual(sun.cascadeEnds[0], vec4(squared))),
                  mix(sun.cascadeEnds[1], vec4(1e37), lessThanEqual(sun.cascadeEnds[1], vec4(squared))));
  float next = (squared / min(minOf(ends.xyz), ends.w) - blendStart) / (1.0 - blendStart);
  vec3 lit = cascadeShadow(surface, sun, sun.firstShadowMap + cascade, traced, thickness);
  if (next > 0.0 && cascade + 1u < sun.cascades)
    lit = mix(lit, cascadeShadow(surface, sun, sun.firstShadowMap + cascade + 1u, traced, thickness), next);
  return lit;
}

vec3 localShadow(Surface surface, uint index, uint flags, vec3 position, vec3 toLight, bool traced,
                 inout float thickness) {
  GpuLightList lights = params.lighting.lights.list;
  GpuShadowMaps maps = params.lighting.lights.shadowMaps;
  uint map = lights.at[index].firstShadowMap;
  float scale = mapScale(maps, map);
  vec3 from = receiverPosition(surface, toLight) - position;
  bool cube = has(flags, LIGHT_SHADOW_CUBE);
  float texelSize = (cube ? maxOf(abs(from)) : length(from)) / scale;
  float bias = min(shadowBias(surface, toLight, texelSize) / length(from), 0.5);  // as a fraction of the distance
  // On a curved surface an area light wraps past the point where its centre sets, so the surface itself must not shade
  // it.
  if (has(flags, LIGHT_RECTANGLE | LIGHT_CAPSULE) && isFinelyCurved(surface))
    bias = clamp(0.15 - dot(surface.normal, toLight), bias, 0.5);
  from *= 1.0 - bias;
  mat3 axes = lampMapAxes(lights, index, cube, from, map);
  vec3 local = from * axes;
  vec3 normal = receiverNormal(surface) * axes;
  float inverse = 1.0 / max(local.z, 1e-20);
  vec2 depthScaleOffset = mapDepthScaleAndOffset(maps, map);
  if (isLitFromBehind(surface, toLight)) {
    vec3 under = (underSurface(surface, texelSize) - position) * axes;
    float blocker =
        blockerAt(params.lighting.lights.localAtlas, under.xy * (scale / max(under.z, 1e-20)) + mapOffset(maps, map));
    thickness =
        distance(surface.position, position) *
        abs(1.0 - depthScaleOffset.x / ((blocker - depthScaleOffset.y) * dot(surface.position - position, axes[2])));
  }
  float plane = awayFromZero(dot(normal, local), 0.03 * local.z);
  ShadowPoint point =
      ShadowPoint(map, local.xy * (inverse * scale) + mapOffset(maps, map),
                  inverse * depthScaleOffset.x + depthScaleOffset.y, normal.xy * (depthScaleOffset.x / (scale * plane)),
                  bias * inverse * depthScaleOffset.x, isPlanar(surface, texelSize), 0.0);

  point.penumbra = lights.at[index].radius * scale / depthScaleOffset.x;
  return lookUpShadow(params.lighting.lights.localAtlas, point, 4.0 * inverse * depthScaleOffset.x + depthScaleOffset.y,
                      traced);
}

// A short march through the depth buffer finds the small blockers that a map's texels and its bias miss.
float contactShadow(Surface surface, vec3 toLight, float distanceToLight) {
  const int steps = 12;
  GpuView view = params.lighting.view;
  float pixelSize = pixelSizeAt(view, surface.depth);
  float reach = min(params.lighting.lights.contactLength * pixelSize, 0.5 * distanceToLight);
  vec3 start = (surface.position + surface.faceNormal * (1.5 * pixelSize)) * axesOf(view);
  vec3 ray = toLight * axesOf(view) * reach;
  float noise = blueNoise(params.lighting.noise, SHADED_PIXEL).x;
  for (int i = 0; i < steps; ++i) {
    float along = (float(i) + noise) / float(steps);
    vec3 point = start + ray * along;
    float behind = point.z - nearest(params.lighting.gbuffer.depth, pixelOf(view, point) * view.uvPerPixel).x;
    if (behind > 0.0 && behind < 0.35 * reach) return square(along * along);
  }
  return 1.0;
}

#endif
