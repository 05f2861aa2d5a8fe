// The light that reaches a point in the air, from the same lights, maps and probes as surfaces have. Needs
// `params.air`.
#ifndef KERARE_FRAME_AIR_AIR_LIGHT_GLSL
#define KERARE_FRAME_AIR_AIR_LIGHT_GLSL

#include "frame/bindless.glsl"
#include "frame/camera/view.h"
#include "frame/light/emission.glsl"
#include "frame/light/environment.glsl"
#include "frame/light/features.glsl"
#include "frame/light/light_access.glsl"
#include "frame/light/rooms.glsl"
#include "frame/light/shadow_lookup.glsl"
#include "shaderlib/color.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/phase.glsl"
#define PROBES_PARAMS params.air.probes
#include "frame/light/probes.glsl"

// In texels: what lies on a surface must not fall into the shadow of that surface.
const float AIR_LIFT = 4.0;

vec3 shadowInAir(GpuShadowAtlas atlas, vec3 point) {
  vec3 lit = vec3(shadowTest(atlas.depth, atlas.uvPerTexel, point));
  if (!uses(LIGHTING_TINTED_SHADOWS) || lit.x == 0.0) return lit;
  vec3 taken = nearest(atlas.tint, point.xy * atlas.uvPerTexel).rgb;
  return maxOf(taken) > 0.0 ? lit * (1.0 - taken * (1.0 - shadowTest(atlas.tintDepth, atlas.uvPerTexel, point))) : lit;
}

// Half of the light counts as having been scattered onwards, and so gets farther (after Wrenninge et al. 2013, "Oz: The
// Great and Volumetric").
float throughParticlesInAir(vec3 position, vec3 toLight, float reach) {
  if (!uses(LIGHTING_PARTICLE_SHADOWS)) return 1.0;
  float depth = particlesAlong(params.air.lights.particles, position, toLight, reach, 0.0);
  return 0.5 * (exp(-depth) + exp(-0.25 * depth));
}

vec3 lampPosition(uint index) { return lightBounds(params.air.lights.list, index).position; }

// The candela that a lamp gets through to a point, from which `offset` leads to it. Cookies are blurred over `blur`
// metres. An area light counts as a point with the area that it shows.
vec3 lampIntensity(uint index, vec3 offset, float blur) {
  GpuLightList lights = params.air.lights.list;
  float squared = max(dot(offset, offset), 1e-24);
  float window = 1.0 - square(squared * lightBounds(lights, index).inverseRangeSquared);
  if (window <= 0.0) return vec3(0.0);
  LightEmission emission = lightEmission(lights, index);
  uint flags = emission.flags & FEATURES;
  float inverse = inversesqrt(squared);
  vec3 toLight = offset * inverse;
  vec3 light = emission.intensity * window;
  if (has(flags, LIGHT_SPOT | LIGHT_PROFILE | LIGHT_PROJECTION))
    light *= emissionPattern(lights, index, flags, toLight, blur * inverse);
  if (has(flags, LIGHT_RECTANGLE | LIGHT_CAPSULE)) {
    vec2 halfSize = lights.at[index].halfSize;
    light *= halfSize.y * (has(flags, LIGHT_RECTANGLE)
                               ? 4.0 * halfSize.x * max(dot(toLight, lights.at[index].back), 0.0)
                               : 4.0 * halfSize.x * length(cross(toLight, lights.at[index].right)) + PI * halfSize.y);
  }
  if (uses(LIGHT_CONFINED) && has(flags, LIGHT_CONFINED) &&
      !reachesFromRoom(params.air.lights.rooms, lights.at[index].room, lampPosition(index),
                       lampPosition(index) - offset))
    return vec3(0.0);
  if (has(flags, LIGHT_SHADOW) && maxOf(light) > 0.0) {
    light *= shadowInAir(params.air.lights.localAtlas, inLampMaps(params.air.lights.shadowMaps, lights, index,
                                                                  has(flags, LIGHT_SHADOW_CUBE), -offset, AIR_LIFT));
    if (maxOf(light) > 0.0) light *= throughParticlesInAir(lampPosition(index) - offset, toLight, squared * inverse);
  }
  return light;
}

// A stretch of a ray through the air.
struct AirPath {
  vec3 from, to;
  vec3 point;  // near it: where shadows and patterns are looked up
  vec3 away;   // from the eye
  float width;
  float anisotropy;
};

// The mean of 1 / r² between two points, which one sample would miss near a lamp. It is t / (r1 r2 sin t) for the angle
// t between them, and Cusa's approximation takes the place of the arc function. No point is nearer than `minimum`.
float meanInverseSquare(vec3 a, vec3 b, float minimum) {
  vec3 products = vec3(dot(a, a), dot(b, b), dot(a, b)) + minimum * minimum;
  float inverse = inversesqrt(products.x) * inversesqrt(products.y);
  float cosHalf = sqrt(max(0.5 + 0.5 * products.z * inverse, 1e-6));
  return 3.0 * inverse / ((2.0 + cosHalf) * cosHalf);
}

// The first index and the count.
uvec2 lampsAround(vec3 position) {
  uvec2 all = uvec2(CLUSTER_ALL_LIGHTS, params.air.lights.count);
  if (!uses(LIGHTING_CLUSTERED) || all.y == 0u) return all;
  GpuLightGrid grid = params.air.lights.grid;
  vec3 viewPosition = position * axesOf(params.air.view);
  viewPosition.z = max(viewPosition.z, 1e-30);
  uvec2 tile =
      uvec2(floorToInt(clamp(pixelOf(params.air.view, viewPosition), vec2(0.0), vec2(params.air.view.size - 1u)))) >>
      CLUSTER_TILE_BITS;
  uint slice =
      uint(floorToInt(clamp(log2(viewPosition.z) * grid.sliceScale + grid.sliceOffset, 0.0, CLUSTER_SLICES - 1.0)));
  return lightsOfCluster(grid, tile, slice);
}

// The radiance that white air sends to the eye, and the sum of the directions to its sources, each times its luminance.
struct Scattered {
  vec3 radiance;
  vec3 lean;
};

// The lights as they fall on the six sides of a sprite, whose axes point to its right, its top and its back.
struct LitSides {
  bool wanted, sixWay;
  mat3 axes;
  mat3 fromPositive, fromNegative;
  vec3 fromAllLights;
};

LitSides unlitSides(bool wanted, bool sixWay, mat3 axes) {
  return LitSides(wanted, sixWay, axes, mat3(0.0), mat3(0.0), vec3(0.0));
}

// For normals the sides are an ambient cube (McTaggart 2004, "Half-Life 2 / Valve Source Shading"), as bright on
// average as a plain sprite is. Six-way maps hold their own falloff, and share each light out.
void lightSides(inout LitSides sides, vec3 toLight, vec3 radiance) {
  vec3 along = toLight * sides.axes;
  along *= sides.sixWay ? abs(along) : vec3(4.0);
  sides.fromPositive += outerProduct(radiance, max(along, 0.0));
  sides.fromNegative += outerProduct(radiance, max(-along, 0.0));
  sides.fromAllLights += radiance;
}

void scatter(inout Scattered sum, inout LitSides sides, AirPath path, vec3 toLight, vec3 illuminance) {
  vec3 radiance = illuminance * henyeyGreenstein(dot(toLight, path.away), path.anisotropy);
  if (sides.wanted) lightSides(sides, toLight, radiance);
  sum = Scattered(sum.radiance + radiance, sum.lean + toLight * luminance(radiance));
}

// Air that is not `nearby` has only the suns, and no shadows.
Scattered directInAir(AirPath path, bool nearby, inout LitSides sides) {
  Scattered sum = Scattered(vec3(0.0), vec3(0.0));
  [[unroll]] for (uint i = 0u; i < SUNS; ++i) {
    GpuSun sun = params.air.lights.suns[i];
    vec3 light = sun.illuminance;
    if (uses(LIGHTING_SUN_SHADOW) && sun.cascades > 0u && nearby) {
      light *= shadowInAir(params.air.lights.sunAtlas,
                           inSunMaps(params.air.lights.shadowMaps, sun, path.point, sun.back * AIR_LIFT));
      if (maxOf(light) > 0.0) light *= throughParticlesInAir(path.point, sun.back, 1e30);
    }
    if (uses(LIGHTING_SUN_PROJECTION) && sun.projection != 0u)
      light *= sunCookie(sun, path.point, nearby ? path.width : 1e9);
    scatter(sum, sides, path, sun.back, light);
  }
  if (!uses(LIGHT_LOCAL) || !nearby) return sum;

  uvec2 lamps = lampsAround(path.point);
  for (uint i = 0u; i < lamps.y; ++i) {
    uint index = i;
    if (lamps.x != CLUSTER_ALL_LIGHTS) index = params.air.lights.grid.indices.at[lamps.x + i];
    vec3 position = lampPosition(index);
    vec3 light = lampIntensity(index, position - path.point, path.width);
    if (maxOf(light) <= 0.0) continue;
    float minimum = max(0.35 * path.width, params.air.lights.list.at[index].radius);
    scatter(sum, sides, path, safeNormalize(position - path.point),
            light * meanInverseSquare(path.from - position, path.to - position, minimum));
  }
  return sum;
}

Scattered directInAir(AirPath path, bool nearby) {
  LitSides sides = unlitSides(false, false, mat3(1.0));
  return directInAir(path, nearby, sides);
}

// What white air sends to the eye of the light from all around. The two halves of the sphere are weighted as the first
// two terms of the phase function have it.
vec3 ambientInAir(vec3 position, vec3 away, float anisotropy) {
  GpuProbes probes = params.air.probes;
  ProbeBlend blend;
  if (uses(LIGHTING_PROBES)) blend = blendProbes(probes, position + probes.eye, -away, -away, vec2(0.0));
  vec3 sum = vec3(0.0);
  [[unroll]] for (int side = -1; side <= 1; side += 2) {
    vec3 direction = away * float(side);
    vec3 light =
        uses(LIGHTING_PANORAMA) ? diffuseEnvironment(params.air.environment, direction) : params.air.environment.scale;
    if (uses(LIGHTING_PROBES)) {
      vec4 baked = probeLight(probes, blend, direction);
      light = max(baked.rgb + baked.a * light, 0.0);
    }
    sum += light * saturate(0.5 + 0.75 * anisotropy * float(side));
  }
  return sum;
}

#endif
