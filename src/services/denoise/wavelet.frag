#version 460
// One level of a blur with holes that stops at edges (Dammertz et al. 2010, "Edge-Avoiding À-Trous Wavelet Transform"):
// those of the geometry, and those of the light that are larger than its noise.

#include "frame/bindless.glsl"
#include "frame/surfaces/guide.glsl"
#include "services/denoise/params.h"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"

layout(constant_id = 0) const bool SPECULAR = false;
PARAMS(WaveletParams);

layout(location = 0) out vec4 light;
layout(location = 1) out vec4 detail;

void main() {
  ivec2 texel = FRAGMENT_PIXEL;
  GuideTexel here = guideAt(params.guide.texels, texel);
  light = detail = vec4(0.0);
  if (here.depth >= SKY_DEPTH) return;
  vec4 ownLight = light = fetch(params.light, texel);
  vec4 ownDetail = detail = fetch(params.detail, texel);
  float environment = SPECULAR ? here.environment.y : here.environment.x;

  vec3 plane = here.faceNormal * axesOf(params.view);
  plane /= pixelSizeAt(params.view, here.depth) * float(params.guide.stride) * (1.5 + 0.5 * float(params.step));
  float height = dot(plane, viewPositionAt(params.view, pixelOfTexel(params.guide, texel), here.depth));
  // How fast a tap loses weight as its normal turns away: by the width of the lobe.
  float narrowness = SPECULAR ? 1.0 / (0.5 * square(square(here.roughness)) + 0.012) : 2.0;
  float smoothness = saturate(1.0 - 3.0 * here.roughness);

  vec2 uvPerTexel = 1.0 / vec2(params.guide.last + 1);
  float total = 1.0;
  [[unroll]] for (int i = 0; i < 9; ++i) {
    if (i == 4) continue;
    ivec2 offset = ivec2(i % 3, i / 3) - 1;
    ivec2 wanted = texel + offset * params.step;
    ivec2 at = clamp(wanted, ivec2(0), params.guide.last);
    vec2 uv = (vec2(at) + 0.5) * uvPerTexel;
    GuideTexel tap = unpackGuide(nearestWords(params.guide.texels, uv));
    vec4 tapLight = nearest(params.light, uv);
    vec4 tapDetail = nearest(params.detail, uv);

    float offPlane =
        dot(plane, viewPositionAt(params.view, pixelOfTexel(params.guide, at), min(tap.depth, 1e18))) - height;
    float weight = (offset.x == 0 || offset.y == 0 ? 0.7 : 0.5) * saturate(1.0 - abs(offPlane)) *
                   square(saturate(2.0 * dot(tap.faceNormal, here.faceNormal) - 1.0));
    vec3 normalDelta = tap.normal - here.normal;
    float unlike = 0.5 * dot(normalDelta, normalDelta) * narrowness;
    if (SPECULAR) {
      float nearer = (tapDetail.x - ownDetail.x) / (tapDetail.x + ownDetail.x + 0.1 * here.depth);
      unlike += 30.0 * square(tap.roughness - here.roughness) + 30.0 * smoothness * square(nearer);
    }
    // Both variances count, so that two texels weigh each other alike and a rare bright sample is spread, not lost.
    vec3 difference = tapLight.rgb - ownLight.rgb + (tapLight.a - ownLight.a) * environment;
    unlike += min(dot(difference, difference) / (params.tolerance * (ownDetail.w + tapDetail.w) + 1e-30), 1e6);
    weight = wanted == at && tap.depth < SKY_DEPTH ? weight / square(1.0 + unlike * (1.0 + 0.5 * unlike)) : 0.0;

    light += tapLight * weight;
    detail += tapDetail * vec4(vec3(weight), weight * weight);
    total += weight;
  }
  light /= total;
  detail /= vec4(vec3(total), total * total);
}
