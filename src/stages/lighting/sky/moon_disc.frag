#version 460
// The moon as a ball of dust that the sun lights, by the law of Lommel and Seeliger, with the Earth's light on the
// rest.

#include "frame/bindless.glsl"
#include "shaderlib/lattice_noise.glsl"
#include "shaderlib/math.glsl"
#include "stages/lighting/sky/params.h"

PARAMS(NightParams);
layout(location = 0) out vec4 added;

// Degrees of latitude, of longitude and of radius: Procellarum in three parts, Imbrium, Serenitatis, Tranquillitatis,
// Crisium, Fecunditatis, Nectaris, Nubium, Humorum, Cognitum, Insularum, Vaporum, and Frigoris in three parts.
const vec3 SEAS[17] = {vec3(20, -55, 19), vec3(0, -42, 14),  vec3(40, -52, 11), vec3(33, -16, 17), vec3(28, 17.5, 11),
                       vec3(8.5, 31, 13), vec3(17, 59, 8.5), vec3(-6, 51, 10),  vec3(-15, 35, 5),  vec3(-21, -16, 10),
                       vec3(-24, -39, 6), vec3(-10, -23, 7), vec3(7, -27, 9),   vec3(13, 4, 5),    vec3(58, -20, 4),
                       vec3(58, 4, 4),    vec3(56, 26, 4)};

float degreesFrom(vec3 point, vec2 place) {
  place = radians(place);
  return degrees(distance(point, vec3(cos(place.x) * sin(place.y), sin(place.x), cos(place.x) * cos(place.y))));
}

// Over its mean.
float albedoAt(vec3 point) {
  float rough = 0.0;
  for (float scale = 6.0; scale < 100.0; scale *= 2.2)
    rough += (latticeNoise(point * scale) - 0.5) * inversesqrt(scale);
  float land = 1.0;
  [[unroll]] for (int i = 0; i < SEAS.length(); ++i)
    land *= smoothstep(-2.5, 3.0, degreesFrom(point, SEAS[i].xy) + 16.0 * rough - SEAS[i].z);
  float craters = 0.3 / (1.0 + square(degreesFrom(point, vec2(-43, -11)) / 6.0)) +  // Tycho
                  0.5 / (1.0 + square(degreesFrom(point, vec2(10, -20)) / 2.5));    // Copernicus
  return (mix(0.52, 1.0, land) * (1.0 + 0.5 * rough) + craters) / 0.85;
}

void main() {
  added = vec4(0.0);
  vec3 seen = normalize(rayAt(params.view, gl_FragCoord.xy)) * params.moonAxes;
  vec2 onDisc = seen.xy / params.moonRadius;
  float pixel = abs(params.view.planePerPixel.y) / params.moonRadius;
  float covered = saturate((1.0 - length(onDisc)) / pixel + 0.5);
  if (seen.z > 0.0 || covered == 0.0 || fetch(params.depth, FRAGMENT_PIXEL).x < SKY_DEPTH) return;
  vec3 point = normalize(vec3(onDisc, sqrt(max(1.0 - dot(onDisc, onDisc), 0.25 * pixel))));
  float lit = max(dot(point, params.atmosphere.toSun * params.moonAxes), 0.0);
  added.rgb = params.moonRadiance * (albedoAt(point) * covered * (2.0 * lit / (lit + point.z) + params.earthshine));
}
