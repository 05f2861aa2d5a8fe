#version 460
// One level of a blur with holes (Dammertz et al. 2010, "Edge-Avoiding À-Trous Wavelet Transform") over light that has
// been divided by its albedo. It stops at edges of the geometry, and at those of the light that are larger than its
// noise, so it does less as samples grow. Light is compared in small patches (Rousselle et al. 2012, "Adaptive
// Rendering with Non-Local Means Filtering").

#include "frame/bindless.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/path_tracing/film.glsl"

layout(constant_id = 0) const bool LAST = false;
PARAMS(SmoothFilmParams);
layout(location = 0) out vec4 light;

vec4 at(ImageId image, ivec2 texel) { return nearest(image, (vec2(texel) + 0.5) / vec2(params.last + 1)); }

// Of two steps, the smaller, since the other may cross an edge.
float gentler(float a, float b) { return abs(a) < abs(b) ? a : b; }

const ivec2 PATCH[5] = ivec2[](ivec2(0), ivec2(1, 0), ivec2(-1, 0), ivec2(0, 1), ivec2(0, -1));

float unlikeness(vec4 a, vec4 b) {
  vec3 change = a.rgb - b.rgb;
  return min(dot(change, change) / (3.0 * params.tolerance * (a.w + b.w) + 1e-30), 10.0);
}

void main() {
  ivec2 pixel = FRAGMENT_PIXEL;
  vec4 own[5];
  [[unroll]] for (int i = 0; i < 5; ++i)
    own[i] = at(params.light, pixel + PATCH[i]);
  vec3 albedo = at(params.albedo, pixel).rgb;
  vec4 shape = at(params.shape, pixel);
  vec2 slope;
  [[unroll]] for (int axis = 0; axis < 2; ++axis) {
    ivec2 side = PATCH[1 + 2 * axis];
    slope[axis] = gentler(at(params.shape, pixel + side).w - shape.w, shape.w - at(params.shape, pixel - side).w);
  }

  light = own[0];
  float total = 1.0;
  [[dont_unroll]] for (float y = -2.0; y <= 2.0; ++y) {
    [[dont_unroll]] for (float x = -2.0; x <= 2.0; ++x) {
      vec2 offset = vec2(x, y) * float(params.step);
      ivec2 texel = pixel + roundToInt(offset);
      vec4 tap = at(params.light, texel);
      float unlike = unlikeness(tap, own[0]);
      [[unroll]] for (int i = 1; i < 5; ++i)
        unlike += unlikeness(at(params.light, texel + PATCH[i]), own[i]);
      vec4 apart = at(params.shape, texel) - shape;
      vec3 otherColor = at(params.albedo, texel).rgb - albedo;
      float offPlane = (apart.w - dot(slope, offset)) / (0.5 * dot(abs(slope), abs(offset)) + 0.01 * shape.w + 1e-30);
      unlike = 0.2 * unlike + 0.2 * (x * x + y * y) + 8.0 * dot(apart.xyz, apart.xyz) +
               8.0 * dot(otherColor, otherColor) + min(square(offPlane), 50.0);
      bool counts = (x != 0.0 || y != 0.0) && texel == clamp(texel, ivec2(0), params.last);
      float weight = counts ? exp(-unlike) : 0.0;
      light += tap * vec4(vec3(weight), weight * weight);
      total += weight;
    }
  }
  light /= vec4(vec3(total), total * total);
  if (LAST) light.rgb *= albedo + LEAST_ALBEDO;
}
