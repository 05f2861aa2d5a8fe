#version 460
// Mixes a pixel with its neighbours, across its level edges or its upright ones, whichever cut off more of it.

#include "frame/bindless.glsl"
#include "stages/output/smaa/light.glsl"

PARAMS(SmaaParams);
layout(location = 0) out vec4 smoothed;

vec4 texelAt(ImageId image, vec2 offset) {
  return withoutOverflow(nearest(image, (gl_FragCoord.xy + offset) * params.uvPerPixel));
}

void main() {
  vec4 own = texelAt(params.weights, vec2(0.0));
  vec2 vertical = vec2(own.x, texelAt(params.weights, vec2(0.0, 1.0)).y);
  vec2 horizontal = vec2(own.z, texelAt(params.weights, vec2(1.0, 0.0)).w);
  smoothed = texelAt(params.color, vec2(0.0));
  bool sideways = max(horizontal.x, horizontal.y) > max(vertical.x, vertical.y);
  vec2 fractions = sideways ? horizontal : vertical;
  if (fractions == vec2(0.0)) return;

  vec2 step = sideways ? vec2(1.0, 0.0) : vec2(0.0, 1.0);
  fractions *= fractions / (fractions.x + fractions.y);
  smoothed = encodedOf(lightOf(smoothed) * (1.0 - fractions.x - fractions.y) +
                       lightOf(texelAt(params.color, -step)) * fractions.x +
                       lightOf(texelAt(params.color, step)) * fractions.y);
}
