#version 460
// A pass that changes the G-buffer. What it leaves alone keeps its bits.

#include "stages/effects/shader_passes/pass_inputs.glsl"

layout(location = 0) out uvec4 stored;

void main() {
  userKeep(vec4(0.0));
  stored = fetchWords(params.surface, FRAGMENT_PIXEL);
  float depth = fetch(params.depth, FRAGMENT_PIXEL).x;
  if (depth >= SKY_DEPTH || has(stored.z, GBUFFER_UNLIT)) return;

  Surface surface = unpackSurface(stored, params.emissionUnit, params.view, gl_FragCoord.xy, depth);
  // A leaf keeps something else in the place of its emission.
  bool emits = surface.profile != LEAF_PROFILE;
  UserSurface before = plainSurface(vec4(surface.baseColor, 1.0), surface.normal, surface.roughness);
  before.metallic = surface.metallic;
  before.occlusion = surface.occlusion;
  if (emits) before.emission = surface.emission;
  UserSurface given = before;
  runRepaintShader(params.shader, params.values, userPixelOf(FRAGMENT_PIXEL), given);

  surface.baseColor = boundedTo(given.color, 1.0);
  surface.metallic = boundedTo(given.metallic, 1.0);
  surface.roughness = boundedTo(given.roughness, 1.0);
  vec3 normal = directionOr(given.normal, surface.normal);
  surface.normal = normal + surface.toEye * max(0.01 - dot(normal, surface.toEye), 0.0);
  uvec2 material = packMaterial(surface);
  stored.xy =
      uvec2(material.x, bitfieldInsert(material.y, given.normal == before.normal ? stored.y : material.y, 0, 24));
  stored.z = bitfieldInsert(stored.z, packByte(boundedTo(given.occlusion, 1.0)), 16, 8);
  if (emits && given.emission != before.emission)
    stored.w = packSharedExponent(boundedTo(given.emission / params.emissionUnit, 60000.0));
}
