#version 460
// One water over the picture so far, from above or from below.

#include "frame/bindless.glsl"
#include "shaderlib/area_lights.glsl"
#include "shaderlib/brdf.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/water/params.h"

PARAMS(ShadeWaterParams);

#include "frame/light/ambient.glsl"
#include "shaderlib/value_noise.glsl"
#include "stages/effects/water/waves.glsl"

layout(constant_id = 0) const bool FIRST = true;  // it fills the pixels that show no water too
layout(constant_id = 1) const bool RAIN = false;
layout(constant_id = 2) const bool PLANAR = false;  // it has a view of its own to reflect
layout(constant_id = 3) const bool WINDY = false;
layout(constant_id = 4) const bool PARTICLES = false;
layout(location = 0) out vec4 color;
layout(location = 1) out float depth;

const float WATER_IOR = 1.333;

struct Shading {
  Surface surface;
  Lobes lobes;
  bool twoSided;
  float foam;
};

vec3 respond(Shading shading, vec3 toLight, float spread) {
  // Light scatters far under the surface, so it does not show the slopes of the waves.
  float facing = max(mix(toLight.y, dot(shading.surface.normal, toLight), 0.4), 0.0);
  // Bubbles stand up, and catch a low sun.
  vec3 body = shading.lobes.diffuse * (mix(facing, 0.25 + 0.75 * facing, shading.foam) / PI);
  shading.lobes.diffuse = vec3(0.0);
  return body + evaluateBrdf(shading.surface, shading.lobes, toLight, spread);
}

vec3 respondToArea(Shading shading, AreaLight light) {
  return integrateAreaLight(shading.surface.normal, shading.surface.toEye, shading.lobes, light);
}

// Need the definitions above.
#include "frame/light/lighting.glsl"
#include "stages/effects/water/screen_reflection.glsl"
#include "stages/effects/water/underwater.glsl"

struct Waves {
  vec3 normal;
  float alphaSquared;
  float stretch;
  float footprint;
  float churn;
};

// The waves that a pixel cannot show make it rough instead (Bruneton, Neyret and Holzschuch 2010, "Real-time Realistic
// Ocean Lighting using Seamless Transitions from Geometry to BRDF").
Waves wavesAt(vec2 place, float surfaceDepth, vec3 toEye) {
  GpuWater water = params.water;
  float footprint =
      pixelSizeAt(params.lighting.view, surfaceDepth) * params.footprint * inversesqrt(max(abs(toEye.y), 0.01));
  // Patches of stronger and weaker wind, which also hide that the tiles repeat.
  float gust = 0.55 + 0.9 * valueNoise(tilesAt(water, place) * vec2(0.5, 1.25));
  if (WINDY) {
    // The waves are those of the mean wind, and the short ones follow what it is here.
    vec3 wind = sceneWindAt(params.wind, vec3(place.x, water.high.y, place.y), params.wind.now);
    float felt = min((length(wind) + 1.0) / (length(params.wind.mean) + 1.0), 3.0);
    gust = mix(felt, gust, saturate(8.0 * footprint * params.wind.gustDrift.perMetre / float(WIND_GRID)));
  }
  vec3 weights = cascadeWeights(water, footprint);
  vec4 slope = slopeAt(water, place, weights * vec3(0.5 + 0.5 * gust, gust, gust));
  float lost = dot(1.0 - weights * weights, vec3(0.7, 1.0, 1.0)) + 0.06;
  float alphaSquared = lost * params.slopeVariance * gust * gust + 1e-5;
  if (RAIN) {
    float seen = 1.0 - smoothstep(2.0, 10.0, footprint * params.ripplesPerMetre * float(sizeOf(params.ripples).x));
    slope.xy +=
        sampleWith(params.ripples, SAMPLER_TILED, place * params.ripplesPerMetre + params.ripplesAtEye, 0.0).xy * seen;
    alphaSquared += 1e-3 * (1.0 - seen);
  }
  vec4 wakes = wakesAt(water.wakes, place);
  slope.xy += wakes.xy / (1.0 + length(wakes.xy));
  return Waves(normalize(vec3(-slope.x, max(1.0 + 0.5 * slope.w, 0.4), -slope.y)), alphaSquared, slope.w, footprint,
               wakes.w);
}

// Where crests fold over, where something has churned the water, and where the water runs out.
float foamAt(vec2 place, Waves waves, float water) {
  float breaking = -waves.stretch - mix(0.5, 0.0, params.foam);
  float shallow = 1.0 - water / (1.6 * params.foam * params.waveHeight + 1e-6);
  float amount = max(4.5 * breaking, 0.8 * shallow) * min(8.0 * params.foam, 1.0);
  amount = max(amount, min(waves.churn, 1.0) - 0.15);
  if (amount <= 0.0) return 0.0;
  float size = params.water.tiles.x / 256.0;
  vec2 at = 256.0 * tilesAt(params.water, place);
  float lace = 0.5 * abs(2.0 * valueNoise(at) - 1.0) + 0.3 * abs(2.0 * valueNoise(mat2(2, 2, -2, 2) * at) - 1.0) +
               0.25 * valueNoise(11.0 * at);
  float sharp = smoothstep(-0.12, 0.2, min(amount, 1.0) * 0.62 - lace);
  return mix(sharp, 0.6 * saturate(amount), saturate(waves.footprint / size)) * saturate(8.0 * amount) *
         saturate(30.0 * water / params.waveHeight);
}

// What is seen through the surface is the picture so far, shifted by the waves.
vec2 refractedPixel(vec3 normal, float surfaceDepth, float thickness, out float found) {
  GpuView view = params.lighting.view;
  vec2 tilt = vec3(normal.x, 0.0, normal.z) * mat2x3(view.right, normalize(view.up + view.forward * 0.7));
  vec2 pixel = gl_FragCoord.xy +
               tilt * (0.25 * min(thickness, 2.5) / perspectiveScaleAt(view, surfaceDepth)) / view.planePerPixel;
  found = nearest(params.lighting.gbuffer.depth, pixel * view.uvPerPixel).x;
  if (found > surfaceDepth) return pixel;
  found = depth;
  return gl_FragCoord.xy;
}

vec3 behindAt(vec2 pixel) { return nearest(params.behind, pixel * params.lighting.view.uvPerPixel).rgb; }

vec3 fromAbove(vec2 place, Surface surface, Waves waves) {
  GpuView view = params.lighting.view;
  float bottomDepth;
  vec2 pixel = refractedPixel(waves.normal, surface.depth, depth - surface.depth, bottomDepth);
  // A pool may end before the bottom is met.
  float leaves = depthsInWater(positionAt(view, pixel, 0.0), rayAt(view, pixel), surface.depth + 1e5).y;
  vec3 bottom = positionAt(view, pixel, min(bottomDepth, max(leaves, surface.depth)));
  float straight = distance(bottom, surface.position);
  float below = max(surface.position.y - bottom.y, 0.0);
  // The bent ray falls more steeply than the straight one that found the bottom.
  float path = min(straight, below / refractedCosine(surface.toEye.y) + 0.1 * straight);
  vec3 passed = exp(-params.absorption * (path + below / sunRefractedCosine()));
  float foam = foamAt(place, waves, max(below, 0.05 * straight));

  surface.normal = normalize(waves.normal + surface.toEye * max(0.03 - dot(waves.normal, surface.toEye), 0.0));
  surface.roughness = sqrt(sqrt(min(waves.alphaSquared, 1.0)));
  float nDotV = saturate(dot(surface.normal, surface.toEye));
  float spread = sqrt(waves.alphaSquared);
  float fresnel =
      0.02 + 0.98 * pow(max(1.0 - nDotV, 0.0), 5.0 * exp(-2.69 * 0.7 * spread)) / (1.0 + 13.3 * spread * sqrt(spread));
  // It thins to nothing at the shore, and foam hides it.
  float clear = (1.0 - foam) * saturate(40.0 * straight / params.waveHeight);
  fresnel *= clear;
  vec3 albedo = mix(params.color * (1.0 - passed) * (1.0 - fresnel), vec3(0.75), foam);
  Shading shading =
      Shading(surface, Lobes(albedo, vec3(fresnel), vec3(0.02), 1.0, vec3(clear), waves.alphaSquared, max(nDotV, 0.05)),
              false, foam);

  vec3 mirror = reflect(-surface.toEye, surface.normal);
  // A ray that would dive into the next wave is turned up, as are those of the slopes that face the eye from afar.
  mirror = normalize(vec3(mirror.x, abs(mirror.y) + spread * (1.0 - nDotV), mirror.z));
  vec3 mirrored = ambientBlurred(mirror, min(surface.roughness, 0.28)) * params.lighting.preExposure;
  if (PLANAR) {
    vec3 level = vec3(surface.position.x, params.water.high.y, surface.position.z);
    vec4 scene = reflectedAt(params.reflection, level + mirror * reflectedReach(params.reflection, level));
    mirrored = scene.rgb + mirrored * saturate(1.0 - scene.a);
  } else {
    ScreenReflection scene = ScreenReflection(vec3(0.0), 0.0, 0.0);
    if (fresnel > 0.0205) scene = traceReflection(surface, mirror);
    mirrored = mix(mirrored, scene.color, scene.fraction * saturate(200.0 * (fresnel - 0.0205)));
    if (PARTICLES) {
      vec4 particles =
          particlesSeenAlong(params.lighting.lights.particles, surface.position, mirror,
                             scene.fraction > 0.5 ? scene.away : 1e30, interleavedGradientNoise(gl_FragCoord.xy));
      mirrored = particles.rgb + mirrored * particles.a;
    }
  }
  vec3 sum = (directLight(shading) + albedo * ambientDiffuse(vec3(0, 1, 0))) * params.lighting.preExposure +
             mirrored * fresnel;
  if (maxOf(passed) > 0.002)
    sum += behindAt(pixel) * passed * ((1.0 - fresnel) * (1.0 - foam) * caustics(bottom, bottomDepth, below));
  return sum;
}

// The sky fills a cone overhead, outside of which the surface mirrors the deep.
vec3 fromBelow(Surface surface, Waves waves) {
  vec3 leaving = refract(-surface.toEye, -waves.normal, WATER_IOR);
  float fresnel = leaving == vec3(0.0) ? 1.0 : 0.02 + 0.98 * pow5(1.0 - saturate(dot(leaving, waves.normal)));
  vec3 above = vec3(0.0);
  if (fresnel < 1.0) {
    float found;
    vec2 pixel = refractedPixel(waves.normal, surface.depth, depth - surface.depth, found);
    above = ambientBlurred(leaving, 0.1);
    if (SUNS > 0u) {
      GpuSun sun = params.lighting.lights.suns[0];
      float sinSquared = 2.0 - 2.0 * dot(leaving, sun.back);
      above += sun.illuminance * ggxDistribution(1.0, sinSquared, waves.alphaSquared + 1e-3);
    }
    above = found < SKY_DEPTH ? behindAt(pixel) : above * params.lighting.preExposure;
  }
  vec3 mirror = reflect(-surface.toEye, waves.normal);
  float fall = 1.0 + abs(mirror.y);
  vec3 deep = deepLight(0.0) / fall;
  ScreenReflection bottom = traceReflection(surface, vec3(mirror.x, -abs(mirror.y), mirror.z));
  deep = mix(deep, bottom.color, exp(-params.absorption * (fall * bottom.away)) * bottom.fraction);
  return mix(above, deep, fresnel);
}

void main() {
  GpuView view = params.lighting.view;
  ivec2 pixel = FRAGMENT_PIXEL;
  vec4 stored = fetch(params.surface, pixel);
  depth = fetch(params.lighting.gbuffer.depth, pixel).x;
  bool shown = stored.w == params.water.index && stored.z < depth;
  bool submerged = isEyeBelow();
  vec3 ray = rayAt(view, gl_FragCoord.xy);
  vec3 origin = positionAt(view, gl_FragCoord.xy, 0.0);
  vec2 wet = depthsInWater(origin, ray, shown ? stored.z : depth);
  // From above the level, a ray gets in through the surface or else through the side of a pool.
  if (!submerged && (shown || wet.x == 0.0 || origin.y + ray.y * wet.x > params.water.high.y)) wet = vec2(0.0);
  if (!FIRST && !shown && wet.y <= wet.x) discard;

  if (shown) {
    Surface surface = Surface(positionAt(view, gl_FragCoord.xy, stored.z), stored.z, -normalize(ray), vec3(0, 1, 0),
                              vec3(0, 1, 0), 0.0, 0.0, vec3(0.0), 0.0, 0.0, 1.0, vec3(0.0), 0u);
    Waves waves = wavesAt(stored.xy, surface.depth, surface.toEye);
    color = vec4(submerged ? fromBelow(surface, waves) : fromAbove(stored.xy, surface, waves), 1.0);
  } else {
    color = fetch(params.behind, pixel);
  }
  if (wet.y > wet.x) color = vec4(throughWater(color.rgb, ray, wet, !shown && wet.y >= depth), 1.0);
  if (shown) depth = stored.z;
  color.rgb = min(color.rgb, params.lighting.brightest);
}
