// Deferred lighting, and the sky where there is no surface. The shader that includes this defines SCATTERS.
#ifndef KERARE_STAGES_SHADE_SHADE_GLSL
#define KERARE_STAGES_SHADE_SHADE_GLSL

vec2 shadedPosition();
#define SHADED_POSITION shadedPosition()

#include "frame/bindless.glsl"
#include "frame/light/brdf_table.glsl"
#include "shaderlib/area_lights.glsl"
#include "shaderlib/brdf.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/shade/params.h"

PARAMS(ShadeParams);

#include "frame/light/ambient.glsl"
#include "frame/light/backdrop.glsl"
#include "frame/surfaces/scattering.h"

#include "shaderlib/constant_ids.glsl"
layout(constant_id = FIRST_CONSTANT_ID) const uint SKY = SKY_NONE;
layout(constant_id = FIRST_CONSTANT_ID + 1) const bool ALL_DEFERRED = true;
layout(constant_id = FIRST_CONSTANT_ID + 2) const bool ONE_PROFILE = false;
layout(constant_id = FIRST_CONSTANT_ID + 3) const bool LEAVES = false;
layout(constant_id = FIRST_CONSTANT_ID + 4) const bool COARSE = false;
layout(constant_id = FIRST_CONSTANT_ID + 5) const bool PACKED_SURFACE = false;
layout(location = 0) out vec4 color;

vec2 shadedPosition() { return COARSE ? sampleIn(params.samples, FRAGMENT_PIXEL).position : gl_FragCoord.xy; }

struct Shading {
  Surface surface;
  Lobes lobes;
  bool twoSided;
  vec3 passed;  // the albedo of a leaf for the light behind it
};

vec3 respond(Shading shading, vec3 toLight, float spread) {
  Surface surface = shading.surface;
  if (LEAVES && shading.passed != vec3(0.0)) {
    return evaluateBrdf(surface, shading.lobes, toLight, spread) +
           shading.passed * (max(-dot(surface.faceNormal, toLight), 0.0) / PI);
  }
  if (SCATTERS == 0) return evaluateBrdf(surface, shading.lobes, toLight, spread);
  // Skin has a sharp lobe from its oil and a wide one from its pores.
  vec3 widthsAndFraction = surface.profile == 0u ? vec3(1.0, 1.0, 0.0) : vec3(1.4, 0.25, 0.2);
  return evaluateDualLobeBrdf(surface, shading.lobes, toLight, spread, widthsAndFraction);
}

vec3 respondToArea(Shading shading, AreaLight light) {
  return integrateAreaLight(shading.surface.normal, shading.surface.toEye, shading.lobes, light);
}

#if SCATTERS
#define SCATTERING true

// Jimenez et al. 2010, "Real-Time Realistic Skin Translucency".
void scatter(inout vec3 toScatter, Shading shading, vec3 toLight, vec3 lit, vec3 unshadowed, float thickness) {
  Surface surface = shading.surface;
  if (surface.profile == 0u) return;
  toScatter += lit * (max(dot(surface.normal, toLight), 0.0) / PI);
  if (thickness < 1e30)
    toScatter += unshadowed * throughSlab(params.profiles[ONE_PROFILE ? 0u : surface.profile - 1u], thickness) *
                 (saturate(-dot(surface.faceNormal, toLight)) / PI);
}

void scatterArea(inout vec3 toScatter, Shading shading, AreaLight light, vec3 radiance) {
  if (shading.surface.profile == 0u) return;
  shading.lobes.diffuse = vec3(1.0);
  shading.lobes.specular = vec3(0.0);
  toScatter += respondToArea(shading, light) * radiance;
}
#endif

#include "frame/light/lighting.glsl"

// Returns what there is to scatter.
uvec2 shadePixel() {
  GpuGBuffer gbuffer = params.lighting.gbuffer;
  vec2 uv = gl_FragCoord.xy * params.lighting.view.uvPerPixel;
  color = vec4(0.0);
  float depth = SKY_DEPTH;
  if (COARSE) {
    if (!holdsSample(params.samples, FRAGMENT_PIXEL)) return uvec2(0u);
    CoarseSample coarse = sampleIn(params.samples, FRAGMENT_PIXEL);
    if (coarse.clipDepth != 0u) depth = linearDepth(params.depthFromClip, uintBitsToFloat(coarse.clipDepth));
    if (!PACKED_SURFACE) uv = (vec2(coarse.pixel) + 0.5) * params.lighting.view.uvPerPixel;
  } else {
    depth = nearest(gbuffer.depth, uv).x;
  }
  uvec4 stored = uvec4(0u);
  if (depth < SKY_DEPTH) stored = nearestWords(gbuffer.surface, uv);
  if (!ALL_DEFERRED && has(stored.z, GBUFFER_FORWARD | GBUFFER_UNLIT)) {
    color = vec4(has(stored.z, GBUFFER_UNLIT) ? unpackUnlit(stored.w) : vec3(0.0), 1.0);
    return uvec2(0u);
  }
  uvec2 scattered = uvec2(0u);
  if (depth < SKY_DEPTH) {
    Surface surface = unpackSurface(stored, gbuffer.emissionUnit, params.lighting.view, shadedPosition(), depth);
    vec3 passed = vec3(0.0);
    if (LEAVES && surface.profile == LEAF_PROFILE) {
      passed = surface.baseColor * unpackByte(stored.w, 0u);
      surface.profile = 0u;
      surface.emission = vec3(0.0);
    }
    Shading shading = Shading(surface, lookUpLobes(surface, params.lighting.environment.brdfTable), false, passed);
    vec3 mirrored = ambientSpecular(surface.normal, surface.toEye, surface.roughness);
    Ambient ambient = ambientAround(surface, surface, true);
    shading.twoSided = SCATTERS != 0 && surface.profile != 0u;
    float underCoating = 1.0 - shading.lobes.specular.x;
    vec3 toScatter = vec3(0.0);  // the diffuse light of a surface that scatters, for an albedo of 1
    if (shading.twoSided) {
      shading.lobes.diffuse = vec3(0.0);
      toScatter = withEnvironment(ambient.diffuse, ambientDiffuse(surface.normal)) *
                  multiBounceVisibility(ambient.visibility, surface.baseColor);
    }
    if (LEAVES && passed != vec3(0.0)) {
      shading.twoSided = true;
      surface.emission =
          passed * withEnvironment(ambient.diffuse, ambientDiffuse(-surface.faceNormal)) * ambient.visibility;
    }
    uint layers = layersOfPixel(COARSE ? sampleIn(params.samples, FRAGMENT_PIXEL).pixel : FRAGMENT_PIXEL);
    color = vec4(surface.emission + ambientLight(surface, shading.lobes, ambient, mirrored) +
                     directLight(shading, layers, toScatter),
                 1.0);
    if (SCATTERS != 0 && surface.profile != 0u)
      scattered = packScattered(toScatter * (underCoating * params.lighting.preExposure), depth, surface.profile);
  } else if (SKY != SKY_NONE) {
    color = vec4(skyAt(shadedPosition(), SKY, params.backdrop), 1.0);
  }
  color.rgb = min(color.rgb * params.lighting.preExposure, params.lighting.brightest);
  return scattered;
}

#endif
