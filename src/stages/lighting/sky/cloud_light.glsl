// Marches a ray through the clouds, with the integration of Hillaire 2016, "Physically Based Sky, Atmosphere and Cloud
// Rendering in Frostbite". Lengths are in kilometres, and light is that of the tables.
#ifndef KERARE_STAGES_SKY_CLOUD_LIGHT_GLSL
#define KERARE_STAGES_SKY_CLOUD_LIGHT_GLSL

#include "shaderlib/phase.glsl"
#include "stages/lighting/sky/atmosphere.glsl"
#include "stages/lighting/sky/cloud_density.glsl"

const float CLOUD_REACH = 70.0;

// The planet falls away under a ray by this times the square of its length. A parabola keeps a float's precision.
float fallUnder(vec3 direction) { return max(dot(direction.xz, direction.xz), 1e-4) / (2.0 * PLANET_RADIUS); }

// Where a ray is under a level that lies `rise` above its start. The second is the lesser if it never is.
vec2 spanUnder(vec3 direction, float rise) {
  float fall = fallUnder(direction);
  float discriminant = direction.y * direction.y + 4.0 * fall * rise;
  if (discriminant <= 0.0) return vec2(0.0, -1.0);
  float q = -0.5 * (direction.y + (direction.y < 0.0 ? -1.0 : 1.0) * sqrt(discriminant));
  return vec2(min(q / fall, -rise / q), max(q / fall, -rise / q));
}

// Where it first crosses the layer.
vec2 spanInClouds(GpuClouds clouds, vec3 direction) {
  vec2 span = spanUnder(direction, clouds.base + clouds.thickness - clouds.eye.y);
  vec2 below = spanUnder(direction, clouds.base - clouds.eye.y);
  if (below.y > below.x) span = below.x > 0.0 ? vec2(span.x, below.x) : vec2(max(span.x, below.y), span.y);
  return vec2(max(span.x, 0.0), min(span.y, CLOUD_REACH));
}

float depthTowardsLight(GpuClouds clouds, vec3 at, float jitter) {
  float depth = 0.0;
  float stride = 0.025;
  [[unroll]] for (int i = 0; i < 5; ++i, stride *= 2.3) {
    vec3 point = at + clouds.toLight * (mix(0.2, 0.8, jitter) * stride);
    depth += stride * cloudDensity(clouds, point, cloudEnvelope(clouds, point), i < 2);
    at += clouds.toLight * stride;
  }
  return depth * clouds.extinction;
}

// The first order of scattering, an octave for the next few (Wrenninge, Kulla and Lundqvist 2013, "Oz: The Great and
// Volumetric"), and for the rest what diffuses through a slab of that depth. Little of that is found near a surface.
float scatteredInCloud(vec2 phases, float depth, float density) {
  return phases.x * exp(-depth) +
         (phases.y * exp(-0.25 * depth) + 0.17 / (1.0 + 0.16 * depth)) * mix(0.65, 1.0, saturate(2.0 * density));
}

vec3 skyOverClouds(GpuAtmosphere atmosphere, float lux) {
  const vec3 aloft = vec3(0.0, 0.6, 0.8);
  vec3 sky = clearSky(atmosphere.sunView, vec3(1.0, 0.0, 0.0), aloft) + STARLIGHT * (TABLE_LUX / lux);
  if (hasMoon(atmosphere)) sky += atmosphere.moonlight * clearSky(atmosphere.moonView, vec3(1.0, 0.0, 0.0), aloft);
  return sky;
}

// The light that the clouds and the air before them add, and how much they hide. `jitter` is from 0 to 1.
vec4 marchClouds(GpuAtmosphere atmosphere, GpuClouds clouds, float lux, vec3 direction, float reach, float stride,
                 float jitter) {
  const float opaque = 0.01;
  vec2 span = spanInClouds(clouds, direction);
  span.y = min(span.y, reach);
  if (span.y <= span.x) return vec4(0.0);
  float cosine = dot(direction, clouds.toLight);
  vec2 phases =
      vec2(mix(henyeyGreenstein(cosine, 0.8), henyeyGreenstein(cosine, -0.2), 0.4), henyeyGreenstein(cosine, 0.35));
  float fall = fallUnder(direction);
  float transmittance = 1.0;
  vec3 sums = vec3(0.0);  // of the direct light, of the height, and of the distance
  float travelled = span.x;
  for (int i = 0; i < 256 && travelled < span.y && transmittance > opaque; ++i) {
    // In a thin layer the steps must grow enough to reach its end.
    float least = travelled * (pow(span.y / max(travelled, 0.01), 1.0 / float(256 - i)) - 1.0);
    float length = min(max(stride * max(clouds.thickness / 56.0, travelled / 90.0), least), span.y - travelled);
    float away = travelled + jitter * length;
    vec3 at = clouds.eye + direction * away + vec3(0.0, fall * away * away - clouds.base, 0.0);
    float envelope = cloudEnvelope(clouds, at);
    // The envelope tells how far off the nearest cloud is.
    travelled += length * (envelope < -0.35 ? 3.0 : 1.0);
    float density = cloudDensity(clouds, at, envelope, true) * saturate(3.0 - away * (3.0 / CLOUD_REACH));
    if (density <= 0.0) continue;
    float stopped = transmittance * (1.0 - exp(-density * clouds.extinction * length));
    sums += stopped *
            vec3(scatteredInCloud(phases, depthTowardsLight(clouds, at, fract(jitter + 0.618 * float(i))), density),
                 at.y, away);
    transmittance -= stopped;
  }
  if (transmittance > 0.9999) return vec4(0.0);
  sums /= 1.0 - transmittance;
  float cosZenith = clouds.toLight.y + dot(direction.xz, clouds.toLight.xz) * sums.z / PLANET_RADIUS;
  vec3 direct =
      sunlightAt(atmosphere, PLANET_RADIUS + clouds.base + sums.y + 0.002, cosZenith) * clouds.light * TABLE_LUX;
  vec3 ground = direct * (max(cosZenith, 0.0) * (1.0 - clouds.cover) * 0.03 / PI);
  vec3 radiance = direct * sums.x + ground +
                  skyOverClouds(atmosphere, lux) * mix(0.6 - 0.45 * clouds.cover, 1.0, sums.y / clouds.thickness);
  AirLight air = marchLitAir(atmosphere, PLANET_RADIUS + max(clouds.eye.y, 0.0), direction, sums.z, 3);
  // The march has stopped short of nothing, and the sun would shine through the rest.
  return vec4(radiance * air.transmittance + air.inscattering, 1.0) * min((1.0 - transmittance) / (1.0 - opaque), 1.0);
}

#endif
