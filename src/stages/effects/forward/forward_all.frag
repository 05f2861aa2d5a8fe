#version 460
// The forward pipeline: every opaque surface, and the sky. With MSAA, each triangle that shows in a pixel is shaded
// once, in the middle of the samples that it has there.

#include "frame/bindless.glsl"
#include "frame/surfaces/multisamples.glsl"
#include "frame/surfaces/visibility_access.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/forward/forward.glsl"

// Needs the definitions above.
#include "frame/light/backdrop.glsl"

layout(constant_id = 0) const uint SKY = SKY_NONE;
layout(constant_id = 1) const bool MULTISAMPLED = false;
layout(location = 0) out vec4 color;
layout(location = 1) out float depth;
layout(location = 2) out vec2 masks;

// Karis 2014, "High Quality Temporal Supersampling": or one bright sample would fill its pixel.
vec4 weighed(vec3 light, float share) { return vec4(light, 1.0) * (share / (1.0 + params.compression * maxOf(light))); }

void main() {
  uvec2 whole = idAndDepthAt(params.pixels, FRAGMENT_INDEX(params.resolve.view.size));
  uvec4 ids = whole.xxxx;
  uvec4 depths = whole.yyyy;
  if (MULTISAMPLED) {
    // Only a line, which covers whole pixels, can be nearer than a sample.
    uvec4 sampled = bitsOfSamples(params.sampleDepths, FRAGMENT_PIXEL);
    ids = mix(idsOfSamples(params.sampleIds, FRAGMENT_PIXEL), ids, lessThan(sampled, depths));
    depths = max(sampled, depths);
  }
  uint nearest = max(max(depths.x, depths.y), max(depths.z, depths.w));
  depth = nearest != 0u ? linearDepth(params.resolve.depthFromClip, uintBitsToFloat(nearest)) : SKY_DEPTH;

  vec4 left = vec4(notEqual(depths, uvec4(0u)));
  float covered = dot(left, vec4(0.25));
  vec4 sum = vec4(0.0);
  float unlit = 0.0;
  for (bool more = covered > 0.0; more; more = MULTISAMPLED && left != vec4(0.0)) {
    uint id = left.x > 0.0 ? ids.x : left.y > 0.0 ? ids.y : left.z > 0.0 ? ids.z : ids.w;
    vec4 own = MULTISAMPLED ? left * vec4(equal(ids, uvec4(id))) : vec4(1.0);
    left -= own;
    float share = dot(own, vec4(0.25));
    own *= 0.25 / share;
    // Depth in clip space is linear across the picture.
    uint middle = MULTISAMPLED ? floatBitsToUint(dot(own, uintBitsToFloat(depths))) : whole.y;
    vec2 position = gl_FragCoord.xy + vec2(dot(own, SAMPLES_X), dot(own, SAMPLES_Y));
    Shaded shaded = shadeTriangle(uvec2(id, middle), position, true, id == whole.x, false);
    sum += weighed(shaded.color, share);
    unlit += shaded.unlit ? share : 0.0;
  }
  if (SKY != SKY_NONE && covered < 1.0) {
    vec3 sky = skyAt(gl_FragCoord.xy, SKY, params.sky) * params.lighting.preExposure;
    sum += weighed(min(sky, params.lighting.brightest), 1.0 - covered);
    covered = 1.0;
  }
  color = covered > 0.0 ? vec4(sum.rgb / sum.a, 1.0) * covered : vec4(0.0);
  masks = vec2(0.0, unlit / max(covered, 1e-3));
}
