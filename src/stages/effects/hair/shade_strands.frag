#version 460
// Lights each listed point once, however many pixels show it. Alpha is how many strands lie before it.
//
// Light that has crossed other strands arrives tinted and spread, and the hair around sends some back (after Zinke et
// al. 2008, "Dual Scattering Approximation for Fast Multiple Scattering in Hair").

#include "frame/bindless.glsl"
#include "services/rays/rays.h"
#include "shaderlib/area_lights.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/hair/params.h"
#include "stages/effects/hair/point_access.glsl"

PARAMS(ShadeStrandsParams);

#include "frame/light/ambient.glsl"
#include "shaderlib/hair_bsdf.glsl"

layout(location = 0) out vec4 shaded;

struct Shading {
  Surface surface;
  Fibre fibre;
  float crowding;  // from 0 for a strand alone to 1 within a mass of them
  float noise;
  bool twoSided;
};

float strandsTowards(Shading shading, vec3 direction, const int steps) {
  GpuHairVolume volume = fitted(params.lighting.hair.boxes, params.volume);
  vec3 origin = voxelAway(volume, shading.surface.position, direction);
  return strandsAlong(params.lighting.hair, volume, origin, direction, 1e30, steps, shading.noise);
}

vec3 respond(Shading shading, vec3 toLight, float spread) {
  Fibre fibre = shading.fibre;
  float strands = strandsTowards(shading, toLight, 6);
  float direct = exp(-strands);
  vec3 forward = exp(-strands * (1.0 - 0.85 * fibre.tt));
  vec3 back =
      fibre.albedo * (shading.crowding * sqrt(max(1.0 - square(dot(fibre.tangent, toLight)), 0.0)) * (0.7 / PI));
  return hairBsdf(fibre, toLight, spread) * direct + hairBsdf(fibre, toLight, spread + 0.15) * (forward - direct) +
         back * forward;
}

// As a round lamp of the same size.
vec3 respondToArea(Shading shading, AreaLight light) {
  vec3 toLight = safeNormalize(light.center);
  float area = light.radius > 0.0 ? light.radius * (4.0 * length(cross(light.across, toLight)) + PI * light.radius)
                                  : 4.0 * abs(dot(cross(light.across, light.along), toLight));
  float solidAngle = area / (dot(light.center, light.center) + area / PI + 1e-30);
  return respond(shading, toLight, solidAngle / (4.0 * PI)) * solidAngle;
}

#include "frame/light/lighting.glsl"

// Under rays, the light of the surface at the strand's root stands for its own.
vec4 nearbyLight(Surface surface, vec3 root) {
  GpuIndirect indirect = params.lighting.indirect;
  if (uses(LIGHTING_PROBES)) {
    ProbeBlend blend = blendProbes(params.lighting.indirect.probes, surface.position + indirect.probes.eye,
                                   surface.normal, surface.toEye, vec2(0.0));
    return probeLight(params.lighting.indirect.probes, blend, surface.normal);
  }
  if (!uses(LIGHTING_TRACED)) return vec4(0, 0, 0, 1);
  GpuView view = params.lighting.view;
  vec3 viewPosition = root * axesOf(view);
  vec2 pixel = pixelOf(view, vec3(viewPosition.xy, max(viewPosition.z, 1e-20))) / float(indirect.screen.guide.stride);
  ivec2 texel = texelContaining(clamp(pixel, vec2(0.0), vec2(indirect.screen.guide.last)));
  if (guideAt(indirect.screen.guide.texels, texel).depth >= SKY_DEPTH) return vec4(0, 0, 0, 1);
  return fetch(indirect.screen.diffuse, texel) * vec4(vec3(1.0 / params.lighting.preExposure), 1.0);
}

// Each lobe takes what comes from its own side as far as that is open, and otherwise what the hair there sends on.
vec3 ambientOnFibre(Shading shading, vec3 root, vec2 open) {
  Fibre fibre = shading.fibre;
  Surface surface = shading.surface;
  vec4 nearby = nearbyLight(surface, root);
  vec3 mirror = reflect(-surface.toEye, surface.normal);
  vec3 around = withEnvironment(nearby, ambientDiffuse(surface.normal));
  vec3 front =
      mix(around * fibre.albedo, withEnvironment(nearby, ambientBlurred(mirror, 0.35 + 0.6 * fibre.roughness)), open.x);
  vec3 behind = mix(around * fibre.albedo * mix(fibre.albedo, vec3(1.0), open.x),
                    withEnvironment(nearby, ambientBlurred(-surface.toEye, 0.7)), open.y);
  return (fibre.r + fibre.trt) * front +
         mix(fibre.tt * behind, behind, (1.0 - open.y) * (1.0 - fibre.r - fibre.trt) * (1.0 - fibre.tt) * 0.9);
}

void main() {
  uint slot = indexOfTexel(FRAGMENT_PIXEL);
  uint list = uint(slot >= params.lists.capacity);
  shaded = vec4(0.0);
  if (slot - list * params.lists.capacity >= (list == 0u ? params.lists.counts.at[0] : params.lists.counts.at[1]))
    return;
  uint count = params.strands.pointsInAStrand;
  uint index = params.lists.points.at[slot] >> 1;
  uint strand = strandOf(params.strands, index);
  uint along = index - strand * count;
  GpuHairPoints points = params.strands.points;
  GpuView view = params.lighting.view;

  Shading shading;
  Surface surface;
  surface.position = hairPointAt(points, index).xyz;
  surface.depth = max(dot(surface.position, view.forward), 1e-20);
  surface.toEye = view.perspective != 0.0 ? -safeNormalize(surface.position) : -view.forward;
  vec3 tangent = safeNormalize(hairPointAt(points, index + uint(along + 1u < count)).xyz -
                               hairPointAt(points, index - uint(along > 0u)).xyz);
  surface.normal = surface.faceNormal = safeNormalize(surface.toEye - tangent * (0.999 * dot(tangent, surface.toEye)));
  surface.geometricError = 0.0;
  surface.triangleWidth = FIBRE_TRIANGLE_WIDTH;
  surface.profile = 0u;
  shading.surface = surface;
  shading.twoSided = true;

  uint random = pcgHash(strand);
  vec2 own = nextRandom2(random) - 0.5;
  shading.noise = fract(nextRandom(random) + params.lighting.hair.noise);
  shaded.a = fetch(params.measured, texelOfIndex(index)).x;
  float before = strandsTowards(shading, surface.toEye, 5);

  vec3 absorption = params.pigment * exp2(4.0 * params.variation * own.x) + params.dye +
                    params.tipDye * square(float(along) / float(count - 1u));
  // Each strand's scales lie a little differently, which breaks up the highlight.
  shading.fibre = fibreOf(safeNormalize(tangent + surface.normal * (0.25 * params.variation * own.y)), surface.toEye,
                          absorption, params.roughness);
  // Mostly what is open towards the eye, with a glance to one side.
  vec3 aside =
      safeNormalize(surface.normal + cross(tangent, surface.normal) * (4.0 * fract(shading.noise * 7.0) - 2.0));
  vec2 open = exp(
      -vec2(0.5 * (before + min(strandsTowards(shading, aside, 4), 4.0)), strandsTowards(shading, -surface.toEye, 5)));
  shading.crowding = 1.0 - open.x * open.y;
  vec3 radiance = directLight(shading) + ambientOnFibre(shading, hairPointAt(points, index - along).xyz, open);
  shaded.rgb = min(radiance * params.lighting.preExposure, 6e4);
}
