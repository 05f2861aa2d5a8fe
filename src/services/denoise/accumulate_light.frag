#version 460
// Averages a texel's light with what the same point had in earlier frames, and estimates the variance of that mean
// (Schied et al. 2017, "Spatiotemporal Variance-Guided Filtering").

#include "frame/bindless.glsl"
#include "frame/surfaces/guide.glsl"
#include "services/denoise/params.h"
#include "shaderlib/color.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"

layout(constant_id = 0) const bool SPECULAR = false;
PARAMS(AccumulateLightParams);

layout(location = 0) out vec4 light;
layout(location = 1) out vec4 detail;
layout(location = 2) out vec4 stats;

struct Past {
  vec4 light, detail, stats;
  float weight;
};

// `depth` is what the point had then, and `slope` by how much that may differ from one texel to the next.
void addTap(inout Past past, ivec2 texel, float weight, GuideTexel here, float depth, float slope) {
  if (weight <= 0.0 || texel != clamp(texel, ivec2(0), params.previousGuide.last)) return;
  vec2 uv = (vec2(texel) + 0.5) * (1.0 / vec2(params.previousGuide.last + 1));
  GuideTexel there = unpackGuide(nearestWords(params.previousGuide.texels, uv));
  if (abs(there.depth - depth) > slope || dot(there.faceNormal, here.faceNormal) < 0.6) return;
  if (SPECULAR) {
    float apart = 0.99 - dot(there.normal, here.normal);
    weight *= saturate(1.0 - apart / (0.02 + square(here.roughness))) *
              saturate(1.0 - 3.0 * abs(there.roughness - here.roughness));
  }
  vec4 earlier = nearest(params.history.stats, uv);
  if (earlier.x == 0.0) return;
  past.light += nearest(params.history.light, uv) * weight;
  past.detail += nearest(params.history.detail, uv) * weight;
  past.stats += earlier * weight;
  past.weight += weight;
}

// Where the point was, in texels, and its depth then. A sharp reflection moves as the mirror image does.
vec3 earlierPlace(ivec2 texel, GuideTexel here, float reflectedDistance) {
  if (params.still != 0u) return vec3(texel, here.depth);
  vec2 pixel = pixelOfTexel(params.guide, texel);
  vec3 motion = cameraMotion(params.reprojection, params.view, pixel, here.depth);
  vec2 parallax = vec2(0.0);
  if (SPECULAR) {
    // On a curved mirror the image lies close under the surface.
    GuideTexel beside = guideAt(params.guide.texels, abs(texel - 1));
    float flatness = saturate(1.0 - 40.0 * length(beside.normal - here.normal));
    float behind =
        reflectedDistance * flatness * saturate(1.0 - 2.5 * here.roughness) / length(rayAt(params.view, pixel));
    parallax = cameraMotion(params.reprojection, params.view, pixel, here.depth + min(behind, 1e3 * here.depth)).xy -
               motion.xy;
  }
  if (params.hasMotion != 0u)
    motion = fetch(params.motion, texel * params.guide.stride).xyz * vec3(1.0, 1.0, here.depth);
  vec2 earlier = pixel + params.reprojection.jitter - motion.xy - parallax - params.previousJitter;
  return vec3((earlier - 0.5) * params.previousPerPixel, motion.z);
}

Past findPast(ivec2 texel, GuideTexel here, vec3 place) {
  vec3 ray = rayAt(params.view, pixelOfTexel(params.guide, texel));
  float grazing = min(length(ray) / (abs(dot(ray, here.faceNormal)) + 1e-3), 40.0);
  float slope = 2.0 * pixelSizeAt(params.view, here.depth) * float(params.guide.stride) * (1.0 + grazing);
  if (SPECULAR && params.still == 0u) slope += 0.05 * here.depth;
  Past past = Past(vec4(0.0), vec4(0.0), vec4(0.0), 0.0);
  vec2 fraction = fract(place.xy);
  ivec2 corner = texelContaining(place.xy);
  [[unroll]] for (int i = 0; i < 4; ++i) {
    vec2 weights = mix(1.0 - fraction, fraction, bvec2(i & 1, i >> 1));
    addTap(past, corner + ivec2(i & 1, i >> 1), weights.x * weights.y, here, place.z, slope);
  }
  // At an edge the texel shows now one surface and now the other, whose past is then next to it. A reflection may
  // differ much there, and a still would keep that error, while it averages away the noise of starting afresh.
  if (past.weight < 0.02 && !(SPECULAR && params.still != 0u)) {
    [[dont_unroll]] for (int i = 0; i < 9; ++i)
      addTap(past, roundToInt(place.xy) + ivec2(i % 3, i / 3) - 1, 0.1, here, place.z, 1.5 * slope);
  }
  return past;
}

void main() {
  ivec2 texel = FRAGMENT_PIXEL;
  GuideTexel here = guideAt(params.guide.texels, texel);
  light = detail = stats = vec4(0.0);
  if (here.depth >= SKY_DEPTH) return;
  float environment = SPECULAR ? here.environment.y : here.environment.x;
  light = fetch(params.fresh.light, texel);
  detail = fetch(params.fresh.detail, texel);
  stats = vec4(params.freshSamples, detail.w, vec2(luminance(light.rgb) + light.a * environment));

  if (params.hasHistory != 0u) {
    vec3 place = earlierPlace(texel, here, detail.x);
    Past past = findPast(texel, here, place);
    if (past.weight > 1e-3) {
      float scale = params.historyScale;
      past.light *= vec4(vec3(scale), 1.0) / past.weight;
      past.detail *= (SPECULAR ? 1.0 : scale) / past.weight;
      past.stats *= vec4(1.0, scale * scale, scale, scale) / past.weight;
      float maximum = params.maxSamples;
      if (params.still == 0u) {
        // What a mirror shows may move though the mirror does not.
        if (SPECULAR) maximum *= mix(params.hasMotion != 0u ? 0.15 : 0.5, 1.0, saturate(2.5 * here.roughness));
        vec2 uv = (place.xy + 0.5) / vec2(sizeOf(params.change) * CHANGE_TILE);
        maximum = min(maximum, 1.5 / (square(bilinear(params.change, uv).x) + 1e-6));
      }
      float samples = min(past.stats.x, maximum) + params.freshSamples;
      float fraction = params.freshSamples / samples;
      light = mix(past.light, light, fraction);
      detail = mix(past.detail, detail, fraction);
      stats = vec4(samples, mix(past.stats.yzw, stats.yzw, vec3(fraction, max(fraction, 0.4), fraction)));
    }
  }

  // A few samples cannot tell their own variance, so they are trusted little.
  vec3 mean = light.rgb + light.a * environment;
  detail.w = (max(stats.y - dot(mean, mean), 0.0) + dot(mean, mean) * max(4.0 - stats.x, 0.0)) / stats.x;
}
