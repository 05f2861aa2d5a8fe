#version 460
// Weighs what a texel's rays saw into light for its two lobes, with their albedos left out.
//
// The filtered environment is a control variate: as far as the sky is open here, what these rays would have seen of an
// unblocked sky is taken off, and shading adds the exact value back. Under an open sky there is then no noise at all.

#include "services/paths/path_access.glsl"
#include "services/rays/ray_access.glsl"
#include "shaderlib/brdf.glsl"
#include "shaderlib/color.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/traced_light/receiver.glsl"

layout(location = 0) out vec4 diffuse;
layout(location = 1) out vec4 diffuseDetail;
layout(location = 2) out vec4 specular;
layout(location = 3) out vec4 specularDetail;

// The fraction of the neighbours' rays that reached the sky. A mirror's neighbours may see something else entirely.
float opennessAround(ivec2 texel, uint block, float ownWeight) {
  if (!uses(LIGHTING_PANORAMA)) return 0.0;
  vec2 counts = vec2(0.0);
  [[unroll]] for (int i = 0; i < 9; ++i) {
    ivec2 at = clamp(texel + ivec2(i % 3, i / 3) - 1, ivec2(0, params.firstRow),
                     ivec2(params.guide.last.x, params.firstRow + params.rows - 1));
    uint index = block + indexOfTexel(at);
    float weight = rayTMax(params.rays, index) > 0.0 ? (i == 4 ? ownWeight : 1.0) : 0.0;
    counts += vec2(isMiss(params.hits, index), 1.0) * weight;
  }
  return counts.x / (counts.y + 1e-9);
}

// `seen` is over the density of its direction, and `sky` is the same had nothing been in the way.
void addSample(Receiver receiver, vec3 direction, vec3 seen, vec3 sky, bool ofTheSky) {
  Surface surface = receiver.surface;
  Lobes lobes = receiver.lobes;
  lobes.diffuse = vec3(0.0);
  float cosine = max(dot(surface.normal, direction), 0.0);
  vec2 weights =
      vec2(cosine / PI, luminance(evaluateBrdf(surface, lobes, direction, 0.0)) / (luminance(lobes.specular) + 1e-9)) *
      params.preExposure;
  // The sky's bright spots are highlights, not specks, and a still has the samples to average them.
  float brightest = ofTheSky ? params.brightest / params.trust : params.brightest;
  vec2 kept = min(brightest / (maxOf(seen) * weights + 1e-30), 1.0);
  vec3 rest = (seen * kept.x - sky * diffuse.a) * weights.x;
  diffuse.rgb += rest;
  diffuseDetail.xyz += (direction - surface.normal * cosine) * (luminance(rest) / max(cosine, 0.15));
  specular.rgb += (seen * kept.y - sky * specular.a) * weights.y;
}

float meanSquare(vec4 light, float environment) {
  vec3 whole = light.rgb + light.a * environment;
  return dot(whole, whole);
}

void main() {
  ivec2 texel = min(FRAGMENT_PIXEL, ivec2(params.guide.last.x, params.firstRow + params.rows - 1));
  texel.y = max(texel.y, params.firstRow);
  GuideTexel here = guideAt(params.guide.texels, texel);
  diffuse = diffuseDetail = specular = specularDetail = vec4(0.0);
  if (here.depth >= SKY_DEPTH) return;
  Receiver receiver = receiverAt(texel, here.depth);
  uint index = indexOfTexel(texel);
  diffuse.a = specular.a = opennessAround(texel, 0u, 1e-3);
  if (receiver.glossy) specular.a = opennessAround(texel, blockSize(), 0.01 / (square(square(here.roughness)) + 1e-5));
  specular.a *= mix(1.0, params.trust, saturate(5.0 * here.roughness));

  [[dont_unroll]] for (uint slot = index; slot < 2u * blockSize(); slot += blockSize()) {
    if (rayTMax(params.rays, slot) <= 0.0) continue;
    vec3 direction = loadRay(params.rays, slot).direction;
    float pdf = pdfAt(receiver, direction) + 1e-20;
    vec3 sky = uses(LIGHTING_PANORAMA) ? skyRadiance(direction) * balanceHeuristic(pdf, skyPdf(direction)) : vec3(0.0);
    bool missed = isMiss(params.hits, slot);
    addSample(receiver, direction, loadColor(params.radiance, slot) / pdf, sky / pdf, missed);
    specularDetail.x = min(missed ? UNBOUNDED : hitDistance(params.hits, slot), 16.0 * here.depth);
  }
  uint shadowEnd = emitterBlock() + (uses(LIGHTING_EMITTERS) ? blockSize() : 0u);
  [[dont_unroll]] for (uint slot = index; slot < shadowEnd; slot += blockSize()) {
    if (rayTMax(params.shadowRays, slot) <= 0.0) continue;
    vec3 light = loadColor(params.pending, slot);
    addSample(receiver, loadRay(params.shadowRays, slot).direction, light * unblockedChannels(params.blocked.at[slot]),
              slot < emitterBlock() ? light : vec3(0.0), slot < emitterBlock());
  }

  diffuseDetail.w = meanSquare(diffuse, here.environment.x);
  specularDetail.w = meanSquare(specular, here.environment.y);
  // One bad sample would stay in the history for ever.
  float fraction = diffuseDetail.w + specularDetail.w < 1e36 ? params.fraction : 0.0;
  diffuse = fraction > 0.0 ? diffuse * fraction : vec4(0.0);
  diffuseDetail = fraction > 0.0 ? diffuseDetail * fraction : vec4(0.0);
  specular = fraction > 0.0 ? specular * fraction : vec4(0.0);
  specularDetail = fraction > 0.0 ? specularDetail * fraction : vec4(0.0);
}
