#version 460
// The next level of a cubemap: the one before, blurred by a GGX lobe or by the cosine (Karis 2013, "Real Shading in
// Unreal Engine 4").

#include "frame/bindless.glsl"
#include "shaderlib/brdf.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/sampling.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/probes/params.h"

PARAMS(CubemapParams);
layout(location = 0) out vec4 blurred;

// Not every device filters 32-bit floats.
vec4 sampleSource(vec3 direction) {
  vec2 at = (toOctahedron(direction) * 0.5 + 0.5) * (float(sizeOf(params.source).x) - 1.001);
  ivec2 texel = texelContaining(at);
  return mix(mix(fetch(params.source, texel), fetch(params.source, texel + ivec2(1, 0)), fract(at.x)),
             mix(fetch(params.source, texel + ivec2(0, 1)), fetch(params.source, texel + 1), fract(at.x)), fract(at.y));
}

void main() {
  uint count = params.side > 64 ? 64u : (params.side > 32 ? 256u : 1024u);
  mat3 basis = basisAround(fromOctahedron(floor(gl_FragCoord.xy) / float(params.side - 1) * 2.0 - 1.0));
  blurred = vec4(0.0);
  float total = 0.0;
  for (uint i = 0u; i < count; ++i) {
    // With an alpha of 1, half vectors are spread as the cosine.
    vec3 halfVector = sampleGgx(hammersley(i, count), params.alpha > 0.0 ? square(params.alpha) : 1.0);
    vec3 direction = params.alpha > 0.0 ? 2.0 * halfVector.z * halfVector - vec3(0, 0, 1) : halfVector;
    float weight = params.alpha > 0.0 ? max(direction.z, 0.0) : 1.0;
    blurred += sampleSource(basis * direction) * weight;
    total += weight;
  }
  blurred /= total;
}
