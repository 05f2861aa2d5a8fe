#version 460
// The albedo of the GGX lobe by view angle and roughness, split by Schlick's Fresnel term. Half vectors are drawn
// from the visible normals (Dupuy and Benyoub 2023, "Sampling Visible GGX Normals with Spherical Caps").
// With it, the albedo of sheen.

#include "frame/light/brdf_table.glsl"
#include "shaderlib/brdf.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/sampling.glsl"
#include "shaderlib/sheen.glsl"
#include "stages/lighting/environment/params.h"

PARAMS(BrdfTableParams);
layout(location = 0) out vec4 albedo;

void main() {
  vec2 at = floor(gl_FragCoord.xy) / (BRDF_TABLE_SIZE - 1.0);
  float nDotV = max(square(at.x), 1e-3);
  float alpha = max(square(at.y), MIN_ALPHA);
  vec3 view = vec3(rootOfRest(nDotV * nDotV), 0.0, nDotV);
  vec3 stretched = normalize(vec3(view.xy * alpha, view.z));
  float masking = 2.0 * nDotV / (nDotV + length(vec3(view.xy * alpha, view.z)));

  vec3 sum = vec3(0.0);
  for (uint i = 0u; i < params.samples; ++i) {
    vec2 random = hammersley(i, params.samples);
    float z = (1.0 - random.x) * (1.0 + stretched.z) - stretched.z;
    vec3 onCap =
        vec3(vec2(cos(2.0 * PI * random.y), sin(2.0 * PI * random.y)) * sqrt(saturate(1.0 - z * z)), z) + stretched;
    vec3 halfVector = normalize(vec3(onCap.xy * alpha, onCap.z));
    float nDotL = max(reflect(-view, halfVector).z, 0.0);
    float weight = 4.0 * nDotV * nDotL * ggxVisibility(nDotV, nDotL, alpha * alpha) / masking;
    float fresnel = pow5(1.0 - saturate(dot(view, halfVector)));
    sum.xy += vec2(1.0 - fresnel, fresnel) * weight;

    // Sheen is strongest near the horizon, so that is where its samples crowd.
    float height = square(random.x);
    vec3 light = vec3(vec2(cos(2.0 * PI * random.y), sin(2.0 * PI * random.y)) * rootOfRest(height * height), height);
    sum.z += sheenLobe(nDotV, height, normalize(light + view).z, at.y) * (4.0 * PI * random.x);
  }
  albedo = vec4(min(sum / float(params.samples), 1.0), 0.0);
}
