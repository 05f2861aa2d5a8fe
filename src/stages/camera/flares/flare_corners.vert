#version 460
// Each six vertices are one sprite, whose strength follows how much of its light arrives (King 2000, "2D Lens Flare").

#include "shaderlib/math.glsl"
#include "stages/camera/flares/params.h"

layout(constant_id = 0) const bool METERED = false;
layout(constant_id = 1) const bool FOGGY = false;
PARAMS(FlareParams);
layout(location = 0) out vec2 inSprite;
layout(location = 1) flat out vec3 color;
layout(location = 2) flat out uvec2 shapeAndTexture;

// The exposed illuminance at which a flare has half of its full strength. The sun of a well exposed picture casts
// about 4.
const float HALF_STRENGTH = 2.0;

float throughAir(GpuFlare flare) {
  float passed = FOGGY ? fogUpTo(params.fog, flare.uv, flare.depth).a : 1.0;
  if (flare.clouds == 0u) return passed;
  float shadow =
      textureLod(nonuniformEXT(sampler2D(textures[nonuniformEXT(flare.clouds - 1u)], samplers[SAMPLER_TILED])),
                 flare.cloudUv, 0.0)
          .g;
  return passed * mix(shadow, 1.0, saturate(flare.aboveClouds));
}

void main() {
  GpuSprite sprite = params.sprites.at[gl_VertexIndex / 6];
  GpuFlare flare = params.flares.at[sprite.light];
  int corner = gl_VertexIndex % 6 < 3 ? gl_VertexIndex % 6 : gl_VertexIndex % 6 - 2;
  inSprite = vec2(corner & 1, corner >> 1) * 2.0 - 1.0;

  float exposed = flare.illuminance * (METERED ? abs(params.gain.at[0]) : 1.0);
  float strength = exposed / (exposed + HALF_STRENGTH) * params.seen.at[sprite.light] * throughAir(flare);
  // A ghost is an image of the iris, and keeps its size. What surrounds a faint light is smaller, and a hidden one has
  // none.
  float size = sprite.shrinks != 0u ? sqrt(sqrt(strength)) : float(strength > 1e-3);
  color = sprite.color * strength;
  shapeAndTexture = uvec2(sprite.shape, sprite.texture);
  gl_Position =
      vec4((sprite.center + mat2(sprite.right, sprite.down) * inSprite * size) * params.clipPerHalfHeight, 0.0, 1.0);
}
