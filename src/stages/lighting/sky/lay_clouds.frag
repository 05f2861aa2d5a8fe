#version 460
// Lays the clouds over each pixel, from the rays around it that went as far into the layer as its own does.

#include "shaderlib/texels.glsl"
#include "stages/lighting/sky/cloud_light.glsl"

PARAMS(CloudViewParams);
layout(location = 0) out vec4 light;

void main() {
  vec3 ray = rayAt(params.view, gl_FragCoord.xy);
  GpuClouds clouds = params.clouds;
  clouds.eye += 0.001 * positionAt(params.view, gl_FragCoord.xy, 0.0);
  vec2 span = spanInClouds(clouds, normalize(ray));
  float reach = min(0.001 * fetch(params.depth, FRAGMENT_PIXEL).x * length(ray), span.y);
  light = vec4(0.0);
  if (reach <= span.x) return;

  // A tent as wide as three rays, which also smooths their jitter.
  vec2 uvPerTexel = 1.0 / vec2(sizeOf(params.light));
  vec2 at = gl_FragCoord.xy / params.pixelsPerTexel;
  float total = 0.0;
  [[unroll]] for (int i = 0; i < 9; ++i) {
    vec2 texel = floor(at) + vec2(i % 3 - 1, i / 3 - 1) + 0.5;
    vec2 tent = max(1.2 - abs(texel - at), 0.001);
    float apart = abs(min(nearest(params.reach, texel * uvPerTexel).x, span.y) - reach) / (reach - span.x);
    float weight = tent.x * tent.y / (1.0 + 1e3 * square(min(apart, 1e3)));
    light += weight * nearest(params.light, texel * uvPerTexel);
    total += weight;
  }
  light /= total;
}
