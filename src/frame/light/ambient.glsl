// Light from the environment and from other surfaces, and what occlusion leaves of it. Needs `params.lighting`.
#ifndef KERARE_FRAME_LIGHT_AMBIENT_GLSL
#define KERARE_FRAME_LIGHT_AMBIENT_GLSL

#include "frame/bindless.glsl"
#include "frame/light/environment.glsl"
#include "frame/light/features.glsl"
#include "frame/light/hair_volumes.h"
#include "frame/light/lights.h"
#include "frame/light/occlusion.glsl"
#include "frame/noise.h"
#include "frame/surfaces/guide.glsl"
#include "shaderlib/brdf.glsl"
#include "shaderlib/color.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/sampling.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"
#define PROBES_PARAMS params.lighting.indirect.probes
#include "frame/light/probes.glsl"

// Irradiance over pi.
vec3 ambientDiffuse(vec3 normal) {
  return uses(LIGHTING_PANORAMA) ? diffuseEnvironment(params.lighting.environment, normal)
                                 : params.lighting.environment.scale;
}

vec3 ambientBlurred(vec3 direction, float roughness) {
  return uses(LIGHTING_PANORAMA) ? blurredEnvironment(params.lighting.environment, direction, roughness)
                                 : params.lighting.environment.scale;
}

vec3 ambientSpecular(vec3 normal, vec3 toEye, float roughness) {
  return ambientBlurred(dominantDirection(normal, toEye, roughness), roughness);
}

// The fraction of the environment that an opaque surface sees. Baked and screen-space occlusion find the same blockers,
// so the darker one counts, not their product.
float ambientVisibility(Surface surface, inout vec3 bend) {
  if (!uses(LIGHTING_OCCLUSION)) return surface.occlusion;
  float visibility = upsampleOcclusion(params.lighting.gbuffer, SHADED_POSITION, surface.depth, bend);
  // In a crease, the blur brings in the other wall's bend, which would open this one up.
  bend -= surface.faceNormal * dot(bend, surface.faceNormal);
  return min(surface.occlusion, visibility);
}

// Blockers of the same colour send some light back (Jimenez et al. 2016, "Practical Realtime Strategies for Accurate
// Indirect Occlusion").
vec3 multiBounceVisibility(float visibility, vec3 albedo) {
  vec3 a = 2.0404 * albedo - 0.3324;
  vec3 b = 0.6417 - 4.7951 * albedo;
  vec3 c = 2.7552 * albedo + 0.6903;
  return clamp(((visibility * a + b) * visibility + c) * visibility, visibility, 1.0);
}

// What each of those blockers sends, as a fraction of the light that it hides: the gain above, over `1 - visibility`.
vec3 blockerBrightness(float visibility, vec3 albedo) {
  return saturate(visibility * (2.7552 * albedo - 0.3097 - visibility * (2.0404 * albedo - 0.3324)));
}

// A narrow lobe that points away from the surface misses most of the blockers (after Lagarde and de Rousiers).
float specularVisibility(float visibility, float nDotV, float roughness) {
  float open = saturate(square(nDotV + visibility) - 1.0 + visibility);
  return mix(min(open, sqrt(visibility)), visibility, roughness);
}

// A shading normal can send the reflection into the surface itself, from where only further bounces get out
// (Russell 2015, "Horizon Occlusion for Normal Mapped Reflections").
vec3 horizonVisibility(Surface surface, vec3 albedo) {
  float above = square(saturate(1.0 + 1.5 * dot(reflect(-surface.toEye, surface.normal), surface.faceNormal)));
  return mix(albedo * albedo * albedo, vec3(1.0), above);
}

// What surrounds a point, for its diffuse lobe and for its sharpest specular one. Each is a radiance, and in alpha the
// fraction of the environment's own that is added to it. So the environment keeps all its detail where nothing hides
// it.
struct Ambient {
  vec4 diffuse, specular;
  float roughness;  // of that lobe
  float visibility;
  vec3 bend;  // see occlusion.glsl
};

vec3 withEnvironment(vec4 nearby, vec3 environment) { return max(nearby.rgb + nearby.a * environment, 0.0); }

// A lobe that is rougher than the one that was looked up sees more of what the diffuse lobe does.
vec4 nearbySpecular(Ambient ambient, float roughness) {
  return mix(ambient.specular, ambient.diffuse, saturate(2.0 * (roughness - ambient.roughness)));
}

// Rays and screen-space reflections, from the four nearest texels that lie on the same surface.
void addScreenLight(Surface surface, inout Ambient ambient) {
  GpuScreenLight screen = params.lighting.indirect.screen;
  vec4 diffuse = vec4(0.0);
  vec3 gradient = vec3(0.0);
  vec4 specular = vec4(0.0);
  float total = 0.0;
  ivec2 pixel = SHADED_PIXEL;
  [[unroll]] for (int i = 0; i < (uses(LIGHTING_FULL_SIZE) ? 1 : 4); ++i) {
    ivec2 texel = uses(LIGHTING_FULL_SIZE) ? pixel : min((pixel >> 1) + ivec2(i & 1, i >> 1), screen.guide.last);
    float weight = uses(LIGHTING_FULL_SIZE)
                       ? 1.0
                       : upsamplingWeight(screen.guide, params.lighting.view, texel, SHADED_POSITION, surface);
    total += weight;
    specular += fetch(screen.specular, texel) * weight;
    if (uses(LIGHTING_TRACED)) {
      diffuse += fetch(screen.diffuse, texel) * weight;
      gradient += fetch(screen.gradient, texel).xyz * weight;
    }
  }
  float perExposed = 1.0 / params.lighting.preExposure;
  vec4 scale = vec4(vec3(perExposed), 1.0) / total;
  specular *= scale;
  ambient.specular = uses(LIGHTING_TRACED) ? specular : ambient.specular * (1.0 - specular.a) + vec4(specular.rgb, 0.0);
  if (!uses(LIGHTING_TRACED)) return;
  // The filter has averaged over the bumps of the normal map; how the light changes with the normal restores them.
  ambient.diffuse = diffuse * scale;
  vec3 light = withEnvironment(ambient.diffuse, ambientDiffuse(surface.normal));
  ambient.diffuse.rgb += light * clamp(dot(gradient, surface.normal) * scale.x / (luminance(light) + 1e-30), -0.9, 0.9);
}

ProbeBlend probesOf(Surface surface, vec3 position) {
  if (!uses(LIGHTING_CHOSEN_PROBES)) {
    vec2 jitter =
        (2.0 * blueNoise(params.lighting.noise, SHADED_PIXEL + 17) - 1.0) * params.lighting.indirect.probes.jitter;
    return blendProbes(params.lighting.indirect.probes, position, surface.faceNormal, surface.toEye, jitter);
  }
  // Of the four texels around, the one that is nearest in depth.
  vec2 corner = floor(0.5 * SHADED_POSITION);
  vec2 size = vec2((params.lighting.view.size + 1u) / 2u);
  vec4 apart = abs(gather(params.lighting.indirect.choiceDepth, (corner + 1.0) / size) - surface.depth);
  float minimum = min(minOf(apart.xyz), apart.w);
  vec2 offset = apart.w == minimum ? vec2(0, 0)
                                   : (apart.z == minimum ? vec2(1, 0) : (apart.x == minimum ? vec2(0, 1) : vec2(1, 1)));
  uvec4 chosen = fetchWords(params.lighting.indirect.chosenProbes, roundToInt(min(corner + offset, size - 1.0)));
  vec4 weights = toFloat(chosen & 0xffffu);
  // Rounding must not let the sky in.
  float total = dot(weights, vec4(1.0));
  return ProbeBlend(chosen >> 16, weights / (total > 65500.0 ? total : 65535.0));
}

void addBakedLight(Surface surface, Surface sharpest, inout Ambient ambient) {
  GpuProbes probes = params.lighting.indirect.probes;
  vec3 position = surface.position + probes.eye;
  ProbeBlend blend = probesOf(surface, position);
  ambient.specular = ambient.diffuse = probeLight(probes, blend, surface.normal);
  // A rough lobe sees much what the diffuse one does.
  float fraction = saturate(8.0 * (ROUGHEST_CUBEMAP - sharpest.roughness));
  if (fraction == 0.0) return;

  vec3 mirror = safeNormalize(dominantDirection(sharpest.normal, surface.toEye, sharpest.roughness));
  vec4 blurred = probeLight(probes, blend, mirror);
  // The probes' wide lobe takes in the surface itself, and much else that a narrow one misses. That one is likely to be
  // open where most of theirs is, and closed where little is.
  float open = min(blurred.a / max(0.5 + 0.5 * dot(mirror, surface.faceNormal), 0.3), 1.0);
  open = mix(smoothstep(0.0, 0.9, open), open, square(sharpest.roughness));
  vec4 specular = vec4(blurred.rgb * ((1.001 - open) / (1.001 - blurred.a)), open);
  if (uses(LIGHTING_CUBEMAPS))
    specular =
        cubemapLight(probes, blend, position, mirror, sharpest.roughness, blurred, specular, ambientDiffuse(mirror));
  ambient.specular = mix(ambient.diffuse, specular, fraction);
}

// Like hair's own noise, it stands still unless frames are averaged. With a small factor, the two numbers would keep
// step, and their pattern would never average out.
vec2 hairNoise() {
  return blueNoise(GpuNoise(params.lighting.noise.tile, vec2(1.0, 12.0) * params.lighting.hair.noise), SHADED_PIXEL);
}

// What the hair between a point and a light lets through.
vec3 throughHair(vec3 position, vec3 direction, float reach, const int steps) {
  vec3 stopped = vec3(0.0);
  float noise = uses(LIGHTING_HAIR) ? hairNoise().x : 0.0;
  for (int i = 0; uses(LIGHTING_HAIR) && i < params.lighting.hair.count; ++i) {
    GpuHairVolume volume = fitted(params.lighting.hair.boxes, params.lighting.hair.largest[i]);
    stopped += volume.stopped * strandsAlong(params.lighting.hair, volume, position, direction, reach, steps, noise);
  }
  return uses(LIGHTING_HAIR) ? exp(-stopped) : vec3(1.0);
}

// `sharpest` is the same point with the normal and the roughness of that lobe.
Ambient ambientAround(Surface surface, Surface sharpest, bool opaque) {
  Ambient ambient = Ambient(vec4(0, 0, 0, 1), vec4(0, 0, 0, 1), sharpest.roughness, 1.0, vec3(0.0));
  // Much of what an occlusion texture shows is in the probes too.
  if (uses(LIGHTING_PROBES)) surface.occlusion = sqrt(surface.occlusion);
  if (!uses(LIGHTING_TRACED))
    ambient.visibility = opaque ? ambientVisibility(surface, ambient.bend) : surface.occlusion;
  if (uses(LIGHTING_PROBES)) addBakedLight(surface, sharpest, ambient);
  if (uses(LIGHTING_TRACED) ||
      (uses(LIGHTING_REFLECTIONS) && sharpest.roughness < params.lighting.indirect.screen.roughest))
    addScreenLight(sharpest, ambient);
  if (uses(LIGHTING_HAIR)) {
    float angle = 2.0 * PI * hairNoise().y;
    float open = throughHair(surface.position,
                             basisAround(surface.faceNormal) * vec3(0.6 * cos(angle), 0.6 * sin(angle), 0.8), 1e30, 2)
                     .g;
    ambient.diffuse *= open;
    ambient.specular *= open;
  }
  return ambient;
}

// `mirrored` is the environment as the specular lobe sees it.
vec3 ambientLight(Surface surface, Lobes lobes, Ambient ambient, vec3 mirrored) {
  vec3 diffuse = lobes.diffuse;
  vec3 specular = lobes.specular;
  if (!uses(LIGHTING_TRACED)) {
    diffuse *= multiBounceVisibility(ambient.visibility, surface.baseColor);
    // To first order, a direction is the more open the farther it leans with the bend. A wide lobe feels less of that.
    float leaning = dot(reflect(-surface.toEye, surface.normal), ambient.bend) * 4.0 * (1.0 - surface.roughness);
    float open = specularVisibility(ambient.visibility, lobes.nDotV, surface.roughness);
    if (uses(LIGHTING_OCCLUSION)) open = saturate(open + leaning);
    // A lobe may be wholly blocked, but what blocks it is lit as well as the point is.
    specular *= mix(blockerBrightness(ambient.visibility, lobes.f0), vec3(1.0), open) *
                horizonVisibility(surface, surface.baseColor);
  }
  // The mean direction of an open hemisphere is two thirds of its normal.
  vec3 bent = uses(LIGHTING_OCCLUSION) ? safeNormalize(surface.normal * (0.1 + 0.6 * ambient.visibility) + ambient.bend)
                                       : surface.normal;
  return withEnvironment(ambient.diffuse, ambientDiffuse(bent)) * diffuse +
         withEnvironment(nearbySpecular(ambient, surface.roughness), mirrored) * specular;
}

#endif
