// All the light that reaches a surface, for deferred and forward shading alike.
//
// Before including this, a shader declares `params.lighting`, and says how its surfaces respond:
//   struct Shading                                             with the members `surface` and `twoSided`
//   vec3 respond(Shading, vec3 toLight, float spread)          to 1 lux from a direction
//   vec3 respondToArea(Shading, AreaLight)                     to a radiance of 1 from a polygon
#ifndef KERARE_FRAME_LIGHT_LIGHTING_GLSL
#define KERARE_FRAME_LIGHT_LIGHTING_GLSL

// A shader that defines SCATTERING keeps the diffuse light of what scatters apart, and has these called with each
// light:
//   void scatter(inout vec3 sum, Shading, vec3 toLight, vec3 lit, vec3 unshadowed, float thickness)    light in lux
//   void scatterArea(inout vec3 sum, Shading, AreaLight, vec3 radiance)
#ifndef SCATTERING
#define SCATTERING false
#define scatter(sum, shading, toLight, lit, unshadowed, thickness)
#define scatterArea(sum, shading, light, radiance)
#endif

#include "frame/light/ambient.glsl"
#include "frame/light/emission.glsl"
#include "frame/light/light_access.glsl"
#include "frame/light/rooms.glsl"
#include "frame/light/shadows.glsl"
#include "shaderlib/area_lights.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"

// Half the angle that a source covers, as the squared alpha of a lobe about as wide.
float spreadOf(float tanRadius) { return square(tanRadius) * 0.125; }

// The first sun's shadow as the distance field has it, and how far that has taken over from the maps.
vec2 farShadow(Surface surface, GpuSun sun) {
  float fraction = sun.cascades == 0u
                       ? 1.0
                       : saturate((dot(surface.position, surface.position) / sun.cascadeEnds[1].w - 0.64) / 0.36);
  if (fraction == 0.0) return vec2(0.0);
  GpuGBuffer far = params.lighting.gbuffer;
  far.occlusion = params.lighting.indirect.farShadows;
  far.occlusionUvPerTexel = 1.0 / vec2((params.lighting.view.size + 1u) / 2u);
  return vec2(upsampleOcclusion(far, SHADED_POSITION, surface.depth), fraction);
}

float throughParticles(Surface surface, vec3 toLight, float reach) {
  if (!uses(LIGHTING_PARTICLE_SHADOWS)) return 1.0;
  // Where a strand is shaded in its target differs from run to run.
  float stagger = surface.triangleWidth == FIBRE_TRIANGLE_WIDTH ? 0.0 : interleavedGradientNoise(SHADED_POSITION);
  return exp(-particlesAlong(params.lighting.lights.particles, surface.position, toLight, reach, stagger));
}

vec3 sunLight(Shading shading, GpuSun sun, bool first, inout vec3 toScatter) {
  Surface surface = shading.surface;
  if (!shading.twoSided && dot(surface.normal, sun.back) <= 0.0) return vec3(0.0);
  if (surface.triangleWidth == FIBRE_TRIANGLE_WIDTH) surface.normal = surface.faceNormal = sun.back;
  vec3 light = sun.illuminance;
  float thickness = UNKNOWN_THICKNESS;
  bool traced = uses(LIGHTING_TRACED_SHADOWS) && sun.channel != 0u;
  if (traced) light *= tracedShadow(sun.channel);
  if (uses(LIGHTING_SUN_SHADOW) && sun.cascades > 0u && (maxOf(light) > 0.0 || isLitFromBehind(surface, sun.back))) {
    light *= sunShadow(surface, sun, traced, thickness);
    if (uses(LIGHTING_CONTACT_SHADOWS) && !traced && maxOf(light) > 0.0)
      light *= contactShadow(surface, sun.back, 1e30);
  }
  if (uses(LIGHTING_FAR_SHADOWS) && first) {
    vec2 far = farShadow(surface, sun);
    light = mix(light, sun.illuminance * far.x, far.y);
  }
  if (maxOf(light) <= 0.0 && thickness == UNKNOWN_THICKNESS) return vec3(0.0);
  vec3 passed = throughHair(surface.position, sun.back, 1e30, 4);
  if (sun.cascades > 0u || traced) passed *= throughParticles(surface, sun.back, 1e30);
  if (uses(LIGHTING_SUN_PROJECTION) && sun.projection != 0u)
    passed *= sunCookie(sun, surface.position, pixelSizeAt(params.lighting.view, surface.depth));
  light *= passed;
  scatter(toScatter, shading, sun.back, light, sun.illuminance * passed, thickness);
  return light * respond(shading, sun.back, spreadOf(sun.tanRadius));
}

vec3 areaLight(Shading shading, uint index, uint flags, vec3 offset, vec3 radiance, inout vec3 toScatter) {
  GpuLightList lights = params.lighting.lights.list;
  vec3 right = lights.at[index].right;
  vec3 back = lights.at[index].back;
  vec2 halfSize = lights.at[index].halfSize;
  bool capsule = uses(LIGHT_CAPSULE) && has(flags, LIGHT_CAPSULE);
  if (!capsule && dot(offset, back) <= 0.0) return vec3(0.0);
  AreaLight light = AreaLight(offset, right * halfSize.x, cross(back, right) * halfSize.y, capsule ? halfSize.y : 0.0);
  scatterArea(toScatter, shading, light, radiance);
  return respondToArea(shading, light) * radiance;
}

vec3 localLight(Shading shading, GpuLightList lights, uint index, LightBounds bounds, inout vec3 toScatter) {
  const uint areas = LIGHT_RECTANGLE | LIGHT_CAPSULE;
  Surface surface = shading.surface;
  vec3 position = bounds.position;
  vec3 offset = position - surface.position;
  float squared = max(dot(offset, offset), 1e-24);
  // KHR_lights_punctual's window.
  float window = 1.0 - square(squared * bounds.inverseRangeSquared);
  vec3 light = vec3(0.0);
  if (window > 0.0 && (uses(areas) || shading.twoSided || dot(offset, surface.normal) > 0.0)) {
    LightEmission emission = lightEmission(lights, index);
    uint flags = emission.flags & FEATURES;
    float inverse = inversesqrt(squared);
    vec3 toLight = offset * inverse;
    light = emission.intensity * window;
    if (has(flags, LIGHT_SPOT | LIGHT_PROFILE | LIGHT_PROJECTION))
      light *=
          emissionPattern(lights, index, flags, toLight, pixelSizeAt(params.lighting.view, surface.depth) * inverse);
    if (uses(LIGHT_CONFINED) && has(flags, LIGHT_CONFINED) &&
        !reachesFromRoom(params.lighting.lights.rooms, lights.at[index].room, position, surface.position))
      light = vec3(0.0);
    if (surface.triangleWidth == FIBRE_TRIANGLE_WIDTH) surface.normal = surface.faceNormal = toLight;
    vec3 unshadowed = light;
    float thickness = UNKNOWN_THICKNESS;
    bool traced = uses(LIGHTING_TRACED_SHADOWS) && emission.flags >> LIGHT_CHANNEL_SHIFT != 0u;
    if (traced) light *= tracedShadow(emission.flags >> LIGHT_CHANNEL_SHIFT);
    if (has(flags, LIGHT_SHADOW) && maxOf(isLitFromBehind(surface, toLight) ? unshadowed : light) > 0.0) {
      light *= localShadow(surface, index, flags, position, toLight, traced, thickness);
      if (uses(LIGHTING_CONTACT_SHADOWS) && !traced && maxOf(light) > 0.0)
        light *= contactShadow(surface, toLight, squared * inverse);
    }
    if (uses(LIGHTING_HAIR | LIGHTING_PARTICLE_SHADOWS) && (has(flags, LIGHT_SHADOW) || traced) &&
        (maxOf(light) > 0.0 || thickness < UNKNOWN_THICKNESS)) {
      vec3 passed = throughHair(surface.position, toLight, squared * inverse, 4) *
                    throughParticles(surface, toLight, squared * inverse);
      light *= passed;
      unshadowed *= passed;
    }
    if (has(flags, areas)) {
      if (maxOf(light) > 0.0) light = areaLight(shading, index, flags, offset, light, toScatter);
      vec2 halfSize = lights.at[index].halfSize;
      scatter(toScatter, shading, toLight, vec3(0.0),
              unshadowed * (4.0 * halfSize.x * halfSize.y * inverse * inverse *
                            (has(flags, LIGHT_CAPSULE) ? 1.0 : saturate(dot(toLight, lights.at[index].back)))),
              thickness);
    } else {
      scatter(toScatter, shading, toLight, light * (inverse * inverse), unshadowed * (inverse * inverse), thickness);
      light *= respond(shading, toLight, 0.0) * (inverse * inverse);
    }
  }
  return light;
}

uint layersOfInstance(uint instance) {
  if (!uses(LIGHTING_LAYERS)) return 1u;
  return params.lighting.objects.instances.at[instance].deformed >> INSTANCE_LAYERS_SHIFT;
}

// Of the opaque surface there, which must have one.
uint layersOfPixel(ivec2 pixel) {
  if (!uses(LIGHTING_LAYERS)) return 1u;
  uvec2 at = min(uvec2(pixel), params.lighting.view.size - 1u);
  uint id = loadUvec2(params.lighting.objects.pixels, at.y * params.lighting.view.size.x + at.x).x;
  return layersOfInstance(loadUvec2(params.lighting.objects.slots, id >> CLUSTER_BITS).x & ~SLOT_DRAWN);
}

// Adds to `toScatter` what `scatter` and `scatterArea` set aside.
vec3 directLight(Shading shading, uint layers, inout vec3 toScatter) {
  vec3 sum = vec3(0.0);
  [[unroll]] for (uint i = 0u; i < SUNS; ++i) {
    if (!uses(LIGHTING_LAYERS) || has(layers, params.lighting.lights.suns[i].layers))
      sum += sunLight(shading, params.lighting.lights.suns[i], i == 0u, toScatter);
  }
  if (!uses(LIGHT_LOCAL)) return sum;

  GpuLightGrid grid = params.lighting.lights.grid;
  uvec2 cell = uvec2(CLUSTER_ALL_LIGHTS, params.lighting.lights.count);
  if (uses(LIGHTING_CLUSTERED) && cell.y > 0u) {
    uvec2 tile = uvec2(SHADED_PIXEL) >> CLUSTER_TILE_BITS;
    uint slice = min(uint(max(floorToInt(log2(shading.surface.depth + 1e-30) * grid.sliceScale + grid.sliceOffset), 0)),
                     CLUSTER_SLICES - 1u);
    cell = lightsOfCluster(grid, tile, slice);
  }
  GpuLightList lights = params.lighting.lights.list;
  if (cell.y == 0u) return sum;
  LightCursor cursor = beginLights(grid, lights, cell);
  for (uint i = 0u; i < cell.y; ++i) {
    ListedLight light = takeLight(grid, lights, cell, i, cursor);
    if (!uses(LIGHTING_LAYERS) || has(layers, lights.at[light.index].layers))
      sum += localLight(shading, lights, light.index, light.bounds, toScatter);
  }
  return sum;
}

vec3 directLight(Shading shading, uint layers) {
  vec3 unused = vec3(0.0);
  return directLight(shading, layers, unused);
}

// For what is no object, and so is on the first layer.
vec3 directLight(Shading shading) { return directLight(shading, 1u); }

#endif
