// An iris seen through its cornea: the eye's ray is refracted at the surface and followed to the plane of the iris
// (Jimenez and von der Pahlen 2013, "Next Generation Character Rendering"). The cornea is taken for a cap of a sphere
// over the iris, and the direction of the gaze follows from that and the normal, so an eye may be skinned and scaled.
#ifndef KERARE_FRAME_SURFACES_CORNEA_GLSL
#define KERARE_FRAME_SURFACES_CORNEA_GLSL

#include "frame/surfaces/hit.glsl"
#include "shaderlib/math.glsl"

// Of the aqueous humour. The cornea itself is too thin to shift a ray.
const float EYE_IOR = 1.336;

// Moves the hit's texture coordinates to the point of the iris that shows there. Returns the normal of what is seen.
vec3 lookThroughCornea(GpuMaterials materials, inout Hit hit, vec3 toEye) {
  vec3 normal = hit.smoothNormal;
  float depth = materials.at[hit.triangle.material].extras.irisDepth;
  if (depth == 0.0 || hit.side < 0.0) return normal;
  float radius = materials.at[hit.triangle.material].extras.irisRadius;
  // From here on, lengths are in radii of the iris.
  vec2 at = (hit.uv0.at - 0.5) / radius;
  float across = length(at);
  if (across >= 1.0) return normal;
  float sphere = (1.0 + depth * depth) / (2.0 * depth);
  float sine = across / sphere;
  float cosine = sqrt(max(1.0 - sine * sine, 1e-4));
  vec2 outwards = across > 1e-6 ? at / across : vec2(1, 0);
  vec3 down = hit.uvGradients * outwards;
  down = safeNormalize(down - normal * dot(down, normal));
  vec3 gaze = normal * cosine - down * sine;
  vec3 radial = normal * sine + down * cosine;
  vec3 around = cross(gaze, radial);
  vec2 aside = vec2(-outwards.y, outwards.x);
  if (dot(around, hit.uvGradients * aside) < 0.0) around = -around;

  vec3 ray = refract(-toEye, normal, 1.0 / EYE_IOR);
  float height = max(sphere * cosine - (sphere - depth), 0.0);
  vec3 travel = ray * (height / max(-dot(ray, gaze), 0.1));
  at += outwards * dot(travel, radial) + aside * dot(travel, around);
  hit.uv0.at = 0.5 + at * (radius / max(length(at), 1.0));
  if (!has(hit.triangle.flags, MESH_UV1)) hit.uv1 = hit.uv0;
  // A coat keeps the cornea's glint. The iris under it is lit as a dish, since the cornea gathers light on the side
  // that is away from the lamp.
  if (!has(hit.triangle.flags, MATERIAL_CLEARCOAT)) return normal;
  return safeNormalize(mix(gaze - radial * (0.5 * across), normal, smoothstep(0.85, 1.0, across)));
}

#endif
