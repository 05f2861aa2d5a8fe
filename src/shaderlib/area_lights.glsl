// Light from a polygon, without tables. Lambert's formula gives the exact integral of a cosine over a polygon
// (Arvo 1995). The GGX lobe becomes such a cosine too: stretched by 1 / alpha, its visible half vectors are spread as
// the cosine about the stretched view (Heitz 2018, "Sampling the GGX Distribution of Visible Normals"). So the polygon
// is carried to stretched half vectors, with its edges split to follow their bend, and integrated there.
#ifndef KERARE_SHADERLIB_AREA_LIGHTS_GLSL
#define KERARE_SHADERLIB_AREA_LIGHTS_GLSL

#include "shaderlib/brdf.glsl"
#include "shaderlib/math.glsl"

struct AreaLight {
  vec3 center;         // relative to the lit point
  vec3 across, along;  // a rectangle's half sides; a capsule has only the first
  float radius;        // above 0 for a capsule
};

const int CAP_CORNERS = 7;

// A capsule's outline is an arc of each end's disc, joined where a line touches both.
vec3 capsuleCorner(AreaLight light, int index) {
  vec3 across = index < CAP_CORNERS ? light.across : -light.across;
  vec3 end = light.center + across;
  vec3 other = light.center - across;
  vec2 distances = vec2(length(end), length(other));
  vec2 sizes = asin(min(light.radius / distances, 0.98));
  vec3 axis = end / distances.x;
  vec3 side = cross(other, end);
  float apart = atan(length(side), dot(end, other));
  side = apart > 1e-5 ? normalize(side) : basisAround(normalize(light.center))[0] * (index < CAP_CORNERS ? 1.0 : -1.0);
  float arc = acos(clamp((sizes.y - sizes.x) / max(apart, 1e-5), -1.0, 1.0));
  float step = 2.0 * arc / float(CAP_CORNERS - 1);
  int k = index % CAP_CORNERS;
  float angle = step * float(k) - arc;
  // The inner corners stand out by as much as the chords cut in.
  float reach = tan(sizes.x) * (k == 0 || k == CAP_CORNERS - 1 ? 1.0 : 1.0 + step * step / 10.0);
  return (axis + (cross(side, axis) * cos(angle) + side * sin(angle)) * reach) * distances.x;
}

vec3 areaCorner(AreaLight light, int index) {
  if (light.radius > 0.0) return capsuleCorner(light, index);
  return light.center + light.across * (index == 1 || index == 2 ? 1.0 : -1.0) +
         light.along * (index >= 2 ? 1.0 : -1.0);
}

// One edge's term of Lambert's formula, between unit vectors.
vec3 edgeTerm(vec3 a, vec3 b) {
  vec3 normal = cross(a, b);
  float sine = length(normal);
  return normal * (sine > 1e-3 ? atan(sine, dot(a, b)) / sine : 1.0);
}

struct AreaSums {
  vec3 view;
  float alpha;
  vec3 cosine, lobe;
};

vec3 stretchedHalfVector(AreaSums sums, vec3 toLight) {
  vec3 halfVector = safeNormalize(toLight) + sums.view;
  return safeNormalize(vec3(halfVector.xy, halfVector.z * sums.alpha));
}

void addEdge(inout AreaSums sums, vec3 a, vec3 b) {
  a = safeNormalize(a);
  b = safeNormalize(b);
  sums.cosine += edgeTerm(a, b);

  // One split is where the edge passes the mirror direction, so that a sharp reflection has straight sides.
  vec3 mirror = vec3(-sums.view.xy, sums.view.z);
  vec2 fractions = max(vec2(dot(mirror, a), dot(mirror, b)) - dot(a, b) * vec2(dot(mirror, b), dot(mirror, a)), 1e-9);
  vec3 middle = safeNormalize(mix(a, b, fractions.y / (fractions.x + fractions.y)));
  vec3 previous = stretchedHalfVector(sums, a);
  for (int i = 0; i < 6; ++i) {
    float along = float(i % 3 + 1) / 3.0;
    vec3 next = stretchedHalfVector(sums, i < 3 ? mix(middle, a, square(1.0 - along)) : mix(middle, b, square(along)));
    sums.lobe += edgeTerm(previous, next);
    previous = next;
  }
}

// What a surface reflects of an area light of radiance 1.
vec3 integrateAreaLight(vec3 normal, vec3 toEye, Lobes lobes, AreaLight light) {
  mat3 basis = basisAround(normal);
  light = AreaLight(light.center * basis, light.across * basis, light.along * basis, light.radius);
  AreaSums sums = AreaSums(toEye * basis, sqrt(lobes.alphaSquared), vec3(0.0), vec3(0.0));
  sums.view.z = max(sums.view.z, 1e-3);

  // Each edge is cut at the horizon; one more edge, along the horizon, closes what is left.
  int corners = light.radius > 0.0 ? 2 * CAP_CORNERS : 4;
  vec3 leaves = vec3(0.0);
  vec3 returns = vec3(0.0);
  vec3 corner = areaCorner(light, corners - 1);
  for (int i = 0; i <= corners; ++i) {
    vec3 a = leaves;
    vec3 b = returns;
    bool above = leaves != returns;
    if (i < corners) {
      a = corner;
      b = corner = areaCorner(light, i);
      above = max(a.z, b.z) > 0.0;
      vec3 crossing = mix(a, b, a.z / (a.z != b.z ? a.z - b.z : 1.0));
      if (above && a.z <= 0.0) a = returns = crossing;
      if (above && corner.z <= 0.0) b = leaves = crossing;
    }
    if (above) addEdge(sums, a, b);
  }

  vec3 view = normalize(vec3(sums.view.xy * sums.alpha, sums.view.z));
  float fraction = min(abs(dot(sums.lobe, view)) / (PI * (1.0 + view.z)), 1.0);

  // Fresnel and shadowing vary slowly, and are taken at the mean half vector. No light gets more
  // than the whole lobe's albedo.
  vec3 halfVector = safeNormalize(vec3(sums.lobe.xy * sums.alpha, sums.lobe.z) * sign(sums.lobe.z));
  float nDotL = clamp(reflect(-sums.view, halfVector).z, 0.0, abs(safeNormalize(sums.cosine).z));
  float unshadowed = 2.0 * nDotL * ggxVisibility(lobes.nDotV, nDotL, lobes.alphaSquared) *
                     (lobes.nDotV + length(vec3(sums.view.xy * sums.alpha, sums.view.z)));
  vec3 fresnel = mix(lobes.f0, vec3(lobes.f90), pow5(1.0 - saturate(dot(sums.view, halfVector))));
  vec3 specular = min(fresnel * lobes.energyCompensation * (unshadowed * fraction), lobes.specular);
  return lobes.diffuse * (abs(sums.cosine.z) / (2.0 * PI)) + specular;
}

#endif
