#version 460
// Sums each column of froxels away from the eye. A froxel dims its own light too, as Hillaire's closed form has it, so
// that thick fog is no brighter than what lights it.

#include "frame/bindless.glsl"
#include "frame/storage_image.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/packing.glsl"
#include "stages/effects/fog/params.h"

layout(local_size_x = 64) in;
layout(constant_id = 0) const bool TO_IMAGE = false;
PARAMS(IntegrateFogParams);

void main() {
  ivec2 column = ivec2(gl_GlobalInvocationID.xy);
  if (column.x >= params.size.x) return;
  float secant = length(rayAt(params.view, (vec2(column) + 0.5) / vec2(params.size.xy) * vec2(params.view.size)));
  vec4 sum = vec4(0.0);
  float transmittance = 1.0;
  for (int row = column.y; row < params.size.y * params.size.z; row += params.size.y) {
    vec4 froxel = fetch(params.froxels, ivec2(column.x, row)) * secant;
    float decay = meanDecay(froxel.a);
    sum = min(sum + vec4(froxel.rgb * (transmittance * decay), froxel.a), vec4(vec3(60000.0), THICKEST_FOG));
    transmittance *= max(1.0 - froxel.a * decay, 0.0);
    if (TO_IMAGE) {
      imageStore(halfOutput, ivec2(column.x, row), sum);
    } else {
      storeUvec2(params.sums, row * params.size.x + column.x, packColor(sum));
    }
  }
}
