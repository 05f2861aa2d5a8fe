#version 460
// The clouds before a block of pixels, and how far the ray for them went.

#include "shaderlib/sampling.glsl"
#include "stages/lighting/sky/cloud_light.glsl"

PARAMS(CloudViewParams);
layout(location = 0) out vec4 light;
layout(location = 1) out float reach;

void main() {
  vec2 pixel = gl_FragCoord.xy * params.pixelsPerTexel;
  vec3 ray = rayAt(params.view, pixel);
  // The farthest and the nearest depth take turns, so that both sides of an outline find a ray of their own.
  vec4 depths = gather(params.depth, pixel * params.view.uvPerPixel);
  bool far = fract(0.5 * (floor(gl_FragCoord.x) + floor(gl_FragCoord.y))) == 0.0;
  float depth = far ? max(maxOf(depths.xyz), depths.w) : min(minOf(depths.xyz), depths.w);
  reach = min(0.001 * depth * length(ray), CLOUD_REACH);
  GpuClouds clouds = params.clouds;
  clouds.eye += 0.001 * positionAt(params.view, pixel, 0.0);
  light = marchClouds(params.atmosphere, clouds, params.lux, normalize(ray), reach, params.stride,
                      fract(interleavedGradientNoise(gl_FragCoord.xy) + params.noiseOffset));
  light.rgb = min(light.rgb * params.scale, params.brightest);
}
