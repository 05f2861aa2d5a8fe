#version 460
// Occlusion by what is too far off, or too far out of the picture, for the screen to show: a few cones, each as open
// as the field is wide along it (Wright 2015, "Dynamic Occlusion with Signed Distance Fields").

#include "frame/bindless.glsl"
#include "frame/light/occlusion.glsl"
#include "services/distance_field/params.h"
#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"

layout(constant_id = 0) const bool AFTER_SCREEN_SPACE = false;
PARAMS(FieldOcclusionParams);
layout(location = 0) out uvec2 occlusion;

const int CONES = 4;
// The sine of a cone's height over the surface, and of its own half angle.
const float ELEVATION = 0.7;
const float APERTURE = 0.55;

void main() {
  ivec2 texel = FRAGMENT_PIXEL;
  float depth = fetch(params.gbuffer.depth, 2 * texel).x;
  float visibility = 1.0;
  uvec2 onScreen = AFTER_SCREEN_SPACE ? fetchWords(params.gbuffer.occlusion, texel).xy : uvec2(0u);
  if (depth < SKY_DEPTH) {
    Surface surface =
        unpackSurface(fetchWords(params.gbuffer.surface, 2 * texel), 0.0, params.view, vec2(2 * texel) + 0.5, depth);
    mat3 basis = basisAround(safeNormalize(2.0 * surface.faceNormal + surface.normal));
    float voxel = distanceAt(params.field, surface.position).y;
    vec3 origin = surface.position + basis[2] * (0.5 * voxel);
    float radius = max(params.radius, 3.0 * voxel);
    float angle = 0.5 * PI * params.noise.offset.x;
    vec2 side = vec2(cos(angle), sin(angle)) * sqrt(1.0 - square(ELEVATION));
    float open = 0.0;
    [[unroll]] for (int i = 0; i < CONES; ++i) {
      vec3 direction = basis * vec3(side, ELEVATION);
      float cone = 1.0;
      [[unroll]] for (int k = 1; k <= 2; ++k) {
        float along = radius * (0.55 * float(k) - 0.1);
        vec2 found = distanceAt(params.field, origin + direction * along);
        cone = min(cone, found.x / min(APERTURE * along, (FIELD_REACH - 1.0) * max(found.y, 1e-30)));
      }
      open += cone / float(CONES);
      side = vec2(-side.y, side.x);
    }
    visibility = mix(1.0, open, params.strength);
    // Both find the same near blockers, so the darker one counts.
    if (AFTER_SCREEN_SPACE) visibility = min(visibility, visibilityOfOcclusion(onScreen.x));
  }
  occlusion = uvec2(packOcclusion(depth, visibility) | onScreen.x & OCCLUSION_BENT, onScreen.y);
}
