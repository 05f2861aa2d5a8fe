#ifndef KERARE_STAGES_SKY_ATMOSPHERE_GLSL
#define KERARE_STAGES_SKY_ATMOSPHERE_GLSL

// The Earth's air, and the tables of light in it (Hillaire 2020, "A Scalable and Production Ready Sky and Atmosphere
// Rendering Technique"). Lengths are in kilometres, and positions from the planet's centre.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "stages/lighting/sky/params.h"

const float GROUND_ALBEDO = 0.3;

struct Medium {
  vec3 rayleigh;
  float mie;
  vec3 extinction;
};

Medium mediumAt(float radius, float haze) {
  float altitude = max(radius - PLANET_RADIUS, 0.0);
  vec3 rayleigh = vec3(5.802e-3, 13.558e-3, 33.1e-3) * exp(-altitude / 8.0);
  float dust = haze * exp(-altitude / 1.2);
  float ozone = max(1.0 - abs(altitude - 25.0) / 15.0, 0.0);
  return Medium(rayleigh, 3.996e-3 * dust, rayleigh + 4.44e-3 * dust + vec3(0.65e-3, 1.881e-3, 0.085e-3) * ozone);
}

// Cornette and Shanks 1992.
float miePhase(float cosine, float g) {
  float base = 1.0 + g * g - 2.0 * g * cosine;
  return 3.0 / (8.0 * PI) * (1.0 - g * g) * (1.0 + cosine * cosine) / ((2.0 + g * g) * base * sqrt(base));
}

// To where a ray from inside a sphere leaves it. `cosZenith` is the cosine of the ray's angle from straight up.
float distanceOut(float radius, float cosZenith, float sphere) {
  return sqrt(max(square(radius * cosZenith) + (sphere - radius) * (sphere + radius), 0.0)) - radius * cosZenith;
}

float horizonCosine(float radius) {
  return -sqrt(max((radius - PLANET_RADIUS) * (radius + PLANET_RADIUS), 0.0)) / radius;
}

// To the ground, or else to space.
float lengthInAir(float radius, float cosZenith) {
  if (cosZenith >= horizonCosine(radius)) return distanceOut(radius, cosZenith, AIR_RADIUS);
  return max(-2.0 * radius * cosZenith - distanceOut(radius, cosZenith, PLANET_RADIUS), 0.0);
}

// How much of the sun's disc is above the horizon.
float sunVisibility(float radius, float cosZenith) {
  return smoothstep(-0.0047, 0.0047, cosZenith - horizonCosine(radius));
}

// The outermost texels lie on a table's borders.
vec3 readTable(ImageId table, vec2 at, vec2 size) { return bilinear(table, (at * (size - 1.0) + 0.5) / size).rgb; }

const float LONGEST_TANGENT = sqrt((AIR_RADIUS - PLANET_RADIUS) * (AIR_RADIUS + PLANET_RADIUS));

// The table is laid out as in Bruneton and Neyret 2008, "Precomputed Atmospheric Scattering".
vec3 sunlightAt(GpuAtmosphere atmosphere, float radius, float cosZenith) {
  float tangent = -horizonCosine(radius) * radius;
  float shortest = AIR_RADIUS - radius;
  vec2 at = vec2((distanceOut(radius, cosZenith, AIR_RADIUS) - shortest) / (tangent + LONGEST_TANGENT - shortest),
                 tangent / LONGEST_TANGENT);
  return readTable(atmosphere.transmittance, at, vec2(TRANSMITTANCE_WIDTH, TRANSMITTANCE_HEIGHT)) *
         sunVisibility(radius, cosZenith);
}

vec3 multipleScattering(GpuAtmosphere atmosphere, float radius, float cosZenith) {
  vec2 at =
      vec2(0.5 + 0.5 * sign(cosZenith) * sqrt(abs(cosZenith)), (radius - PLANET_RADIUS) / (AIR_RADIUS - PLANET_RADIUS));
  return readTable(atmosphere.scattering, at, vec2(SKY_SCATTERING_SIDE));
}

struct AirLight {
  vec3 inscattering, transmittance;
};

// The steps lengthen along the ray, since the air is densest near the eye.
AirLight marchAir(GpuAtmosphere atmosphere, float radius, vec3 direction, float reach, int steps) {
  float cosine = dot(direction, atmosphere.toSun);
  vec2 phases = TABLE_LUX * vec2(3.0 / (16.0 * PI) * (1.0 + cosine * cosine), miePhase(cosine, 0.8));
  AirLight light = AirLight(vec3(0.0), vec3(1.0));
  for (int i = 0; i < steps; ++i) {
    vec2 ends = vec2(i * i, (i + 1) * (i + 1)) * (reach / float(steps * steps));
    vec3 point = vec3(0.0, radius, 0.0) + direction * (0.5 * (ends.x + ends.y));
    float here = clamp(length(point), PLANET_RADIUS + 0.002, AIR_RADIUS);
    float cosZenith = dot(point, atmosphere.toSun) / here;
    Medium medium = mediumAt(here, atmosphere.haze);
    vec3 source = sunlightAt(atmosphere, here, cosZenith) * (medium.rayleigh * phases.x + medium.mie * phases.y) +
                  multipleScattering(atmosphere, here, cosZenith) * (medium.rayleigh + medium.mie);
    vec3 stepTransmittance = exp(-medium.extinction * (ends.y - ends.x));
    light.inscattering += light.transmittance * source * (1.0 - stepTransmittance) / medium.extinction;
    light.transmittance *= stepTransmittance;
  }
  return light;
}

bool hasMoon(GpuAtmosphere atmosphere) { return atmosphere.moonlight.y > 0.0; }

GpuAtmosphere litByMoon(GpuAtmosphere atmosphere) {
  atmosphere.toSun = atmosphere.toMoon;
  return atmosphere;
}

// The same under both the sun and the moon.
AirLight marchLitAir(GpuAtmosphere atmosphere, float radius, vec3 direction, float reach, int steps) {
  AirLight light = marchAir(atmosphere, radius, direction, reach, steps);
  if (hasMoon(atmosphere))
    light.inscattering +=
        atmosphere.moonlight * marchAir(litByMoon(atmosphere), radius, direction, reach, steps).inscattering;
  return light;
}

// `table` was drawn for a light in the direction `toLight`.
vec3 clearSky(ImageId table, vec3 toLight, vec3 direction) {
  float around = atan(abs(cross2(direction.xz, toLight.xz)), dot(direction.xz, toLight.xz) + 1e-12);
  vec2 at = vec2(sqrt(around / PI), 0.5 - 0.5 * sign(direction.y) * sqrt(abs(direction.y)));
  return readTable(table, at, vec2(SKY_VIEW_SIDE));
}

// In cd/m². The eye sees the night as blue.
const vec3 STARLIGHT = vec3(1.4e-4, 2e-4, 3.4e-4);

#endif
