// Light under the surface.
#ifndef KERARE_STAGES_WATER_UNDERWATER_GLSL
#define KERARE_STAGES_WATER_UNDERWATER_GLSL

#include "frame/light/ambient.glsl"
#include "frame/light/shadows.glsl"
#include "shaderlib/color.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"
#include "stages/effects/water/params.h"
#include "stages/effects/water/waves.glsl"

// The cosine from the vertical of a ray in water, from its cosine in air.
float refractedCosine(float cosine) { return sqrt(1.0 - (1.0 - cosine * cosine) / square(WATER_IOR)); }
float sunRefractedCosine() { return SUNS > 0u ? refractedCosine(params.lighting.lights.suns[0].back.y) : 1.0; }

// On level ground, in lux.
vec3 sunOnWater() {
  return SUNS > 0u ? params.lighting.lights.suns[0].illuminance * max(params.lighting.lights.suns[0].back.y, 0.0)
                   : vec3(0.0);
}

// A factor on the light at a point that lies `below` the surface. A patch of surface spreads its sunlight over an area
// that its curvature sets (Wallace 2016, "Rendering Realtime Caustics in WebGL", here to the first order).
float caustics(vec3 point, float pointDepth, float below) {
  float sun = luminance(sunOnWater());
  vec3 weights = cascadeWeights(params.water, 3.0 * pixelSizeAt(params.lighting.view, pointDepth));
  if (sun <= 0.0 || weights.y == 0.0) return 1.0;
  GpuSun light = params.lighting.lights.suns[0];
  float path = below / sunRefractedCosine();
  vec2 place = point.xz + light.back.xz * (path / WATER_IOR);
  float lens = (1.0 - 1.0 / WATER_IOR) * path * (2.0 * PI * WAVES_IN_A_TILE / params.water.tiles.x);
  // Past their focus, short waves blur away.
  vec3 focusing = lens * sqrt(params.slopeVariance) * vec3(1.0, WAVE_CASCADE_RATIO, 1.25 * square(WAVE_CASCADE_RATIO));
  weights /= 1.0 + focusing * focusing;
  float area = 1.0 + lens * slopeAt(params.water, place, weights).z;
  // Over its mean for a normal distribution of curvatures, so that no light is gained.
  float focused =
      1.04 * inversesqrt(area * area + 0.08) / (1.0 + 0.36 * smoothstep(0.1, 0.7, 2.2 * length(focusing * weights)));
  if (uses(LIGHTING_SUN_SHADOW) && light.cascades > 0u) {
    Surface bottom = Surface(point, pointDepth, light.back, light.back, light.back, 1.0, 0.0, vec3(0.0), 0.0, 1.0, 1.0,
                             vec3(0.0), 0u);
    bottom.position += light.back * (0.3 * path);
    float thickness = UNKNOWN_THICKNESS;
    sun *= sunShadow(bottom, light, false, thickness).g;
  }
  return mix(1.0, focused, sun / (sun + PI * luminance(ambientDiffuse(vec3(0, 1, 0))) + 1e-20));
}

// What endless water looks like, from this far under its surface.
vec3 deepLight(float below) {
  return params.color * (sunOnWater() / PI + ambientDiffuse(vec3(0, 1, 0))) * exp(-params.absorption * below) *
         (square(WATER_IOR) * params.lighting.preExposure);
}

bool isEyeBelow() {
  float level = params.water.high.y;
  if (abs(level) > 2.0 * params.waveHeight) return level > 0.0;
  // The water at the eye has come there from the side.
  vec3 displacement = vec3(0.0);
  for (int i = 0; i < 2; ++i) displacement = displacementAt(params.water, -displacement.xz, vec3(1.0));
  return level + displacement.y > 0.0;
}

// The depths at which a ray enters and leaves the water, if it ends at `end`.
vec2 depthsInWater(vec3 origin, vec3 ray, float end) {
  vec3 inverse = 1.0 / mix(ray, vec3(1e-12), equal(ray, vec3(0.0)));
  vec3 a = (params.water.low - origin) * inverse;
  vec3 b = (params.water.high + vec3(0.0, 2.0 * params.waveHeight, 0.0) - origin) * inverse;
  return vec2(max(maxOf(min(a, b)), 0.0), min(minOf(max(a, b)), end));
}

vec3 throughWater(vec3 seen, vec3 ray, vec2 wet, bool endsInWater) {
  float level = params.water.high.y;
  if (endsInWater) {
    vec3 point = positionAt(params.lighting.view, gl_FragCoord.xy, wet.y);
    float below = max(level - point.y, 0.0);
    seen *= exp(-params.absorption * (below / sunRefractedCosine())) * caustics(point, wet.y, below);
  }
  float path = (wet.y - wet.x) * length(ray);
  // The light that is scattered in fades with depth as well as on its way to the eye.
  float fall = 1.0 - min(ray.y / length(ray), 0.9);
  return seen * exp(-params.absorption * path) +
         deepLight(max(level - ray.y * wet.x, 0.0)) * (1.0 - exp(-params.absorption * (fall * path))) / fall;
}

#endif
