#version 460
// A sprite is a texture, or a formula that falls to nothing within the unit circle.

#include "shaderlib/math.glsl"
#include "stages/camera/flares/params.h"

layout(location = 0) in vec2 inSprite;
layout(location = 1) flat in vec3 color;
layout(location = 2) flat in uvec2 shapeAndTexture;
layout(location = 0) out vec4 light;

const vec2 BLADES[3] = {vec2(0.966, -0.259), vec2(0.259, -0.966), vec2(-0.707, -0.707)};

float glow(float radius) { return square(1.0 - radius) / (1.0 + 40.0 * radius) + 2.0 * exp2(-900.0 * radius * radius); }

// Each blade of the iris diffracts light at right angles to itself, and scratches add finer rays between them.
float star(float radius) {
  float spikes = 0.0;
  [[unroll]] for (int i = 0; i < 3; ++i)
    spikes += exp2(-square(cross2(inSprite, BLADES[i]) * 90.0));
  float angle = atan(inSprite.y, inSprite.x + 1e-9);
  float rays = square(sin(11.0 * angle + 2.0 * sin(5.0 * angle)) * sin(7.0 * angle + 1.0));
  return (spikes + 0.35 * rays * square(1.0 - radius)) * square(1.0 - radius) / (1.0 + 14.0 * radius);
}

float line(vec2 at) {
  return square(1.0 - at.x) / (1.0 + 5.0 * at.x) * square(1.0 - at.y) / (1.0 + 30.0 * at.y * at.y);
}

// A hexagon whose blades curve a little.
float irisDistance(float radius) {
  float farthest = 0.0;
  [[unroll]] for (int i = 0; i < 3; ++i)
    farthest = max(farthest, abs(dot(inSprite, BLADES[i])));
  return mix(farthest / 0.866, radius, 0.25);
}

// Brighter at its rim, which is a little wider for red than for blue.
vec3 ghost(float away) {
  return (1.0 - smoothstep(0.8, 1.0, away * vec3(1.0, 1.025, 1.05))) * (0.6 + 0.6 * square(away * away));
}

vec3 ring(float radius) {
  vec3 band = saturate(1.0 - abs(radius - vec3(0.9, 0.86, 0.82)) / 0.1);
  return band * band * (3.0 - 2.0 * band);
}

vec3 textured(mat2 slopes) {
  vec4 texel = textureGrad(nonuniformEXT(sampler2D(textures[nonuniformEXT(shapeAndTexture.y)], samplers[SAMPLER_MIPS])),
                           0.5 + 0.5 * inSprite, slopes[0], slopes[1]);
  return texel.rgb * texel.a;
}

void main() {
  float radius = min(length(inSprite), 1.0);
  mat2 slopes = 0.5 * mat2(dFdx(inSprite), dFdy(inSprite));
  vec3 value;
  switch (shapeAndTexture.x) {
    case SPRITE_TEXTURE: value = textured(slopes); break;
    case SPRITE_GLOW: value = vec3(glow(radius)); break;
    case SPRITE_STAR: value = vec3(star(radius)); break;
    case SPRITE_LINE: value = vec3(line(abs(inSprite))); break;
    case SPRITE_IRIS: value = ghost(irisDistance(radius)); break;
    case SPRITE_DISC: value = ghost(radius); break;
    default: value = ring(radius);
  }
  light = vec4(color * value, 0.0);
}
