#version 460
// One level of a blur with holes (Dammertz et al. 2010, "Edge-Avoiding À-Trous Wavelet Transform") over light that has
// been divided by its albedo. It stops at edges of the geometry, and at those of the light that are larger than its
// noise (Schied et al. 2017, "Spatiotemporal Variance-Guided Filtering"), so it does less as samples grow.

#include "frame/bindless.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/path_tracing/film.glsl"

layout(constant_id = 0) const bool LAST = false;
PARAMS(SmoothFilmParams);
layout(location = 0) out vec4 light;

vec4 at(ImageId image, ivec2 texel) { return nearest(image, (vec2(texel) + 0.5) / vec2(params.last + 1)); }

// Of two steps, the smaller, since the other may cross an edge.
float gentler(float a, float b) { return abs(a) < abs(b) ? a : b; }

void main() {
  ivec2 pixel = FRAGMENT_PIXEL;
  vec4 own = at(params.light, pixel);
  vec3 albedo = at(params.albedo, pixel).rgb;
  vec4 shape = at(params.shape, pixel);
  vec2 slope;
  float around = 0.0;
  [[unroll]] for (int axis = 0; axis < 2; ++axis) {
    ivec2 side = ivec2(1 - axis, axis);
    slope[axis] = gentler(at(params.shape, pixel + side).w - shape.w, shape.w - at(params.shape, pixel - side).w);
    around += at(params.light, pixel + side).w + at(params.light, pixel - side).w;
  }
  // Few samples may all have missed what the neighbours' have found.
  float variance = mix(own.w, 0.25 * around, 0.5);

  light = own;
  float total = 1.0;
  [[dont_unroll]] for (float y = -2.0; y <= 2.0; ++y) {
    [[unroll]] for (float x = -2.0; x <= 2.0; ++x) {
      vec2 offset = vec2(x, y) * float(params.step);
      ivec2 texel = pixel + roundToInt(offset);
      vec4 tap = at(params.light, texel);
      vec4 apart = at(params.shape, texel) - shape;
      vec3 otherColor = at(params.albedo, texel).rgb - albedo;
      float expected = dot(slope, offset);
      float offPlane = (apart.w - expected) / (0.5 * dot(abs(slope), abs(offset)) + 0.01 * shape.w + 1e-30);
      vec3 change = tap.rgb - own.rgb;
      float unlike = 0.3 * (x * x + y * y) + 12.0 * dot(apart.xyz, apart.xyz) + 8.0 * dot(otherColor, otherColor) +
                     min(square(offPlane), 50.0) +
                     min(dot(change, change) / (3.0 * params.tolerance * (variance + tap.w) + 1e-30), 50.0);
      bool counts = (x != 0.0 || y != 0.0) && texel == clamp(texel, ivec2(0), params.last);
      float weight = counts ? exp(-unlike) : 0.0;
      light += tap * vec4(vec3(weight), weight * weight);
      total += weight;
    }
  }
  light /= vec4(vec3(total), total * total);
  if (LAST) light.rgb *= albedo + LEAST_ALBEDO;
}
