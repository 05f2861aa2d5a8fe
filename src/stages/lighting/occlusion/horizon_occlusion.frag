#version 460
// Finds the horizon on both sides of a few slices, and integrates the cosine between them (Bavoil et al. 2008,
// "Image-Space Horizon-Based Ambient Occlusion"; Jimenez et al. 2016). All texels of one layer use the same pattern
// and, beyond their nearest neighbours, read that layer alone, so their reads stay together in the cache (Bavoil and
// Jansen 2013, "Particle Shadows & Cache-Efficient Post-Processing").

#include "frame/bindless.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/occlusion/receiver.glsl"

layout(constant_id = 0) const int STEPS = 3;
layout(constant_id = 1) const bool BENT = false;
layout(location = 0) out uvec2 occlusion;

const int SLICES = 2;

// Eberly's fit, good to a hundredth.
float quickAcos(float x) {
  float angle = (PI / 2.0 - 0.156583 * abs(x)) * sqrt(saturate(1.0 - abs(x)));
  return x < 0.0 ? PI - angle : angle;
}

// The cosine-weighted arc from the view to a horizon, given by its cosine, in a slice whose normal has this cosine and
// sine from the view, both times its length.
float arcToHorizon(float cosine, vec2 normal) {
  float sine = sqrt(saturate(1.0 - cosine * cosine));
  return normal.x * sine * sine + normal.y * (quickAcos(cosine) - sine * cosine);
}

// The same arc's first moment, sideways and towards the eye (Jimenez et al. 2016, for their bent normal).
vec2 momentToHorizon(float cosine, vec2 normal) {
  vec2 cubes = vec2(cosine * cosine * cosine, saturate(1.0 - cosine * cosine) * sqrt(saturate(1.0 - cosine * cosine)));
  return (2.0 / 3.0) * vec2(normal.x * cubes.y + normal.y * (2.0 - 3.0 * cosine + cubes.x),
                            normal.x * (1.0 - cubes.x) + normal.y * cubes.y);
}

float visibilityAt(ivec2 texel, Receiver receiver, out vec3 bend) {
  GpuView view = params.view;
  vec3 toEye = view.perspective != 0.0 ? safeNormalize(-receiver.position) : vec3(0, 0, -1);
  // Each of the 16 layers rotates the slices and staggers the steps in its own way.
  ivec2 layer = texel & 3;
  vec2 pattern =
      fract(vec2(float(4 * ((layer.x + layer.y) & 3) + layer.x) / 16.0, float((layer.y - layer.x) & 3) / 4.0) +
            params.noise.offset);
  vec2 direction = vec2(cos(pattern.x * PI / float(SLICES)), sin(pattern.x * PI / float(SLICES)));
  ivec2 last = params.halfSize - 1;
  ivec2 layers = layerSize();
  ImageId depths = params.depths;

  vec2 seenAndOpen = vec2(0.0);
  bend = vec3(0.0);
  [[unroll]] for (int side = 0; side < 2 * SLICES; ++side) {
    vec3 sideways = vec3(direction.x, -direction.y, 0.0);
    sideways = safeNormalize(sideways - toEye * dot(sideways, toEye));
    vec2 normal = vec2(max(dot(receiver.normal, toEye), 1e-3), dot(receiver.normal, sideways));
    float open = -normal.y * inversesqrt(dot(normal, normal));
    float horizon = open;
    [[unroll]] for (int i = 0; i < STEPS; ++i) {
      float reach =
          1.0 + square((float(i) + fract(pattern.y + 0.618034 * float(side))) / float(STEPS)) * receiver.texelRadius;
      ivec2 offset = roundToInt(direction * (reach < 8.0 ? reach : 0.25 * reach)) * (reach < 8.0 ? 1 : 4);
      ivec2 tap = clamp(texel + offset, ivec2(0), last);
      vec3 toTap =
          texelPosition(view, tap, min(fetch(depths, (tap & 3) * layers + (tap >> 2)).x, 1e15)) - receiver.position;
      float squared = dot(toTap, toTap) + 1e-30;
      vec2 cosines = vec2(dot(toTap, toEye), dot(toTap, receiver.normal)) * inversesqrt(squared);
      // A tap is never quite in the slice, so the test against the plane is what keeps a flat wall clean.
      float weight = falloff(squared, receiver.radius) * saturate(cosines.y * (1.0 / MIN_ELEVATION) - 0.5);
      horizon = max(horizon, mix(open, cosines.x, weight));
    }
    seenAndOpen += vec2(arcToHorizon(horizon, normal), arcToHorizon(open, normal));
    if (BENT) bend += mat2x3(sideways, toEye) * (momentToHorizon(horizon, normal) - momentToHorizon(open, normal));
    direction = vec2(-direction.y, direction.x);
  }
  bend = axesOf(view) * (bend - receiver.normal * dot(bend, receiver.normal)) / max(seenAndOpen.y, 1e-6);
  return seenAndOpen.x / max(seenAndOpen.y, 1e-6);
}

void main() {
  float depth = arrangedDepth(FRAGMENT_PIXEL);
  ivec2 texel = min(interleave(FRAGMENT_PIXEL), params.halfSize - 1);
  float visibility = 1.0;
  vec3 bend = vec3(0.0);
  if (depth < SKY_DEPTH) visibility = visibilityAt(texel, receiverAt(texel, depth), bend);
  occlusion = BENT ? packBentOcclusion(depth, visibility, bend) : uvec2(packOcclusion(depth, visibility), 0u);
}
