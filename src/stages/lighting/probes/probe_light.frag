#version 460
// A probe's irradiance over pi for each direction: in alpha the fraction of the sky's that reaches it, and the rest as
// a colour. Beside it goes the variance of that rest, from how much neighbouring rays differ.

#include "shaderlib/color.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/probes/probe_rays.glsl"
#include "stages/lighting/probes/sample_access.glsl"

layout(location = 0) out vec4 light;
layout(location = 1) out float variance;

void main() {
  ivec2 tile = FRAGMENT_PIXEL / PROBE_LIGHT_SIDE;
  uint probe = min(uint(tile.y << PROBE_COLUMN_BITS | tile.x), params.probeCount - 1u);
  vec3 normal =
      fromOctahedron(vec2(FRAGMENT_PIXEL - tile * PROBE_LIGHT_SIDE) * (2.0 / float(PROBE_LIGHT_SIDE - 1)) - 1.0);
  vec3 seen = vec3(0.0);
  vec2 sky = vec2(0.0);
  float before = 0.0;
  float differences = 0.0;
  uint end = (probe + 1u) * samplesOfAProbe();
  for (uint i = probe * samplesOfAProbe(); i < end; ++i) {
    ProbeSample one = loadProbeSample(params.samples, i);
    float cosine = max(dot(one.direction, normal), 0.0);
    seen += one.light * cosine;
    sky += one.sky * cosine;
    float added = (luminance(one.light) - one.sky.x) * cosine;
    differences += square(added - before);
    before = added;
  }
  variance = 0.5 * differences / square(PI);
  vec3 hue = uses(LIGHTING_PANORAMA) ? diffuseEnvironment(params.sources.environment, normal)
                                     : params.sources.environment.scale;
  light = vec4((seen - hue * (sky.x / (luminance(hue) + 1e-30))) / PI, sky.x / (sky.y + 1e-30));
}
