#version 460
// An instance is one light's flare, and each six vertices are one sprite of it, on the line from the light through the
// middle of the picture (King 2000, "2D Lens Flare").

#include "stages/camera/flares/params.h"

layout(constant_id = 0) const bool METERED = false;
PARAMS(FlareParams);
layout(location = 0) out vec2 inSprite;
layout(location = 1) flat out vec3 color;
layout(location = 2) flat out uint shape;

// The exposed illuminance at which a flare has half of its full strength. The sun of a well exposed picture casts
// about 4.
const float HALF_STRENGTH = 2.0;

void main() {
  GpuFlare flare = params.flares.at[gl_InstanceIndex];
  GpuSprite sprite = params.sprites.at[gl_VertexIndex / 6];
  int corner = gl_VertexIndex % 6 < 3 ? gl_VertexIndex % 6 : gl_VertexIndex % 6 - 2;
  inSprite = vec2(corner & 1, corner >> 1) * 2.0 - 1.0;

  float exposed = flare.illuminance * (METERED ? abs(params.gain.at[0]) : 1.0);
  float strength = exposed / (exposed + HALF_STRENGTH) * params.seen.at[gl_InstanceIndex];
  // A ghost is an image of the iris, and keeps its size. What surrounds a faint light is smaller, and a hidden one has
  // none.
  float size = sprite.along == 1.0 ? sqrt(sqrt(strength)) : float(strength > 1e-3);
  color = flare.color * sprite.tint * 2.0 * strength;
  shape = sprite.shape;
  gl_Position =
      vec4(flare.position * sprite.along + inSprite * sprite.halfSize * params.clipPerHalfHeight * size, 0.0, 1.0);
}
